package dev.mergescope.internal.pipeline;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Analysis;
import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergescopeException;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Scope;
import dev.mergescope.Version;
import dev.mergescope.internal.commits.GitOrigin;
import dev.mergescope.internal.kind.Candidates;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.KindDescriptor.Matching;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Verdict;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The steps that every check and forecast takes once its merges are planned and screened: validate, store, match,
 * compare and explain. An instance is used once.
 */
public final class Judge {
    private final Screening screening;
    private final Setup setup;
    private final List<FileKind> kinds;
    private final Map<Pair, Effects> pairs;
    private final Supplier<TemporaryStore> store;
    private final BiFunction<String, List<String>, Version> versions;
    private final StorePlan plan;

    /**
     * All that is known in the end.
     *
     * @param matches nothing if there was nothing to store
     */
    public record Judgement(Verdict verdict, Validation validation, Optional<Matches> matches) {
        Judgement and(Verdict more) {
            return new Judgement(verdict.and(more), validation, matches);
        }
    }

    /**
     * @param pairs each with what screening has left of it
     * @param store is asked for only if there is something to store
     * @param versions makes a commit with some parents a version of the store
     */
    public Judge(
            Screening screening,
            Map<Pair, Effects> pairs,
            Supplier<TemporaryStore> store,
            BiFunction<String, List<String>, Version> versions) {
        this.screening = screening;
        this.setup = screening.setup();
        this.kinds = screening.source().kinds();
        this.pairs = pairs;
        this.store = store;
        this.versions = versions;
        this.plan = new StorePlan(screening);
    }

    /** The pairs alone. Models are merged only where that can give an error or a warning. */
    public Judgement ofMerges() {
        Validation validation = validate(Map.of(), () -> store.get().prepare());
        Map<FileKind, List<Merge>> ofModels = new HashMap<>();
        for (FileKind kind : kinds) {
            List<Pair> some = planMergedModels(kind, validation);
            some.forEach(pair -> plan.addSidesAndBases(kind, pair));
            ofModels.put(kind, mergesOf(some));
            for (Pair pair :
                    setup.rules().own().isEmpty() || !setup.storesAllOf(kind) ? Set.<Pair>of() : pairs.keySet()) {
                // Without its base, a branch would be stored as a root, with all of its files.
                plan.addSidesAndBases(kind, pair);
                if (pair.isLanding()) {
                    plan.addSidesAndResults(kind, pair);
                }
            }
        }
        if (plan.isEmpty()) {
            return new Judgement(validation.verdict(), validation, Optional.empty());
        }
        if (!setup.rules().own().isEmpty()) {
            plan.compareOnly(pairs.keySet());
        }
        MultiVersionModel model = fill();
        List<Merge> ofUsersRules = mergesOf(pairs.keySet().stream()
                .filter(pair -> !pair.isLanding() && !setup.rules().own().isEmpty())
                .toList());
        List<Merge> merges = Stream.concat(ofModels.values().stream().flatMap(List::stream), ofUsersRules.stream())
                .distinct()
                .toList();
        Matches matches = Matches.of(model, Scope.all().only(merges), setup, Matches.BuiltIn.OF_MERGED_MODELS)
                .inMerges(finding -> setup.rules().isOwn(finding)
                        ? ofUsersRules
                        : setup.ownerOf(finding).map(ofModels::get).orElse(List.of()));
        return explain(kinds, matches, List.of(), model, UnaryOperator.identity(), validation);
    }

    /** The commits each by itself, and the merges of the pairs' models too. */
    Judgement ofVersions(List<String> commits, CheckScope scope) {
        Validation validation = validate(Map.of(), () -> {});
        List<FileKind> sliced = screening.kinds(Matching.MERGED_FILES, Matching.MERGED_FILES_AND_CONFLICTS);
        // Without screening, no pair tells which files its conflicts are in.
        boolean whole = setup.storesEverything()
                || (!pairs.isEmpty() && !setup.rules().analyses().contains(Analysis.MERGES));
        Effects ofVersions = whole ? Effects.NONE : screening.ofVersions(sliced, commits);
        for (FileKind kind : kinds) {
            plan.addCommits(kind, commits.stream());
            pairs.keySet().forEach(pair -> plan.addSidesAndBases(kind, pair));
            if (sliced.contains(kind) && !whole) {
                plan.addFiles(kind, ofVersions);
            } else {
                plan.addAllFiles(kind);
            }
        }
        MultiVersionModel model = fill();
        return ofVersions(model, scope.refine().apply(Scope.of(commits)), scope, model, validation);
    }

    /** The same in a store of the user's. It has no merges of git's, so those go to a temporary one. */
    Judgement ofStore(MultiVersionModel model, Scope checked, CheckScope scope) {
        GitOrigin origin = new GitOrigin(model.origin());
        Validation validation =
                validate(kinds.stream().collect(Collectors.toMap(kind -> kind, origin::notesOf)), () -> {});
        MultiVersionModel merged;
        try {
            merged = plan.isEmpty() ? model : fill();
        } catch (MergescopeException noStore) {
            return withoutMergedFiles(model, checked, validation, String.valueOf(noStore.getMessage()));
        }
        return ofVersions(model, checked, scope, merged, validation);
    }

    /** The merges of the models stand in for git's, which they are close to, and no such merge is clean. */
    private Judgement withoutMergedFiles(MultiVersionModel model, Scope checked, Validation validation, String why) {
        Matches matches = Matches.of(model, checked.only(mergesOf(pairs.keySet())), setup, Matches.BuiltIn.ALL);
        List<FileKind> ofFiles = screening.kinds(Matching.MERGED_FILES, Matching.MERGED_FILES_AND_CONFLICTS);
        List<Merge> open = mergesOf(ofFiles.stream()
                .flatMap(kind -> validation.pairsOf(kind).stream())
                .distinct()
                .toList());
        Verdict standIn = new Unconfirmed(matches, setup, why).verdict(ofFiles, open);
        List<FileKind> others = screening.kinds(Matching.MERGED_MODELS);
        return explain(others, matches, matches.check().versions(), model, UnaryOperator.identity(), validation)
                .and(standIn);
    }

    private Judgement ofVersions(
            MultiVersionModel model, Scope checked, CheckScope scope, MultiVersionModel merged, Validation validation) {
        Matches matches = Matches.of(
                model,
                checked.only(mergesOf(pairs.keySet())),
                setup,
                scope.inherited() ? Matches.BuiltIn.INHERITED : Matches.BuiltIn.OF_MERGED_MODELS);
        return explain(kinds, matches, matches.check().versions(), merged, scope.refine(), validation);
    }

    /** Also plans to store git's merges for the kinds whose rules are matched in them. */
    private Validation validate(Map<FileKind, Map<String, String>> notes, Runnable atFirstFault) {
        Validation validation = Validation.of(
                pairs, screening, kind -> screening.context(notes.getOrDefault(kind, Map.of())), atFirstFault);
        for (FileKind kind : screening.kinds(Matching.MERGED_FILES, Matching.MERGED_FILES_AND_CONFLICTS)) {
            for (Pair pair : pairsToMatch(kind, validation)) {
                plan.addSidesAndResults(kind, pair);
                plan.addFiles(kind, requireNonNull(pairs.get(pair)));
            }
        }
        return validation;
    }

    /** A change that gives the rules no file to see, and the validator no fault, needs no store. */
    private List<Pair> pairsToMatch(FileKind kind, Validation validation) {
        boolean storesAll = setup.storesAllOf(kind);
        return validation.pairsOf(kind).stream()
                .filter(pair -> storesAll
                        || !validation.of(pair, kind).findings().isEmpty()
                        || requireNonNull(pairs.get(pair)).of(kind).stream()
                                .anyMatch(effect -> !effect.paths().isEmpty()))
                .toList();
    }

    /** Gives the pairs whose models are worth merging for the kind, and plans the files for that. */
    private List<Pair> planMergedModels(FileKind kind, Validation validation) {
        List<Pair> concerned = validation.pairsOf(kind);
        return switch (kind.descriptor().matching()) {
            case MERGED_FILES -> List.of();
            case MERGED_FILES_AND_CONFLICTS -> {
                // What a landing does to the trunk does not tell what the trunk has done since the base.
                Map<Pair, Effects> sinceBase = screening.meetings(
                        List.of(kind),
                        concerned.stream()
                                .filter(pair -> pair.isLanding() && !pair.isFastForward())
                                .toList());
                sinceBase.values().forEach(effects -> plan.addFiles(kind, effects));
                yield concerned.stream()
                        .filter(pair -> !pair.isLanding()
                                || !sinceBase.getOrDefault(pair, Effects.NONE).isNone())
                        .toList();
            }
            case MERGED_MODELS -> {
                List<Pair> faulty = concerned.stream()
                        .filter(pair -> !validation.of(pair, kind).findings().isEmpty())
                        .toList();
                faulty.forEach(pair -> plan.addCommits(kind, pair.sides().stream()));
                plan.addFiles(
                        kind,
                        faulty.stream()
                                .flatMap(pair -> validation.of(pair, kind).findings().stream())
                                .flatMap(finding -> finding.locations().stream())
                                .map(Location::path));
                yield faulty.stream().filter(pair -> !pair.isFastForward()).toList();
            }
        };
    }

    private MultiVersionModel fill() {
        return store.get().fill(plan.history(versions), setup.progress());
    }

    /** {@code merged} has the results of the pairs. */
    private Judgement explain(
            List<FileKind> some,
            Matches matches,
            List<Version> checked,
            MultiVersionModel merged,
            UnaryOperator<Scope> refine,
            Validation validation) {
        ActiveRules rules = ActiveRules.of(merged.origin(), kinds, setup.rules());
        List<Pair> landings = pairs.keySet().stream().filter(Pair::isLanding).toList();
        NewMatches inMergedFiles = new NewMatches(merged, refine, setup.progress());
        Map<Pair, List<MergeFinding>> ofUsersRules = inMergedFiles.of(rules.own(), landings);
        GitOrigin origin = new GitOrigin(matches.model().origin());
        Verdict verdict = validation.verdict();
        for (FileKind kind : some) {
            Map<Pair, List<MergeFinding>> ofRules = kind.descriptor().matching() == Matching.MERGED_MODELS
                    ? Map.of()
                    : inMergedFiles.of(rules.of(kind), pairsToMatch(kind, validation));
            Map<Pair, List<MergeFinding>> found = new LinkedHashMap<>();
            for (Pair pair : pairs.keySet()) {
                List<MergeFinding> all =
                        new ArrayList<>(validation.of(pair, kind).findings());
                Stream.of(ofRules, ofUsersRules)
                        .flatMap(byPair -> byPair.getOrDefault(pair, List.of()).stream())
                        .filter(match -> setup.ownerOf(match).equals(Optional.of(kind)))
                        .forEach(all::add);
                if (!all.isEmpty()) {
                    found.put(pair, all);
                }
            }
            verdict = verdict.and(kind.explain(
                    screening.context(origin.notesOf(kind)),
                    new Candidates(
                            matches.model(),
                            merged,
                            checked,
                            List.copyOf(pairs.keySet()),
                            matches.about(kind, setup),
                            found)));
        }
        List<Finding> enabled = verdict.findings().stream()
                .filter(finding -> Findings.ruleOf(finding)
                        .filter(setup.rules().disabled()::contains)
                        .isEmpty())
                .toList();
        return new Judgement(
                new Verdict(enabled, verdict.unjudged(), verdict.gaps()), validation, Optional.of(matches));
    }

    private static List<Merge> mergesOf(Collection<Pair> some) {
        return some.stream().flatMap(pair -> pair.merges().stream()).toList();
    }
}
