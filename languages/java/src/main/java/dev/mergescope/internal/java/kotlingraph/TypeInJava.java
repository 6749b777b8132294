package dev.mergescope.internal.java.kotlingraph;

import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kotlin.KotlinTerm;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A class of a Java file. Its supertypes and its members' types are those that Java's compiler finds. */
record TypeInJava(ProjectTypes types, Ids ids, Declaration declaration) implements KnownType {

    static Optional<KnownType> in(ProjectTypes types, Ids ids, String path) {
        return ids.source().outline().declarations().stream()
                .filter(declared -> declared.isType() && declared.type().equals(path))
                .findFirst()
                .map(declared -> new TypeInJava(types, ids, declared));
    }

    @Override
    public String id() {
        return ids.of(declaration);
    }

    @Override
    public Optional<SourceFile> file() {
        return Optional.of(ids.source());
    }

    /** An id does not tell an array from varargs, so one counts as varargs where no overload competes. */
    @Override
    public List<KnownMember> members(String name) {
        List<Declaration> named = ids.source().outline().declarations().stream()
                .filter(member -> member.name().equals(name)
                        && !member.isType()
                        && member.type().equals(declaration.type()))
                .toList();
        return named.stream()
                .map(member -> KnownMember.ofJava(
                        this,
                        member.member(),
                        named.size() == 1 && member.member().endsWith("[])"),
                        member.modifiers(),
                        () -> name.equals(KotlinTerm.CONSTRUCTOR)
                                ? Optional.of(this)
                                : targets(member, Relation.RETURNS, Relation.HAS_TYPE)
                                        .findFirst()))
                .toList();
    }

    @Override
    public List<KnownType> supertypes() {
        return targets(declaration, Relation.EXTENDS, Relation.IMPLEMENTS).toList();
    }

    private Stream<KnownType> targets(Declaration from, Relation one, Relation other) {
        return types.linksOf(ids.source()).getOrDefault(ids.of(from), List.of()).stream()
                .filter(link -> link.relation() == one || link.relation() == other)
                .filter(link ->
                        link.target().contains(".") ? !link.target().endsWith("]") : types.isDeclared(link.target()))
                .flatMap(link -> types
                        .imported(Ids.typeNameIn(link.target()), ids.source().root())
                        .stream());
    }

    @Override
    public Optional<KnownType> nested(String name) {
        return in(types, ids, declaration.type() + "." + name);
    }

    @Override
    public boolean isInterface() {
        return declaration.kind() == Declaration.Kind.INTERFACE;
    }
}
