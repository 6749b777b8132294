package dev.mergescope.internal.java.review;

import dev.mergescope.Conflict;
import dev.mergescope.Location;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.java.extract.Sources;
import dev.mergescope.internal.java.judge.CompiledMerge;
import dev.mergescope.internal.java.judge.NewError.Action;
import dev.mergescope.internal.java.judge.NewError.Cause;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.rules.Level;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Words the engine's findings that no compile error confirms: notes, or warnings where the compiler had no say. */
final class NoteFindings {
    private final CompiledMerge compiled;
    private final Pair pair;
    private final Sources sources;
    private final Locator locator;

    private final Set<String> brokenPaths = new HashSet<>();

    private final Set<List<String>> told = new HashSet<>();

    NoteFindings(Pair pair, CompiledMerge compiled, Sources sources) {
        this.compiled = compiled;
        this.pair = pair;
        this.sources = sources;
        this.locator = new Locator(sources);
        compiled.errors().forEach(error -> brokenPaths.add(error.location().path()));
    }

    List<MergeFinding> of(List<MergeFinding> candidates) {
        return candidates.stream()
                .sorted(Comparator.comparing(candidate ->
                        Link.insertedBy(candidate).map(Link::relation).orElse(Relation.DEPENDS_ON)))
                .flatMap(candidate -> word(candidate).stream())
                .toList();
    }

    private Optional<MergeFinding> word(MergeFinding candidate) {
        if (candidate instanceof Conflict conflict) {
            // Libraries and packages come and go with their last use, which is nobody's deletion.
            return List.of(pair.left(), pair.right()).stream()
                    .filter(side ->
                            sources.snapshot(side).fileOf(conflict.node()).isPresent())
                    .findFirst()
                    .flatMap(keeper -> wordConflict(candidate, conflict.node(), keeper));
        }
        MergeViolation violation = (MergeViolation) candidate;
        List<Location> locations = locator.locateAll(List.of(pair.left(), pair.right()), violation.elements());
        return level(candidate, violation.message(), locations, "the compiler finds no new error");
    }

    private Optional<MergeFinding> wordConflict(MergeFinding candidate, String node, String keeper) {
        Link link = Link.insertedBy(candidate).orElse(new Link(node, Relation.DECLARES, ""));
        Snapshot kept = sources.snapshot(keeper);
        Optional<SourceFile> user = kept.fileOf(link.source());
        if (link.relation() == Relation.DEPENDS_ON
                || user.isEmpty()
                || isRewritten(node, keeper)
                || !told.add(List.of(outermostLost(node, keeper), user.get().path()))) {
            return Optional.empty();
        }
        Optional<Location> declaration = locator.locate(keeper, node);
        Optional<Location> use = Link.insertedBy(candidate)
                .flatMap(edge -> locator.locate(keeper, edge))
                .or(() -> declaration);
        if (use.isEmpty() || compiled.conflicted().contains(use.get().path())) {
            return Optional.empty();
        }
        Location lost = locator.locate(candidate.merges().get(0).base(), node)
                .or(() -> declaration)
                .orElse(use.get());
        String message = JavaSentences.use(link, node, use.get(), new Cause(Action.REMOVES, node, link, null, lost));
        String compiling = compiled.errors().isEmpty() && compiled.conflicted().isEmpty()
                ? "the merge"
                : SourceFile.fileName(use.get().path());
        return level(candidate, message, List.of(use.get(), lost), compiling + " compiles");
    }

    /** The model lacks what the other side has handed over to Lombok or to another language. */
    private boolean isRewritten(String node, String keeper) {
        Snapshot other = sources.snapshot(pair.otherThan(keeper));
        return other.fileOf(node).isPresent()
                || other.fileOf(Ids.typeNameIn(node)).filter(SourceFile::isStub).isPresent();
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

    private Optional<MergeFinding> level(
            MergeFinding candidate, String message, List<Location> locations, String allClear) {
        List<String> paths = locations.stream().map(Location::path).toList();
        if (paths.stream()
                .limit(candidate instanceof Conflict ? 1 : paths.size())
                .anyMatch(brokenPaths::contains)) {
            return Optional.empty();
        }
        Optional<String> doubt = paths.stream()
                .filter(compiled.unjudged()::containsKey)
                .map(path -> path + " " + compiled.unjudged().get(path))
                .findFirst()
                .or(() -> paths.stream()
                        .filter(compiled.conflicted()::contains)
                        .map(path -> "the outcome is up to who resolves the text conflict in " + path)
                        .findFirst());
        return Optional.of(Findings.worded(
                candidate,
                doubt.isPresent() ? Level.WARNING : Level.NOTE,
                message + doubt.map(reason -> "; " + reason).orElse(", yet " + allClear),
                candidate.merges(),
                locations));
    }
}
