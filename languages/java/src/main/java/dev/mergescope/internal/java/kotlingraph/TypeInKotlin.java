package dev.mergescope.internal.java.kotlingraph;

import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kotlin.KotlinElement.Head;
import dev.mergescope.internal.kotlin.KotlinElement.Sort;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A class of a Kotlin file, as {@code Outer.Inner}. */
record TypeInKotlin(KotlinNames names, String path) implements KnownType {

    @Override
    public String id() {
        return names.ids().ofType(path);
    }

    @Override
    public Optional<SourceFile> file() {
        return Optional.of(names.ids().source());
    }

    @Override
    public List<KnownMember> members(String name) {
        return membersWhere(head -> head.name().equals(name));
    }

    List<KnownMember> membersWhere(Predicate<Head> wanted) {
        return names.headsOf(path).stream()
                .filter(head -> !head.member().isEmpty() && wanted.test(head))
                .map(head -> new KnownMember(
                        this,
                        head.member(),
                        head.fewest(),
                        head.most(),
                        head.modifiers(),
                        () -> head.sort() == Sort.CONSTRUCTOR ? Optional.of(this) : names.typeOf(head.result(), path),
                        head.receiver().map(receiver -> () -> names.typeOf(receiver, path))))
                .toList();
    }

    Stream<Head> head() {
        return names.headsOf(path).stream()
                .filter(head -> head.member().isEmpty())
                .limit(1);
    }

    @Override
    public List<KnownType> supertypes() {
        return head().flatMap(head -> head.supertypes().stream())
                .flatMap(term -> names.typeOf(term, KotlinNames.outerOf(path)).stream())
                .toList();
    }

    @Override
    public Optional<KnownType> nested(String name) {
        return names.ownType(path + "." + name);
    }

    @Override
    public boolean isInterface() {
        return head().anyMatch(head -> head.sort() == Sort.INTERFACE);
    }

    @Override
    public Optional<KnownType> companion() {
        return names.companionOf(path);
    }
}
