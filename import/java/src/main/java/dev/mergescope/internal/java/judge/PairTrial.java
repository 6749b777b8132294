package dev.mergescope.internal.java.judge;

import dev.mergescope.Location;
import dev.mergescope.internal.git.merge.LineMap;
import dev.mergescope.internal.git.merge.MergedTree.Paths;
import dev.mergescope.internal.java.extract.Resolver;
import dev.mergescope.internal.java.extract.Workbench;
import dev.mergescope.internal.java.judge.Break.Action;
import dev.mergescope.internal.java.judge.Break.Cause;
import dev.mergescope.internal.java.judge.MergedPair.Outcome;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.java.source.Trouble;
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
import java.util.stream.Collectors;

/** Compiles the suspect files of one merge. An instance is used once. */
final class PairTrial {
    private final MergedPair merged;
    private final Workbench workbench;
    private final Map<String, String> unjudged = new TreeMap<>();
    private int compiledFiles;

    PairTrial(MergedPair merged, Workbench workbench) {
        this.merged = merged;
        this.workbench = workbench;
    }

    Judgement run(Suspects suspects) {
        List<List<Break>> outcomes = merged.outcomes().stream()
                .map(outcome -> breaksIn(outcome, suspects.in(merged, outcome)))
                .toList();
        List<Break> breaks =
                outcomes.size() == 1 ? outcomes.get(0) : whateverIsChosen(outcomes.get(0), outcomes.get(1));
        return new Judgement(merged.pair(), withoutEchoes(breaks), merged.tree().conflicts(), unjudged, compiledFiles);
    }

    /** With text conflicts open, a break is certain if it lies elsewhere and holds for either side's lines. */
    private List<Break> whateverIsChosen(List<Break> forLeft, List<Break> forRight) {
        Map<List<Object>, Break> others = new HashMap<>();
        forRight.forEach(found -> others.put(keyOf(found), found));
        List<Break> breaks = new ArrayList<>();
        for (Break found : forLeft) {
            Break other = others.get(keyOf(found));
            if (other != null && merged.conflicted().contains(found.location().path())) {
                breaks.add(found.doubted("git stops at this file, and the outcome is up to who resolves it"));
            } else if (other != null) {
                breaks.add(found.isCertain() ? other : found);
            }
        }
        return breaks;
    }

    private static List<Object> keyOf(Break found) {
        return List.of(found.location(), found.problem().kind(), found.problem().name());
    }

    /** A type that is lost makes all that is inherited from it look absent. */
    private static List<Break> withoutEchoes(List<Break> breaks) {
        Set<String> lost = breaks.stream()
                .filter(Break::isCertain)
                .map(found -> found.problem().simpleName())
                .collect(Collectors.toSet());
        return breaks.stream()
                .filter(found -> found.isCertain()
                        || found.problem().excuses().stream().noneMatch(excuse -> lost.contains(excuse.name())))
                .toList();
    }

    private List<Break> breaksIn(Outcome outcome, List<SourceFile> suspects) {
        List<Break> breaks = new ArrayList<>();
        noteUnreadableChanges(outcome);
        suspects.stream().filter(file -> file.trouble() != null).forEach(file -> judgeUnreadable(file, breaks));
        List<SourceFile> readable =
                suspects.stream().filter(file -> file.trouble() == null).toList();
        compiledFiles += readable.size();
        // Files are compiled in batches to find the few that seem broken. Each of those is then judged by itself.
        List<SourceFile> accused = breaksByPath(readable, outcome, workbench.problems()).keySet().stream()
                .map(outcome.merged()::file)
                .toList();
        breaksByPath(accused, outcome, workbench.problemsAlone()).values().forEach(breaks::addAll);
        return breaks;
    }

    private Map<String, List<Break>> breaksByPath(List<SourceFile> readable, Outcome outcome, Resolver resolver) {
        Map<String, List<Break>> breaks = new LinkedHashMap<>();
        Map<String, CompiledFile> compiled = CompiledFile.of(readable, outcome.merged(), resolver);
        List<CompiledFile> faulty = readable.stream()
                .map(file -> Objects.requireNonNull(compiled.get(file.path())))
                .filter(file -> isComplete(file) && !file.problems().isEmpty())
                .toList();
        Map<String, CompiledFile> left = onSide(faulty, merged.left(), outcome.merged(), Paths::left, resolver);
        Map<String, CompiledFile> right = onSide(faulty, merged.right(), outcome.merged(), Paths::right, resolver);
        for (CompiledFile file : faulty) {
            List<SideFile> sides = new ArrayList<>();
            String path = file.file().path();
            Optional.ofNullable(left.get(path))
                    .ifPresent(side -> sides.add(new SideFile(merged.pair().left(), side, file.file())));
            Optional.ofNullable(right.get(path))
                    .ifPresent(side -> sides.add(new SideFile(merged.pair().right(), side, file.file())));
            if (!sides.isEmpty() && sides.stream().allMatch(side -> isComplete(side.compiled()))) {
                breaks.put(path, new FileTrial(merged, file, sides, resolver).breaks());
            }
        }
        breaks.values().removeIf(List::isEmpty);
        return breaks;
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

    private boolean isComplete(CompiledFile compiled) {
        Trouble trouble = compiled.file().trouble();
        String reason =
                trouble != null ? trouble.clause() : compiled.resolution().failure();
        if (reason != null) {
            unjudged.putIfAbsent(compiled.file().path(), reason);
        }
        return reason == null;
    }

    /** What one side did in a file that cannot be read may break anything that the other side did. */
    private void noteUnreadableChanges(Outcome outcome) {
        if (outcome.fromLeft().isEmpty() || outcome.fromRight().isEmpty()) {
            return;
        }
        for (SourceFile file : outcome.merged().files()) {
            Trouble trouble = file.trouble();
            if (trouble != null
                    && file.sameContent(merged.left().find(file.path()))
                            != file.sameContent(merged.right().find(file.path()))) {
                unjudged.putIfAbsent(file.path(), trouble.clause());
            }
        }
    }

    /** Two edits that each parse can add up to a text that does not. */
    private void judgeUnreadable(SourceFile file, List<Break> breaks) {
        Trouble trouble = Objects.requireNonNull(file.trouble());
        Paths paths = merged.tree().pathsOf(file.path());
        SourceFile left = merged.left().find(paths.left());
        SourceFile right = merged.right().find(paths.right());
        byte[] content =
                merged.tree().newBlobs().get(merged.tree().favouringLeft().get(file.path()));
        if (left == null || right == null || left.trouble() != null || right.trouble() != null || content == null) {
            // A template that never parsed is compiled by no build.
            if (trouble.line() == 0 || file.outline().parses()) {
                unjudged.putIfAbsent(file.path(), trouble.clause());
            }
            return;
        }
        Location onLeft = new Location(
                merged.pair().left(), left.path(), new LineMap(content, left.content()).map(trouble.line()));
        Location onRight = new Location(
                merged.pair().right(), right.path(), new LineMap(content, right.content()).map(trouble.line()));
        Ids ids = merged.left().idsOf(left);
        String id = left.outline().declarationAt(onLeft.line()).map(ids::of).orElse(ids.file());
        breaks.add(new Break(
                new Problem(Problem.Kind.OTHER, "syntax", "", Set.of(), trouble.line(), trouble.message()),
                file.name(),
                id,
                onLeft,
                new Cause(Action.CHANGES, id, null, null, onRight),
                null));
    }
}
