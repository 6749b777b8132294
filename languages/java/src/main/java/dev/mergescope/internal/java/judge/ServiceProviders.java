package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.java.extract.Resolver;
import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.java.source.Snapshot;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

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
                || (snapshot.declarationOf(type)
                                .filter(declared -> Modifier.isPublic(declared.modifiers())
                                        && !Modifier.isAbstract(declared.modifiers()))
                                .isPresent()
                        && snapshot.declarationOf(Ids.ofMember(type, Declaration.CONSTRUCTOR_NAME + "()"))
                                .filter(declared -> Modifier.isPublic(declared.modifiers()))
                                .isPresent());
    }

    /** A supertype without a source may implement anything, except that the JDK knows none of the project's types. */
    private boolean mayImplement(String provider, String service) {
        List<String> types = new ArrayList<>(List.of(provider));
        for (int index = 0; index < types.size(); index++) {
            String type = types.get(index);
            boolean unknown = snapshot.fileOf(type)
                    .map(file -> file.readFailure() != null)
                    .orElseGet(() -> !type.startsWith("java.") || service.startsWith("java"));
            if (unknown || Ids.typeNameIn(type).equals(service)) {
                return true;
            }
            snapshot.fileOf(type).stream()
                    .flatMap(file -> resolver.resolve(file, snapshot).links().stream())
                    .filter(link -> link.source().equals(type)
                            && (link.relation() == Relation.EXTENDS || link.relation() == Relation.IMPLEMENTS))
                    .filter(link -> !types.contains(link.target()))
                    .forEach(link -> types.add(link.target()));
        }
        return false;
    }
}
