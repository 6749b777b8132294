package dev.mergescope.internal.xmi.review;

import dev.mergescope.Analysis;
import dev.mergescope.Check;
import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.Scope;
import dev.mergescope.Version;
import dev.mergescope.internal.kind.Candidates;
import dev.mergescope.internal.kind.CheckContext;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Verdict;
import dev.mergescope.internal.xmi.defects.Defect;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.extract.BuiltInRules;
import dev.mergescope.internal.xmi.extract.DerivedRules;
import dev.mergescope.internal.xmi.extract.Notes;
import dev.mergescope.internal.xmi.merge.MergeWording;
import dev.mergescope.internal.xmi.workspace.Checkout;
import dev.mergescope.internal.xmi.workspace.FileDelta;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Swap;
import dev.mergescope.internal.xmi.workspace.Unreadable;
import dev.mergescope.rules.Rule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Explains all that was found about model files. {@code stops} has, by each pair that was merged, the paths at which git would stop. */
public record ModelReview(
        CheckContext context, Candidates candidates, Checkout checkout, Map<Pair, Set<String>> stops) {
    public Verdict verdict() {
        Verdict verdict = new Verdict(List.of(), unreadable());
        if (context.rules().analyses().contains(Analysis.VIOLATIONS) && new Notes(context.notes()).hasFiles()) {
            verdict = verdict.and(new VersionReview(context, candidates, checkout).verdict());
        }
        return verdict.and(new Verdict(ofMerges(), List.of()));
    }

    private List<Finding> ofMerges() {
        List<MergeFinding> ofModels = new ArrayList<>();
        List<MergeFinding> inherited = new ArrayList<>();
        List<Finding> findings = new ArrayList<>();
        for (Finding finding : candidates.findings()) {
            if (finding instanceof MergeViolation found
                    && found.attribute() == null
                    && !context.rules().isOwn(found)) {
                if (found.match().containsKey("d") || found.rule().equals(MatchReview.DUPLICATE_ID)) {
                    findings.addAll(onASide(found));
                } else {
                    inherited.add(found);
                }
            } else if (finding instanceof MergeFinding found && !ConflictReview.repeatsAnother(found)) {
                ofModels.add(found);
            }
        }
        List<Pair> withModels = pairsWithModels();
        ofModels.addAll(matchInModels(withModels));
        List<HiddenConflicts.Suspect> suspects = withModels.stream()
                .filter(pair -> context.rules().analyses().contains(Analysis.CONFLICTS))
                .flatMap(pair -> new HiddenConflicts(checkout, pair).in(stopsOf(pair)).stream())
                .toList();
        ElementLocator locator = new ElementLocator(checkout);
        List<Version> history = candidates.model().storedVersions();
        ModelMergeReview models = new ModelMergeReview(
                context,
                locator,
                new ConflictReview(locator, checkout.readings(), new DeletingCommits(context, ofModels.size())));
        findings.addAll(models.judge(inherited, List.of(), history));

        List<Pair> merged = context.rules().analyses().contains(Analysis.MERGES) ? candidates.pairs() : List.of();
        Map<Merge, List<MergeFinding>> byMerge = new HashMap<>();
        Map<Pair, List<MergeFinding>> byPair = new LinkedHashMap<>();
        for (Pair pair : merged) {
            pair.merges().forEach(merge -> byMerge.put(merge, byPair.computeIfAbsent(pair, key -> new ArrayList<>())));
        }
        for (MergeFinding found : models.judge(ofModels, suspects, history)) {
            List<MergeFinding> ofPair = byMerge.get(found.merges().get(0));
            if (ofPair == null || context.rules().isOwn(found)) {
                findings.add(found);
            } else {
                ofPair.add(found);
            }
        }
        byPair.forEach((pair, found) -> findings.addAll(new PairReview(context, checkout, locator, pair, stopsOf(pair))
                .join(found, candidates.inMergedFiles().getOrDefault(pair, List.of()))));
        return findings;
    }

    private Set<String> stopsOf(Pair pair) {
        return stops.getOrDefault(pair, Set.of());
    }

    /** Those whose merged text is open or at fault, so that the merge of their models has more to tell. */
    private List<Pair> pairsWithModels() {
        Set<String> stored =
                candidates.model().storedVersions().stream().map(Version::name).collect(Collectors.toSet());
        return candidates.pairs().stream()
                .filter(pair -> !pair.isFastForward()
                        && pair.merges().stream().allMatch(merge -> stored.contains(merge.base())))
                .filter(pair -> !stopsOf(pair).isEmpty()
                        || candidates.inMergedFiles().getOrDefault(pair, List.of()).stream()
                                .anyMatch(found -> Findings.ruleOf(found)
                                        .filter(Set.of(MatchReview.DUPLICATE_ID, Defect.MISSING_FOLDER)::contains)
                                        .isPresent()))
                .toList();
    }

    /** The rules on containers, and where git stops those on the features that the sides change. */
    private List<MergeViolation> matchInModels(List<Pair> pairs) {
        if (pairs.isEmpty()) {
            return List.of();
        }
        Set<String> rules = new TreeSet<>(BuiltInRules.onContainers());
        pairs.forEach(pair -> stopsOf(pair).forEach(path -> rules.addAll(rulesOnChanges(pair, path))));
        List<Merge> merges =
                pairs.stream().flatMap(pair -> pair.merges().stream()).toList();
        Check check = candidates
                .model()
                .check(Scope.of(pairs.stream()
                                .flatMap(pair -> pair.sides().stream())
                                .distinct()
                                .toList())
                        .only(merges));
        return rules.stream()
                .map(Rule::parse)
                .filter(rule -> context.rules().usesBuiltIn(rule.name()))
                .flatMap(check::mergeViolations)
                .toList();
    }

    private List<String> rulesOnChanges(Pair pair, String path) {
        ModelFile left = checkout.goTo(pair.left()).workspace().file(path);
        if (left == null || left.document.schema.packages().isEmpty()) {
            return List.of();
        }
        ModelFile base = checkout.readings()
                .fileIn(pair.base(), path, left.document.schema)
                .orElse(null);
        return FileDelta.of(new Swap(base, left))
                .changedItems()
                .flatMap(item -> Stream.concat(Stream.of(item), Stream.ofNullable(item.parent)))
                .flatMap(item -> Stream.ofNullable(item.eClass))
                .distinct()
                .flatMap(eClass -> DerivedRules.of(
                        eClass, !checkout.readings().given().schema().packages().containsValue(eClass.getEPackage()))
                        .values()
                        .stream())
                .toList();
    }

    /** A lost link, a defect or a repeated id of a merged model is that of a side, whose files have to bear it out. */
    private List<MergeViolation> onASide(MergeViolation found) {
        List<MergeViolation> findings = new ArrayList<>();
        for (Merge merge : found.merges()) {
            Pair.sidesOf(merge).stream()
                    .map(side -> new MatchReview(checkout, side))
                    .flatMap(review -> review.review(MatchReview.matchOf(found)).map(review::worded).stream())
                    .findFirst()
                    .ifPresent(told -> findings.add(MergeWording.inMerges(told, List.of(merge), false)));
        }
        return findings;
    }

    /** Warns of the checked versions' unreadable files. Where git's merges are not made, no validator tells of them. */
    private List<Verdict.UnjudgedMerge> unreadable() {
        List<Verdict.UnjudgedMerge> unjudged = new ArrayList<>();
        Set<String> warnedOf = new HashSet<>();
        for (Unreadable file : new Notes(context.notes()).unreadable()) {
            Map<String, Boolean> known = new HashMap<>();
            Predicate<String> has = version -> known.computeIfAbsent(
                    version,
                    key -> context.repository().blob(version, file.path()).equals(Optional.of(file.blob())));
            if (candidates.versions().stream().map(Version::name).anyMatch(has) && warnedOf.add(file.path())) {
                context.progress().warn(file.warning());
            }
            for (Pair pair :
                    context.rules().analyses().contains(Analysis.MERGES) ? List.<Pair>of() : candidates.pairs()) {
                pair.sides().stream()
                        .filter(side -> has.test(side)
                                && !has.test(pair.base())
                                && (ModelPaths.mayBeLinked(file.path())
                                        || changes(pair.base(), pair.otherThan(side), file.path())))
                        .limit(1)
                        .forEach(side -> pair.merges()
                                .forEach(merge -> unjudged.add(new Verdict.UnjudgedMerge(
                                        merge,
                                        file.path() + " in " + context.phrases().side(side) + " " + file.reason()))));
            }
        }
        return unjudged;
    }

    private boolean changes(String base, String side, String path) {
        return !context.repository()
                .blob(base, path)
                .equals(context.repository().blob(side, path));
    }
}
