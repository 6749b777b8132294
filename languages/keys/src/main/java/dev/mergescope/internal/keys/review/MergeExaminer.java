package dev.mergescope.internal.keys.review;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.merge.MergedTree;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.syntax.UnreadableText;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import dev.mergescope.internal.kind.Pair;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads git's merge of a pair where both sides change one format. Nothing else can give a fault that neither has. */
public final class MergeExaminer {
    private final FileTrees trees;
    private final Cache<List<String>, List<FileChange>> changes = Caffeine.newBuilder()
            .maximumWeight(500_000)
            .weigher((List<String> commits, List<FileChange> files) -> 1 + files.size())
            .executor(Runnable::run)
            .build();
    private final Map<List<Merge>, Examination> examined = new ConcurrentHashMap<>();

    /** What a merge has wrong, and the files that keep it from being judged in full. */
    public record Examination(List<MergeFault> faults, Map<Location, UnreadableText> unreadable) {
        private static final Examination CLEAN = new Examination(List.of(), Map.of());

        public boolean isClean() {
            return faults.isEmpty() && unreadable.isEmpty();
        }
    }

    public MergeExaminer(FileTrees trees) {
        this.trees = trees;
    }

    public FileTrees trees() {
        return trees;
    }

    public List<FileChange> changes(String from, String to) {
        return requireNonNull(
                changes.get(List.of(from, to), key -> trees.repository().changes(from, to, path -> true)));
    }

    public Examination examine(Pair pair) {
        return examined.computeIfAbsent(pair.merges(), key -> {
            Map<KeyFormat, Set<String>> meeting = new LinkedHashMap<>();
            KeyFormats.ALL.forEach(format -> meeting.put(format, changedByBoth(format, pair)));
            meeting.values().removeIf(Set::isEmpty);
            return meeting.isEmpty() ? Examination.CLEAN : examine(pair, meeting);
        });
    }

    /** The paths that either side changes, as far as the other side's changes can meet them. */
    private Set<String> changedByBoth(KeyFormat format, Pair pair) {
        Set<String> paths = new TreeSet<>();
        for (Merge merge : pair.merges()) {
            List<FileChange> onRight = changes(merge.base(), merge.right());
            List<FileChange> onLeft = changes(merge.base(), merge.left());
            if (format.spansFiles()) {
                List<String> ofRight = affecting(format, onRight);
                List<String> ofLeft = ofRight.isEmpty() ? List.of() : affecting(format, onLeft);
                Stream.concat(ofLeft.stream(), ofRight.stream())
                        .filter(path -> !ofLeft.isEmpty())
                        .forEach(paths::add);
            } else {
                Map<String, FileChange> byPath =
                        onRight.stream().collect(Collectors.toMap(FileChange::path, change -> change));
                for (FileChange change : onLeft) {
                    FileChange other = byPath.get(change.path());
                    if (other != null
                            && !other.equals(change)
                            && format.isAffectedBy(other, trees)
                            && format.isAffectedBy(change, trees)) {
                        paths.add(change.path());
                    }
                }
            }
        }
        boolean hasEntries = !format.spansFiles()
                || paths.stream()
                        .anyMatch(path -> format.parserOf(path)
                                .filter(parser -> pair.sides().stream()
                                        .anyMatch(side -> trees.of(side)
                                                .parse(parser, path)
                                                .isRecognised()))
                                .isPresent());
        return hasEntries ? paths : Set.of();
    }

    private List<String> affecting(KeyFormat format, List<FileChange> some) {
        return some.stream()
                .filter(change -> format.isAffectedBy(change, trees))
                .map(FileChange::path)
                .toList();
    }

    private Examination examine(Pair pair, Map<KeyFormat, Set<String>> meeting) {
        MergedTree tree = pair.tree().get();
        List<MergeFault> faults = new ArrayList<>();
        Map<Location, UnreadableText> unreadable = new LinkedHashMap<>();
        meeting.forEach((format, paths) -> {
            Set<String> changed = new TreeSet<>(paths);
            tree.favouringLeft().keySet().stream()
                    .filter(path -> paths.contains(tree.pathsOf(path).left())
                            || paths.contains(tree.pathsOf(path).right()))
                    .forEach(changed::add);
            List<MergeFault> found = faults(format, changed, pair, tree, tree.favouringLeft());
            // Only what holds however a person resolves the conflicts.
            if (!found.isEmpty() && !tree.conflicts().isEmpty()) {
                Set<Object> also = faults(format, changed, pair, tree, tree.favouringRight()).stream()
                        .map(MergeExaminer::causeOf)
                        .collect(Collectors.toSet());
                found.removeIf(fault -> !also.contains(causeOf(fault))
                        || (fault instanceof MergeFault.Unparsable file && isConflicted(tree, file.path())));
            }
            faults.addAll(found);
            for (String side : pair.sides()) {
                changed.stream()
                        .filter(path -> !FilePaths.isFixture(path))
                        .forEach(path -> format.parserOf(path)
                                .flatMap(parser ->
                                        trees.of(side).parse(parser, path).failure())
                                .ifPresent(
                                        failure -> unreadable.put(new Location(side, path, failure.line()), failure)));
            }
        });
        Set<Object> told = new HashSet<>();
        faults.removeIf(fault -> fault instanceof MergeFault.Unparsable && !told.add(causeOf(fault)));
        return new Examination(faults, unreadable);
    }

    private static boolean isConflicted(MergedTree tree, String path) {
        return tree.conflicts().stream()
                .anyMatch(conflict ->
                        conflict.left().path().equals(tree.pathsOf(path).left()));
    }

    private List<MergeFault> faults(
            KeyFormat format, Set<String> changed, Pair pair, MergedTree tree, Map<String, @Nullable String> files) {
        FileTree merged = trees.of(pair.left(), files, tree.newBlobs());
        return new MergedFormat(
                        format,
                        merged,
                        new MergeSide(
                                pair.left(),
                                trees.of(pair.left()),
                                merged,
                                path -> tree.pathsOf(path).left()),
                        new MergeSide(
                                pair.right(),
                                trees.of(pair.right()),
                                merged,
                                path -> tree.pathsOf(path).right()))
                .faults(changed);
    }

    private static Object causeOf(MergeFault fault) {
        if (fault instanceof MergeFault.Taken taken) {
            return taken.key().id();
        }
        return fault instanceof MergeFault.Lost lost
                ? lost.reference().name()
                : fault.paths().toList();
    }
}
