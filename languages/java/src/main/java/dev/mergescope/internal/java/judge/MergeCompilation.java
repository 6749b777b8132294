package dev.mergescope.internal.java.judge;

import dev.mergescope.Location;
import dev.mergescope.internal.git.merge.LineMap;
import dev.mergescope.internal.git.merge.MergedTree.Paths;
import dev.mergescope.internal.java.extract.Resolver;
import dev.mergescope.internal.java.extract.Sources;
import dev.mergescope.internal.java.judge.NewError.Action;
import dev.mergescope.internal.java.judge.NewError.Cause;
import dev.mergescope.internal.java.reach.SharedReach;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.ReadFailure;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kind.Pair;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Compiles the suspect files of one merge. An instance is used once. */
final class MergeCompilation {
    private final MergedPair merged;
    private final Sources sources;
    private final Map<String, String> unjudged = new TreeMap<>();

    MergeCompilation(MergedPair merged, Sources sources) {
        this.merged = merged;
        this.sources = sources;
    }

    CompiledMerge run() {
        List<NewError> errors = errorsIn(merged.outcomes().get(0), file -> true);
        if (merged.outcomes().size() > 1 && !errors.isEmpty()) {
            Set<String> failing = errors.stream().map(NewError::file).collect(Collectors.toSet());
            errors =
                    whateverIsChosen(errors, errorsIn(merged.outcomes().get(1), file -> failing.contains(file.name())));
        }
        return new CompiledMerge(
                merged.pair(), withoutEchoes(errors), merged.tree().conflicts(), unjudged);
    }

    /** With text conflicts open, a break is certain if it lies elsewhere and holds for either side's lines. */
    private List<NewError> whateverIsChosen(List<NewError> forLeft, List<NewError> forRight) {
        Map<List<Object>, NewError> others = new HashMap<>();
        forRight.forEach(found -> others.put(keyOf(found), found));
        List<NewError> errors = new ArrayList<>();
        for (NewError found : forLeft) {
            NewError other = others.get(keyOf(found));
            if (other != null && merged.conflicted().contains(found.location().path())) {
                errors.add(found.doubted("git stops at this file, and the outcome is up to who resolves it"));
            } else if (other != null) {
                errors.add(found.isCertain() ? other : found);
            }
        }
        return errors;
    }

    private static List<Object> keyOf(NewError found) {
        return List.of(found.location(), found.problem().kind(), found.problem().name());
    }

    /** A type that is lost makes all that is inherited from it look absent. */
    private static List<NewError> withoutEchoes(List<NewError> errors) {
        Set<String> lost = errors.stream()
                .filter(NewError::isCertain)
                .map(found -> found.problem().simpleName())
                .collect(Collectors.toSet());
        return errors.stream()
                .filter(found -> found.isCertain()
                        || found.problem().providers().stream().noneMatch(provider -> lost.contains(provider.name())))
                .toList();
    }

    private List<NewError> errorsIn(Snapshot outcome, Predicate<SourceFile> wanted) {
        SharedReach reach = reachIn(outcome);
        List<SourceFile> reached = reach.files().stream().filter(wanted).toList();
        List<SourceFile> suspects =
                reached.stream().filter(file -> !file.isStub()).toList();
        List<NewError> errors = new ArrayList<>();
        reached.stream()
                .filter(file -> file.isStub() && file.readFailure() == null)
                .forEach(file -> errors.addAll(NeighbourErrors.in(file, outcome, merged)));
        reach.unreadable().stream()
                .filter(this::isCommitted)
                .forEach(file -> unjudged.putIfAbsent(
                        file.path(), Objects.requireNonNull(file.readFailure()).clause()));
        suspects.stream().filter(file -> file.readFailure() != null).forEach(file -> judgeUnreadable(file, errors));
        List<SourceFile> readable =
                suspects.stream().filter(file -> file.readFailure() == null).toList();

        readable.stream()
                .map(SourceFile::root)
                .distinct()
                .forEach(root -> sources.builds().noteUse(merged.pair().sides(), outcome.build(), root));
        // Files are compiled in batches to find the few that seem broken. Each of those is then judged by itself.
        List<SourceFile> failing = errorsByPath(
                        readable, outcome, sources.caches().problems())
                .keySet()
                .stream()
                .map(outcome::file)
                .toList();
        Map<String, List<NewError>> byEcj =
                errorsByPath(failing, outcome, sources.caches().problemsAlone());
        Resolver resolver = sources.caches().problems();
        Map<String, CompiledFile> compiled = new TreeMap<>(CompiledFile.of(readable, outcome, resolver));
        compiled.putAll(CompiledFile.of(failing, outcome, sources.caches().problemsAlone()));
        compiled.values().removeIf(file -> !isComplete(file));
        new JavacReview(sources.caches().javac())
                .of(List.copyOf(compiled.values()), byEcj, merged, file -> comparisonOf(file, resolver))
                .values()
                .forEach(errors::addAll);
        return errors;
    }

    private SharedReach reachIn(Snapshot outcome) {
        Pair pair = merged.pair();
        return sources.landingOn(pair.base(), pair.left())
                .flatMap(left ->
                        sources.landingOn(pair.base(), pair.right()).flatMap(right -> left.sharedWith(right, outcome)))
                .orElseGet(() -> SharedReach.of(merged.left(), merged.right(), outcome, sources::mentionsIn));
    }

    private ProblemComparison comparisonOf(CompiledFile file, Resolver resolver) {
        List<SideFile> sides = new ArrayList<>();
        onSide(List.of(file), merged.left(), file.snapshot(), Paths::left, resolver)
                .values()
                .forEach(side -> sides.add(new SideFile(merged.pair().left(), side, file.file())));
        onSide(List.of(file), merged.right(), file.snapshot(), Paths::right, resolver)
                .values()
                .forEach(side -> sides.add(new SideFile(merged.pair().right(), side, file.file())));
        return new ProblemComparison(merged, file, sides, resolver);
    }

    private Map<String, List<NewError>> errorsByPath(List<SourceFile> readable, Snapshot outcome, Resolver resolver) {
        Map<String, List<NewError>> errors = new LinkedHashMap<>();
        Map<String, CompiledFile> compiled = CompiledFile.of(readable, outcome, resolver);
        List<CompiledFile> faulty = readable.stream()
                .map(file -> Objects.requireNonNull(compiled.get(file.path())))
                .filter(file -> isComplete(file) && !file.problems().isEmpty())
                .toList();
        Map<String, CompiledFile> left = onSide(faulty, merged.left(), outcome, Paths::left, resolver);
        faulty = faulty.stream()
                .filter(file -> !file.hasOnlyProblemsOf(left.get(file.file().path())))
                .toList();
        Map<String, CompiledFile> right = onSide(faulty, merged.right(), outcome, Paths::right, resolver);
        for (CompiledFile file : faulty) {
            List<SideFile> sides = new ArrayList<>();
            String path = file.file().path();
            Optional.ofNullable(left.get(path))
                    .ifPresent(side -> sides.add(new SideFile(merged.pair().left(), side, file.file())));
            Optional.ofNullable(right.get(path))
                    .ifPresent(side -> sides.add(new SideFile(merged.pair().right(), side, file.file())));
            if (!sides.isEmpty() && sides.stream().allMatch(side -> isComplete(side.compiled()))) {
                errors.put(path, new ProblemComparison(merged, file, sides, resolver).errors());
            }
        }
        errors.values().removeIf(List::isEmpty);
        return errors;
    }

    /** By the path in the merge. A file that a side moved without the other changing it is known by its name. */
    private Map<String, CompiledFile> onSide(
            List<CompiledFile> files,
            Snapshot side,
            Snapshot outcome,
            Function<Paths, String> pathOnSide,
            Resolver resolver) {
        Map<String, SourceFile> counterparts = new LinkedHashMap<>();
        for (CompiledFile compiled : files) {
            SourceFile file = compiled.file();
            Optional.ofNullable(side.find(pathOnSide.apply(merged.tree().pathsOf(file.path()))))
                    .or(() -> side.named(file.name()).stream()
                            .filter(moved -> outcome.find(moved.path()) == null)
                            .findFirst())
                    .ifPresent(counterpart -> counterparts.put(file.path(), counterpart));
        }
        Map<String, CompiledFile> compiled = CompiledFile.of(Set.copyOf(counterparts.values()), side, resolver);
        Map<String, CompiledFile> byMergedPath = new HashMap<>();
        counterparts.forEach((path, file) -> byMergedPath.put(path, compiled.get(file.path())));
        return byMergedPath;
    }

    private boolean isCommitted(SourceFile file) {
        return file.sameContent(merged.left().find(file.path()))
                || file.sameContent(merged.right().find(file.path()));
    }

    private boolean isComplete(CompiledFile compiled) {
        ReadFailure readFailure = compiled.file().readFailure();
        String reason = readFailure != null
                ? readFailure.clause()
                : compiled.resolution().failure();
        if (reason != null) {
            unjudged.putIfAbsent(compiled.file().path(), reason);
        }
        return reason == null;
    }

    /** Two edits that each parse can add up to a text that does not. */
    private void judgeUnreadable(SourceFile file, List<NewError> errors) {
        ReadFailure readFailure = Objects.requireNonNull(file.readFailure());
        Paths paths = merged.tree().pathsOf(file.path());
        SourceFile left = merged.left().find(paths.left());
        SourceFile right = merged.right().find(paths.right());
        byte[] content =
                merged.tree().newBlobs().get(merged.tree().favouringLeft().get(file.path()));
        if (left == null
                || right == null
                || left.readFailure() != null
                || right.readFailure() != null
                || content == null) {
            // A template that never parsed is compiled by no build.
            if (readFailure.line() == 0 || file.outline().parses()) {
                unjudged.putIfAbsent(file.path(), readFailure.clause());
            }
            return;
        }
        Location onLeft = new Location(
                merged.pair().left(), left.path(), new LineMap(content, left.content()).map(readFailure.line()));
        Location onRight = new Location(
                merged.pair().right(), right.path(), new LineMap(content, right.content()).map(readFailure.line()));
        Ids ids = merged.left().idsOf(left);
        String id = left.outline().declarationAt(onLeft.line()).map(ids::of).orElse(ids.file());
        errors.add(new NewError(
                new Problem(Problem.Kind.OTHER, "syntax", "", Set.of(), readFailure.line(), readFailure.message()),
                file.name(),
                id,
                onLeft,
                new Cause(Action.CHANGES, id, null, null, onRight),
                null));
    }
}
