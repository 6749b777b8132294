package dev.mergescope.internal.java.kotlingraph;

import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.kotlin.KotlinTerm;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a term stands for.
 *
 * @param target the id of the member that it uses; empty if it uses none
 * @param named the type that it names, or the owner of that member
 * @param type that of its value
 * @param prefix its dotted text, if it means nothing by itself and so may start a package's name
 * @param isFinal whether the member cannot be assigned
 */
record TermMeaning(String target, Optional<KnownType> named, Optional<KnownType> type, String prefix, boolean isFinal) {

    static final TermMeaning NONE = ofType(Optional.empty());

    static TermMeaning ofType(Optional<KnownType> type) {
        return new TermMeaning("", type, type, "", false);
    }

    /** The id of a member of which only the name is known. */
    static String idOf(String owner, String name, int arguments) {
        return Ids.ofMember(owner, name + (arguments == KotlinTerm.NOT_CALLED ? "" : "(?)"));
    }

    static TermMeaning unresolved(String name, int arguments, String prefix) {
        return new TermMeaning(
                idOf(Ids.UNKNOWN_OWNER, name, arguments),
                Optional.empty(),
                Optional.empty(),
                arguments == KotlinTerm.NOT_CALLED ? prefix : "",
                false);
    }

    static TermMeaning ofAbsent(KnownType owner, String name, int arguments) {
        return new TermMeaning(
                idOf(owner.id(), name, arguments),
                Optional.of(owner),
                Optional.of(owner).filter(any -> name.equals(KotlinTerm.CONSTRUCTOR)),
                "",
                false);
    }

    /** Of members of one name, the nearest first, those that take the arguments. Their types would have to choose among several. */
    static Optional<TermMeaning> among(Stream<KnownMember> members, int arguments) {
        List<KnownMember> fitting =
                members.filter(member -> member.takes(arguments)).toList();
        if (fitting.isEmpty()) {
            return Optional.empty();
        }
        KnownMember first = fitting.get(0);
        List<KnownMember> rivals = fitting.stream()
                .filter(other -> first.isCallable() && !other.signature().equals(first.signature()))
                .filter(other -> !first.modifiers().contains("override")
                        || fitting.stream()
                                        .filter(sibling -> sibling.owner().equals(other.owner()))
                                        .count()
                                > 1)
                .toList();
        Optional<KnownType> type = first.result().get();
        return Optional.of(new TermMeaning(
                rivals.isEmpty()
                        ? first.id()
                        : idOf(first.owner().id(), first.signature().replaceFirst("\\(.*", ""), 1),
                Optional.of(first.owner()),
                type.filter(any ->
                        rivals.stream().allMatch(other -> other.result().get().equals(type))),
                "",
                first.modifiers().contains("final")));
    }

    boolean namesType() {
        return target.isEmpty() && named.isPresent();
    }
}
