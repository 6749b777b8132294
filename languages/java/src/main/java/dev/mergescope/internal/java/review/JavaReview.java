package dev.mergescope.internal.java.review;

import dev.mergescope.Analysis;
import dev.mergescope.Finding;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.Violation;
import dev.mergescope.internal.java.judge.CompiledMerge;
import dev.mergescope.internal.java.judge.MergeCompiler;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.kind.Candidates;
import dev.mergescope.internal.kind.CheckContext;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Gap;
import dev.mergescope.internal.kind.Outcome;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Verdict;
import dev.mergescope.internal.kind.Verdict.UnjudgedMerge;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Lets the compiler have the last word on the engine's findings, and adds the errors that only it can see. */
public record JavaReview(MergeCompiler compiler, CheckContext context) {
    /** The errors are under the compiler's own rules here, since nothing is matched yet. */
    public Outcome validate(Pair pair) {
        CompiledMerge compiled = compiler.compile(pair);
        List<MergeFinding> findings =
                new ErrorFindings(pair, compiled, new Locator(compiler.sources()), rule -> true).of(new ArrayList<>());
        List<Gap> gaps = Stream.concat(compiled.gaps().stream(), new KotlinRemarks(context).on(pair).stream())
                .toList();
        return compiled.whyUnjudged()
                .<Outcome>map(reason -> new Outcome.NotChecked(reason, findings, gaps))
                .orElseGet(() -> new Outcome.Checked(findings, gaps));
    }

    public Verdict explain(Candidates candidates) {
        Locator locator = new Locator(compiler.sources());
        VersionFindings inVersions = new VersionFindings(compiler.sources());
        List<Finding> findings = new ArrayList<>();
        Map<List<String>, List<MergeFinding>> bySides = new HashMap<>();
        for (Finding finding : candidates.findings()) {
            if (finding instanceof Violation violation) {
                (context.rules().isOwn(finding)
                                ? Optional.of(inVersions.located(violation))
                                : inVersions.confirmed(violation))
                        .ifPresent(findings::add);
            } else if (finding instanceof MergeViolation violation
                    && context.rules().isOwn(finding)) {
                findings.add(located(violation, Pair.sidesOf(violation.merges().get(0)), locator));
            } else {
                MergeFinding about = (MergeFinding) finding;
                Pair.group(about.merges())
                        .forEach(same -> bySides.computeIfAbsent(Pair.sidesOf(same.get(0)), sides -> new ArrayList<>())
                                .add(Findings.inMerges(about, same)));
            }
        }
        candidates
                .inMergedFiles()
                .forEach((pair, found) -> found.stream()
                        .filter(context.rules()::isOwn)
                        .forEach(match -> findings.add(
                                located((MergeViolation) match, pair.results().subList(0, 1), locator))));
        Verdict ofVersions = new Verdict(findings, List.of(), new KotlinRemarks(context).on(candidates.versions()));
        return candidates.pairs().parallelStream()
                .filter(pair -> bySides.containsKey(pair.sides())
                        || candidates.inMergedFiles().containsKey(pair))
                .map(pair -> explain(pair, new ArrayList<>(bySides.getOrDefault(pair.sides(), List.of())), locator))
                .reduce(Verdict::and)
                .map(ofVersions::and)
                .orElse(ofVersions);
    }

    private Verdict explain(Pair pair, List<MergeFinding> matches, Locator locator) {
        matches.removeIf(match -> involvesKotlin(match, pair));
        CompiledMerge compiled = compiler.compile(pair);
        List<Finding> findings = new ArrayList<>(
                new ErrorFindings(pair, compiled, locator, context.rules()::checksMergesFor).of(matches));
        findings.addAll(new NoteFindings(pair, compiled, compiler.sources()).of(matches));
        // With conflicts alone, no pair has been validated.
        List<UnjudgedMerge> unjudged =
                compiled
                        .whyUnjudged()
                        .filter(reason -> !context.rules().analyses().contains(Analysis.MERGES))
                        .stream()
                        .flatMap(reason -> pair.merges().stream().map(merge -> new UnjudgedMerge(merge, reason)))
                        .toList();
        return new Verdict(findings, unjudged);
    }

    private static Finding located(MergeViolation match, List<String> versions, Locator locator) {
        return Findings.worded(match, match.level(), match.message(), locator.locateAll(versions, match.elements()));
    }

    /** Kotlin's edges are not the compiler's, so a conflict over one of them says nothing that its compiler does not. */
    private boolean involvesKotlin(Finding match, Pair pair) {
        List<String> nodes = Findings.elementsOf(match).stream()
                .flatMap(id -> Link.parse(id)
                        .map(link -> Stream.of(link.source(), link.target()))
                        .orElse(Stream.of(id)))
                .toList();
        return pair.sides().stream()
                .map(compiler.sources()::snapshot)
                .anyMatch(snapshot -> nodes.stream().anyMatch(snapshot::mayBeKotlins));
    }
}
