package dev.mergescope.internal.pipeline;

import static java.util.Objects.requireNonNull;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.kind.CheckContext;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.Gap;
import dev.mergescope.internal.kind.Outcome;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Verdict;
import dev.mergescope.internal.kind.Verdict.UnjudgedMerge;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The outcome of each pair for each kind, after screening and the kinds' own tools.
 *
 * @param failed the pairs on which a tool failed, as it may not do another time
 */
public record Validation(Map<Pair, Map<FileKind, Outcome>> outcomes, Set<Pair> failed) {
    /** {@code atFirstFault} runs once, on any thread. */
    static Validation of(
            Map<Pair, Effects> pairs,
            Screening screening,
            Function<FileKind, CheckContext> contexts,
            Runnable atFirstFault) {
        AtomicBoolean hasFault = new AtomicBoolean();
        Set<Pair> failed = ConcurrentHashMap.newKeySet();
        Map<Pair, Map<FileKind, Outcome>> known = new ConcurrentHashMap<>();
        LargestFirst.forEach(
                pairs.keySet(), pair -> requireNonNull(pairs.get(pair)).size(), pair -> {
                    Map<FileKind, Outcome> byKind = new LinkedHashMap<>();
                    for (FileKind kind : screening.source().kinds()) {
                        boolean concerned =
                                !requireNonNull(pairs.get(pair)).of(kind).isEmpty();
                        byKind.put(
                                kind,
                                concerned
                                        ? validate(kind, contexts.apply(kind), pair, failed)
                                        : new Outcome.Independent());
                    }
                    if (byKind.values().stream()
                                    .anyMatch(outcome -> !outcome.findings().isEmpty())
                            && !hasFault.getAndSet(true)) {
                        atFirstFault.run();
                    }
                    known.put(pair, byKind);
                    screening.setup().progress().advance("Checking merges", known.size(), pairs.size());
                });
        Map<Pair, Map<FileKind, Outcome>> outcomes = new LinkedHashMap<>();
        pairs.keySet().forEach(pair -> outcomes.put(pair, requireNonNull(known.get(pair))));
        return new Validation(outcomes, failed);
    }

    /** One merge that a tool fails on must not cost the others their verdicts. */
    private static Outcome validate(FileKind kind, CheckContext context, Pair pair, Set<Pair> failed) {
        try {
            return kind.validate(context, pair);
        } catch (RuntimeException | StackOverflowError failure) {
            if (Thread.currentThread().isInterrupted()) {
                throw failure;
            }
            failed.add(pair);
            return new Outcome.NotChecked(
                    failure instanceof MergescopeException
                            ? String.valueOf(failure.getMessage()).replaceFirst("\\.$", "")
                            : "the check of its " + kind.descriptor().fileNoun() + "s failed with " + failure + " at "
                                    + Stream.of(failure.getStackTrace())
                                            .limit(1)
                                            .toList()
                                    + "; please report that as a fault of mergescope");
        }
    }

    Outcome of(Pair pair, FileKind kind) {
        return requireNonNull(requireNonNull(outcomes.get(pair)).get(kind));
    }

    /** The pairs that screening has left for the kind. */
    List<Pair> pairsOf(FileKind kind) {
        return outcomes.keySet().stream()
                .filter(pair -> !(of(pair, kind) instanceof Outcome.Independent))
                .toList();
    }

    public List<Gap> gapsOf(Pair pair) {
        return requireNonNull(outcomes.get(pair)).values().stream()
                .flatMap(outcome -> outcome.gaps().stream())
                .toList();
    }

    /** Has the gaps and the unjudged merges. The findings wait for their kinds' words. */
    Verdict verdict() {
        List<UnjudgedMerge> unjudged = new ArrayList<>();
        outcomes.forEach((pair, byKind) -> byKind.values().forEach(outcome -> {
            if (outcome instanceof Outcome.NotChecked open) {
                pair.merges().forEach(merge -> unjudged.add(new UnjudgedMerge(merge, open.reason())));
            }
        }));
        return new Verdict(
                List.of(),
                unjudged,
                outcomes.keySet().stream()
                        .flatMap(pair -> gapsOf(pair).stream())
                        .toList());
    }
}
