package dev.mergescope.internal.keys.liquibase;

import dev.mergescope.internal.keys.tree.KeysEdition;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** Changesets with one identity clash only if one run can take both: on one database, in one context and under one label. */
final class ChangesetFilter {
    private static final String ANY_OTHER = "*";

    private ChangesetFilter() {}

    /** The runs that take a changeset, out of those that the filters of its namesakes tell apart. */
    static List<String> runsOf(
            Changelog.Changeset changeset, List<Changelog.Changeset> namesakes, KeysEdition edition) {
        List<String> labels =
                accepted(changeset, namesakes, edition == KeysEdition.FIRST ? any -> "" : Changelog.Changeset::labels);
        List<String> contexts = accepted(changeset, namesakes, Changelog.Changeset::contexts);
        return accepted(changeset, namesakes, Changelog.Changeset::dbms).stream()
                .flatMap(dbms -> contexts.stream().map(context -> (dbms + "@" + context).replace("*@*", "")))
                .flatMap(run -> labels.stream().map(label -> label.equals(ANY_OTHER) ? run : run + " as " + label))
                .toList();
    }

    private static List<String> accepted(
            Changelog.Changeset changeset,
            List<Changelog.Changeset> namesakes,
            Function<Changelog.Changeset, String> filter) {
        List<String> own = terms(filter.apply(changeset));
        boolean onlyExcludes = own.stream().allMatch(term -> term.startsWith("!"));
        return Stream.concat(
                        Stream.of(ANY_OTHER),
                        namesakes.stream()
                                .flatMap(other -> terms(filter.apply(other)).stream())
                                .map(term -> term.replaceFirst("^!", "")))
                .distinct()
                .filter(name ->
                        !own.contains("none") && !own.contains("!" + name) && (onlyExcludes || own.contains(name)))
                .toList();
    }

    private static List<String> terms(String filter) {
        return Stream.of(filter.toLowerCase(Locale.ROOT).replace("not ", "!").split(",| or "))
                .map(term -> term.replace("@", "").strip())
                .filter(term -> !term.isEmpty() && !term.equals("all"))
                .toList();
    }
}
