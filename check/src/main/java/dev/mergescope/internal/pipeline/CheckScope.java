package dev.mergescope.internal.pipeline;

import dev.mergescope.Merge;
import dev.mergescope.MergescopeException;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Scope;
import dev.mergescope.Version;
import dev.mergescope.internal.commits.ChosenVersions;
import dev.mergescope.internal.commits.Since;
import dev.mergescope.internal.git.CommitGraph;
import dev.mergescope.internal.kind.Pair;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which versions and merges a check covers.
 *
 * @param names what {@code --versions} takes
 * @param refine adds the options that only the engine reads
 */
public record CheckScope(
        List<String> names,
        Optional<String> into,
        Since since,
        boolean oneBase,
        boolean judgeAll,
        boolean inherited,
        UnaryOperator<Scope> refine) {
    /** The versions that are named outright, not by a glob. */
    Set<String> namedIn(MultiVersionModel model) {
        return Stream.concat(into.stream(), names.stream().filter(name -> !name.matches("tips|all|.*[*?].*")))
                .map(name -> model.version(name).name())
                .collect(Collectors.toSet());
    }

    /** A version that is named outright is checked however old it is. */
    public Scope on(MultiVersionModel model) {
        Scope scope = Scope.parse(String.join(",", names));
        if (!since.equals(Since.EVER)) {
            Set<String> named = namedIn(model);
            List<String> fresh = model.check(scope).versions().stream()
                    .filter(version -> since.admits(version) || named.contains(version.name()))
                    .map(Version::name)
                    .toList();
            if (fresh.isEmpty()) {
                throw new MergescopeException(
                        "no version is as new as --since " + since.start() + "; give an earlier date");
            }
            scope = Scope.of(fresh);
        }
        scope = into.map(scope::into).orElse(scope);
        return refine.apply(oneBase ? scope.oneBase() : scope);
    }

    List<Merge> mergesOf(ChosenVersions chosen, CommitGraph graph) {
        List<Merge> all = graph.merges(chosen.commits(), chosen.into());
        return !oneBase
                ? all
                : Pair.group(all).stream()
                        .map(same -> Collections.min(same, Comparator.comparing(Merge::base)))
                        .toList();
    }

    Predicate<Pair> judgesInFull(Set<String> named) {
        return pair -> judgeAll || named.containsAll(pair.sides());
    }
}
