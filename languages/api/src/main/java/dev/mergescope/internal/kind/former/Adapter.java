package dev.mergescope.internal.kind.former;

import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.kind.CheckContext;
import dev.mergescope.internal.kind.Effect;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extractor;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.KindDescriptor;
import dev.mergescope.internal.kind.Outcome;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Reading;
import dev.mergescope.internal.kind.Verdict;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Serves a kind that has not moved to the small seam yet. */
public record Adapter(FileKind kind) implements dev.mergescope.internal.kind.FileKind {
    @Override
    public KindDescriptor descriptor() {
        return new KindDescriptor(
                kind.name(),
                kind.fileNoun(),
                kind.idPrefix(),
                kind::claims,
                kind::needs,
                kind::options,
                kind.rulesWithoutCypher(),
                KindDescriptor.Matching.MERGED_MODELS);
    }

    @Override
    public Reading reading(GitRepository repository, String path, String blob) {
        if (kind.claims(path) && kind.holds(repository, path, blob)) {
            return Reading.WHOLE;
        }
        return kind.readsDeclarationsOf(path) ? Reading.DECLARATIONS : Reading.NONE;
    }

    @Override
    public Extractor extractor(Extraction all) {
        return kind.extractor(new Extraction(all.repository(), all.steps(), all.notes(), all.progress()));
    }

    @Override
    public String rules(Map<String, String> notes) {
        return kind.rules(notes);
    }

    @Override
    public Map<String, Effect> effects(CheckContext context, String base, List<String> sides) {
        return sides.stream()
                .collect(Collectors.toMap(
                        side -> side,
                        side -> kind.differs(context.repository(), base, side)
                                ? new Effect(Set.of(kind.name()), Set.of(), Set.of())
                                : Effect.NONE));
    }

    @Override
    public Outcome validate(CheckContext context, Pair pair) {
        boolean suspect = !pair.isFastForward()
                && !kind.slice(context.repository(), List.of(pair)).pairs().isEmpty();
        return new Outcome.Checked(
                suspect
                        ? List.of(new MergeViolation(
                                "suspect", Level.NOTE, "", List.of(), Map.of(), null, pair.merges(), List.of()))
                        : List.of(),
                List.of());
    }

    @Override
    public Verdict explain(CheckContext context, dev.mergescope.internal.kind.Candidates found) {
        List<Pair> pairs = found.pairs().stream()
                .filter(pair -> !found.versions().isEmpty()
                        || found.inMergedFiles().containsKey(pair)
                        || !context.rules().own().isEmpty())
                .filter(pair -> !pair.isFastForward())
                .toList();
        List<Finding> findings = new ArrayList<>(found.findings());
        found.inMergedFiles()
                .values()
                .forEach(some -> some.stream().filter(context.rules()::isOwn).forEach(findings::add));
        Verdict verdict = kind.confirm(new Candidates(
                context.repository(),
                found.model(),
                found.versions(),
                pairs,
                findings,
                context.rules(),
                context.notes(),
                context.phrases(),
                context.progress()));
        List<Finding> more = new ArrayList<>();
        found.pairs()
                .forEach(pair -> pair.trunk()
                        .ifPresent(trunk -> kind.ofLanding(
                                        context.repository(),
                                        new Merge(trunk, pair.otherThan(trunk), pair.base()),
                                        context.phrases())
                                .forEach(finding -> more.add(Findings.inMerges(finding, pair.merges())))));
        return verdict.and(new Verdict(more, List.of()));
    }
}
