package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.java.extract.Resolver;
import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.kind.Closure;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a class needs to provide a service in {@code module-info.java}. Types are given by their qualified names. */
record ServiceProviders(Snapshot snapshot, Resolver resolver) {
    Optional<String> faultOf(String provider, String service) {
        if (snapshot.fileOf(provider).isEmpty()
                || snapshot.declarationOf(Ids.ofMember(provider, "provider()")).isPresent()) {
            return Optional.empty();
        }
        if (!canBeCreated(provider)) {
            return Optional.of("A service loader cannot create " + provider);
        }
        return mayImplement(provider, service)
                ? Optional.empty()
                : Optional.of(provider + " does not implement " + service);
    }

    /** Lombok may add the constructor. */
    private boolean canBeCreated(String type) {
        return snapshot.fileOf(type).orElseThrow().outline().mayLackMembers()
                || (isPublicAndConcrete(type)
                        && isPublicAndConcrete(Ids.ofMember(type, Declaration.CONSTRUCTOR_NAME + "()")));
    }

    private boolean isPublicAndConcrete(String id) {
        int modifiers = snapshot.declarationOf(id).map(Declaration::modifiers).orElse(0);
        return Modifier.isPublic(modifiers) && !Modifier.isAbstract(modifiers);
    }

    /** A supertype without a source may implement anything, except that the JDK knows none of the project's types. */
    private boolean mayImplement(String provider, String service) {
        return Closure.of(List.of(provider), this::supertypesOf).stream()
                .anyMatch(type -> Ids.typeNameIn(type).equals(service)
                        || snapshot.fileOf(type)
                                .map(file -> !file.isReadable())
                                .orElse(!type.startsWith("java.") || service.startsWith("java")));
    }

    private Stream<String> supertypesOf(String type) {
        return snapshot.fileOf(type).stream()
                .flatMap(file -> resolver.resolve(file, snapshot).links().stream())
                .filter(link -> link.source().equals(type))
                .filter(link -> link.relation() == Relation.EXTENDS || link.relation() == Relation.IMPLEMENTS)
                .map(Link::target);
    }
}
