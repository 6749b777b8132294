package dev.mergescope.internal.forecast;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.commits.GitSource;
import dev.mergescope.internal.git.CommitGraph;
import dev.mergescope.internal.kind.Gap;
import dev.mergescope.internal.pipeline.UnreadCode;
import dev.mergescope.result.Unchecked;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists for each branch what could matter to its landing, and has no check. */
record UncheckedChanges(
        GitSource source, Origins origins, LandingJudge judge, Set<String> drafts, List<CheckerJudge> checkers) {
    private record GapWith(Gap gap, List<String> others) {}

    /**
     * @param clean the branches that git would land
     * @param landable those of them that can land alone
     * @param pairs the landings of two of those that were judged
     */
    Map<String, List<Unchecked>> of(List<String> clean, List<String> landable, List<Landing> pairs) {
        Landings landings = origins.landings();
        CommitGraph graph = source.repository().graph();
        String trunk = landings.trunk().commit();
        Map<String, List<Unchecked>> byBranch = new HashMap<>();
        for (String branch : clean) {
            List<GapWith> gaps = new ArrayList<>();
            judge.verdictOf(landings.alone(branch)).gaps().forEach(gap -> gaps.add(new GapWith(gap, List.of())));
            codeOf(branch)
                    .gapsWith(code(landings.baseOf(branch), trunk), checkedIn(branch))
                    .forEach(gap -> gaps.add(new GapWith(gap, List.of(trunk))));
            for (String other : landable.contains(branch) ? landable : List.<String>of()) {
                if (!graph.contains(branch, other) && !graph.contains(other, branch)) {
                    codeOf(branch)
                            .gapsWith(codeOf(other), checkedIn(branch, other))
                            .forEach(gap -> gaps.add(new GapWith(gap, List.of(other))));
                }
            }
            for (Landing pair : pairs) {
                List<String> others = new ArrayList<>(pair.branches());
                if (others.remove(branch)) {
                    judge.verdictOf(pair).gaps().forEach(gap -> gaps.add(new GapWith(gap, others)));
                }
            }
            gaps.removeIf(gap -> !drafts.contains(branch) && !Collections.disjoint(gap.others(), drafts));
            byBranch.put(branch, joined(gaps, origins::label));
        }
        return byBranch;
    }

    /** Counts the files of the branches that nothing reads, whether or not another change could meet them. */
    Optional<String> sentenceOn(List<String> branches) {
        Map<UnreadCode, Predicate<String>> checked = new HashMap<>();
        branches.forEach(branch -> checked.put(codeOf(branch), checkedIn(branch)));
        return UnreadCode.sentenceOn(
                List.copyOf(checked.keySet()),
                (code, path) -> requireNonNull(checked.get(code)).test(path));
    }

    private Predicate<String> checkedIn(String... branches) {
        return path -> checkers.stream().anyMatch(checker -> checker.covers(path, List.of(branches)));
    }

    /** Of a landing that is judged with no other branch. */
    static List<Unchecked> ofOne(Stream<Gap> gaps) {
        return joined(gaps.map(gap -> new GapWith(gap, List.of())).toList(), commit -> commit);
    }

    private static List<Unchecked> joined(List<GapWith> gaps, UnaryOperator<String> labels) {
        Map<String, List<GapWith>> byMessage = gaps.stream()
                .filter(found -> found.gap().reason() != Gap.Reason.REMARK)
                .collect(Collectors.groupingBy(found -> found.gap().message(), TreeMap::new, Collectors.toList()));
        return byMessage.values().stream()
                .map(same -> new Unchecked(
                        same.get(0)
                                .gap()
                                .reason()
                                .name()
                                .toLowerCase(Locale.ROOT)
                                .replace('_', '-'),
                        same.get(0).gap().message(),
                        same.stream()
                                .flatMap(found -> found.gap().subjects().stream())
                                .distinct()
                                .sorted()
                                .toList(),
                        same.stream()
                                .flatMap(found -> found.others().stream())
                                .distinct()
                                .map(labels)
                                .toList()))
                .toList();
    }

    private UnreadCode codeOf(String branch) {
        return code(origins.landings().trunk().commit(), origins.landings().resultOf(branch));
    }

    private UnreadCode code(String from, String to) {
        return origins.landings().memory().unreadCode.get(List.of(from, to), () -> new UnreadCode(source, from, to));
    }
}
