package dev.mergescope.internal.java.kotlingraph;

import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.KotlinFiles;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.java.source.Resolution;
import dev.mergescope.internal.java.source.Resolution.Reference;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.java.source.TypeDependencies;
import dev.mergescope.internal.kotlin.KotlinTerm;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Java is compiled against stubs of Kotlin's files. This leads its edges from those to the declarations that they stand for. */
public record JavaToKotlin(SourceFile user, Snapshot snapshot) {

    public Resolution redirect(Resolution resolution) {
        Map<String, SourceFile> kotlin = new HashMap<>();
        resolution
                .dependencies()
                .sources()
                .forEach(type -> snapshot.declaring(type, user.root())
                        .filter(file -> KotlinFiles.isCompiled(file.path()))
                        .ifPresent(file -> kotlin.put(type, file)));
        if (kotlin.isEmpty()) {
            return resolution;
        }
        ProjectTypes types = new ProjectTypes(snapshot, file -> Resolution.EMPTY);
        Map<Link, Reference> redirected = new LinkedHashMap<>();
        for (Reference reference : resolution.references()) {
            Link old = reference.link();
            String type = Ids.typeNameIn(old.target());
            boolean mayBeKotlin = !Ids.memberIn(old.target()).isEmpty()
                    && Stream.iterate(type, name -> !name.isEmpty(), KotlinNames::outerOf)
                            .anyMatch(kotlin::containsKey);
            Link link = mayBeKotlin && types.imported(type, user.root()).orElse(null) instanceof TypeInKotlin owner
                    ? toMemberOf(owner, old)
                    : old;
            redirected.putIfAbsent(link, new Reference(link, reference.line()));
        }
        TypeDependencies seen = resolution.dependencies();
        return new Resolution(
                List.copyOf(redirected.values()),
                new TypeDependencies(seen.types().with(types.dependencies()), seen.sources()),
                resolution.locals(),
                resolution.problems(),
                resolution.flowChecked(),
                resolution.failure());
    }

    private static Link toMemberOf(TypeInKotlin owner, Link old) {
        String signature = Ids.memberIn(old.target());
        String name = signature.replaceFirst("[(~].*", "");
        Optional<KnownType> object = name.equals("INSTANCE") ? Optional.of(owner) : owner.nested(name);
        if (!signature.contains("(") && object.isPresent()) {
            return new Link(old.source(), Relation.USES, object.get().id());
        }
        List<KnownMember> named = Stream.concat(owner.hierarchy().stream(), owner.companion().stream())
                .limit(name.equals(KotlinTerm.CONSTRUCTOR) ? 1 : Long.MAX_VALUE)
                .flatMap(type -> type instanceof TypeInKotlin other
                        ? other.membersWhere(head -> head.javaNames().contains(name)).stream()
                        : type.members(name).stream())
                .filter(member -> signature.contains("(") ? mayBeCalledAs(member, signature) : !member.isCallable())
                .toList();
        TermMeaning meaning = TermMeaning.among(named.stream(), KotlinTerm.ANY_ARGUMENTS)
                .orElse(TermMeaning.unresolved(
                        name, signature.contains("(") ? KnownMember.countIn(signature) : KotlinTerm.NOT_CALLED, ""));
        boolean isAccessor = old.relation() == Relation.CALLS
                && !Ids.memberIn(meaning.target()).contains("(");
        return new Link(
                old.source(),
                !isAccessor ? old.relation() : name.startsWith("set") ? Relation.WRITES : Relation.READS,
                meaning.target());
    }

    /** Java passes an extension's receiver, and the continuation of a suspending function. */
    private static boolean mayBeCalledAs(KnownMember member, String signature) {
        int more =
                (member.extension().isPresent() ? 1 : 0) + (member.modifiers().contains("suspend") ? 1 : 0);
        return !member.isCallable()
                || signature.endsWith("(?)")
                || member.takes(Math.max(0, KnownMember.countIn(signature) - more));
    }
}
