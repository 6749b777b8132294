package dev.mergescope.internal.java.review;

import dev.mergescope.Conflict;
import dev.mergescope.Location;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.git.merge.TextConflict;
import dev.mergescope.internal.java.extract.Sources;
import dev.mergescope.internal.java.judge.Break;
import dev.mergescope.internal.java.judge.Break.Action;
import dev.mergescope.internal.java.judge.Break.Cause;
import dev.mergescope.internal.java.judge.Judgement;
import dev.mergescope.internal.java.judge.Pair;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Words the engine's findings that no compile error confirms: notes, or warnings where the compiler had no say. */
final class HarmlessFindings {
    private final Judgement judgement;
    private final Pair pair;
    private final Sources sources;
    private final Locator locator;
    private final Sentences sentences;
    private final Set<String> brokenPaths = new HashSet<>();
    private final Set<String> conflictedPaths = new HashSet<>();
    private final Set<List<String>> told = new HashSet<>();

    HarmlessFindings(Judgement judgement, Sources sources, Sentences sentences) {
        this.judgement = judgement;
        this.pair = judgement.pair();
        this.sources = sources;
        this.locator = new Locator(sources);
        this.sentences = sentences;
        judgement.breaks().stream().map(Break::location).forEach(place -> brokenPaths.add(place.path()));
        for (TextConflict conflict : judgement.textConflicts()) {
            if (conflict.leavesContentOpen()) {
                conflictedPaths.addAll(
                        List.of(conflict.left().path(), conflict.right().path()));
            }
        }
    }

    List<MergeFinding> of(List<Alert> alerts) {
        List<MergeFinding> findings = new ArrayList<>();
        alerts.stream()
                .sorted(Comparator.comparing(
                        alert -> alert.link().map(Link::relation).orElse(Relation.DEPENDS_ON)))
                .forEach(alert -> word(alert).ifPresent(findings::add));
        return findings;
    }

    private Optional<MergeFinding> word(Alert alert) {
        if (alert.finding() instanceof Conflict conflict) {
            // Libraries and packages come and go with their last use, which is nobody's deletion.
            return List.of(pair.left(), pair.right()).stream()
                    .filter(side ->
                            sources.snapshot(side).fileOf(conflict.node()).isPresent())
                    .findFirst()
                    .flatMap(keeper -> wordConflict(alert, conflict.node(), keeper));
        }
        MergeViolation violation = (MergeViolation) alert.finding();
        List<Location> locations = locator.locateAll(List.of(pair.left(), pair.right()), violation.elements());
        return level(alert, violation.message(), locations, "the compiler finds no new error");
    }

    private Optional<MergeFinding> wordConflict(Alert alert, String node, String keeper) {
        Link link = alert.link().orElse(new Link(node, Relation.DECLARES, ""));
        Snapshot kept = sources.snapshot(keeper);
        Optional<SourceFile> user = kept.fileOf(link.source());
        if (link.relation() == Relation.DEPENDS_ON
                || user.isEmpty()
                || !told.add(List.of(outermostLost(node, keeper), user.get().path()))) {
            return Optional.empty();
        }
        Optional<Location> declaration = locator.locate(keeper, node);
        Optional<Location> use =
                alert.link().flatMap(edge -> locator.locate(keeper, edge)).or(() -> declaration);
        if (use.isEmpty() || conflictedPaths.contains(use.get().path())) {
            return Optional.empty();
        }
        Location lost = locator.locate(alert.merges().get(0).base(), node)
                .or(() -> declaration)
                .orElse(use.get());
        String message = sentences.use(link, node, use.get(), new Cause(Action.REMOVES, node, link, null, lost));
        String compiling =
                judgement.breaks().isEmpty() && judgement.textConflicts().isEmpty()
                        ? "the merge"
                        : SourceFile.fileName(use.get().path());
        return level(alert, message, List.of(use.get(), lost), compiling + " compiles");
    }

    /** What is said about a type need not be said again about each of its members. */
    private String outermostLost(String node, String keeper) {
        Snapshot other = sources.snapshot(pair.otherThan(keeper));
        Snapshot kept = sources.snapshot(keeper);
        String file = kept.idsOf(kept.fileOf(node).orElseThrow()).file();
        String type = Ids.memberIn(node).isEmpty() ? node : node.substring(0, node.lastIndexOf('#'));
        return List.of(file, type, node).stream()
                .filter(id -> other.fileOf(id).isEmpty())
                .findFirst()
                .orElse(node);
    }

    private Optional<MergeFinding> level(Alert alert, String message, List<Location> locations, String allClear) {
        List<String> paths = locations.stream().map(Location::path).toList();
        if (!paths.isEmpty() && brokenPaths.contains(paths.get(0))) {
            return Optional.empty();
        }
        Optional<String> doubt = paths.stream()
                .filter(judgement.unjudged()::containsKey)
                .map(path -> path + " " + judgement.unjudged().get(path))
                .findFirst()
                .or(() -> paths.stream()
                        .filter(conflictedPaths::contains)
                        .map(path -> "the outcome is up to who resolves the text conflict in " + path)
                        .findFirst());
        return Optional.of(doubt.map(reason -> alert.worded(Level.WARNING, message + "; " + reason, locations))
                .orElseGet(() -> alert.worded(Level.NOTE, message + ", yet " + allClear, locations)));
    }
}
