package dev.mergescope.internal.java.review;

import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.Violation;
import dev.mergescope.internal.java.extract.Sources;
import dev.mergescope.internal.java.judge.CompiledMerge;
import dev.mergescope.internal.java.judge.MergeCompiler;
import dev.mergescope.internal.kind.former.Candidates;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Verdict;
import dev.mergescope.internal.kind.Verdict.UnjudgedMerge;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Lets the compiler have the last word on the engine's findings, and adds the errors that only it can see. */
public final class JavaReview {
    private final Candidates candidates;
    private final Sources sources;
    private final Blame blame;
    private final List<Finding> findings = new ArrayList<>();
    private final List<UnjudgedMerge> unjudged = new ArrayList<>();
    private final Map<List<String>, List<CandidateFinding>> bySides = new HashMap<>();
    private int judged;

    public JavaReview(Candidates candidates, Sources sources) {
        this.candidates = candidates;
        this.sources = sources;
        this.blame = new Blame(sources);
    }

    public Verdict run() {
        candidates.findings().forEach(this::sort);
        new MergeCompiler(sources).compile(candidates.pairs(), compiled -> {
            report(compiled);
            candidates
                    .progress()
                    .advance("Compiling merges", ++judged, candidates.pairs().size());
        });
        return new Verdict(findings, unjudged);
    }

    private void sort(Finding finding) {
        boolean own = candidates.rules().isOwn(finding);
        if (finding instanceof Violation violation && own) {
            findings.add(new VersionFindings(sources).located(violation));
        } else if (finding instanceof Violation violation) {
            new VersionFindings(sources).confirmed(violation).ifPresent(findings::add);
        } else if (finding instanceof MergeViolation violation && own) {
            List<Location> locations = new Locator(sources)
                    .locateAll(Pair.sidesOf(violation.merges().get(0)), violation.elements());
            findings.add(Findings.worded(violation, violation.level(), violation.message(), locations));
        } else {
            MergeFinding about = (MergeFinding) finding;
            for (List<Merge> same : Pair.group(about.merges())) {
                bySides.computeIfAbsent(Pair.sidesOf(same.get(0)), sides -> new ArrayList<>())
                        .add(new CandidateFinding(about, same));
            }
        }
    }

    private void report(CompiledMerge compiled) {
        Pair pair = compiled.pair();
        List<CandidateFinding> open = bySides.getOrDefault(pair.sides(), new ArrayList<>());
        JavaSentences sentences = new JavaSentences(pair, candidates.phrases(), blame);
        findings.addAll(
                new ErrorFindings(compiled, new Locator(sources), sentences, candidates.rules()::checksMergesFor)
                        .of(open));
        findings.addAll(new NoteFindings(compiled, sources, sentences).of(open));
        compiled.unjudged()
                .forEach((path, reason) ->
                        pair.merges().forEach(merge -> unjudged.add(new UnjudgedMerge(merge, path + " " + reason))));
    }
}
