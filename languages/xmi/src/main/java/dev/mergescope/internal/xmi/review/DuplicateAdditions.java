package dev.mergescope.internal.xmi.review;

import dev.mergescope.Merge;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.merge.LineMerge;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelItem.Identity;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.TypeNames;
import dev.mergescope.internal.xmi.workspace.LocatedElement;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Workspace;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Finds elements that both sides add under one name or identifier. The graph takes them for one element, or for two
 * that have nothing to do with each other, while git keeps both and so spoils the file.
 */
final class DuplicateAdditions {
    static final String RULE = "duplicate-id";

    private final GitRepository repository;
    private final SideChanges sides;
    private final Set<String> paths;
    private final Map<List<String>, Map<String, FileChange>> changesByBaseAndSide = new HashMap<>();
    private final Map<List<String>, List<Pair>> pairsByBlobs = new HashMap<>();
    private final List<MergeViolation> findings = new ArrayList<>();

    private record Pair(Level level, ModelItem left, ModelItem right) {}

    /** Only files at the given paths can have twins. */
    DuplicateAdditions(GitRepository repository, SideChanges sides, Set<String> paths) {
        this.repository = repository;
        this.sides = sides;
        this.paths = paths;
    }

    static MergeViolation finding(
            Level level,
            LocatedElement left,
            LocatedElement right,
            List<String> elements,
            SideLabels sides,
            List<Merge> merges) {

        boolean feature = left.item().handle.type().equals(TypeNames.ARCHI_FEATURE);
        return new MergeViolation(
                feature ? "archi-duplicate-feature" : RULE,
                feature ? Level.WARNING : level,
                sides.first(left.version()) + " adds " + left.phrase() + " and " + sides.second(right.version())
                        + " adds " + right.phrase() + ", " + sameness(left.item()),
                elements,
                Map.of("a", left.id(), "b", right.id()),
                null,
                merges,
                List.of(left.location(), right.location()));
    }

    private static String sameness(ModelItem item) {
        if (item.identity == Identity.IDENTIFIER) {
            return "both with the same id";
        }
        if (item.handle.key().endsWith("/@" + item.feature)) {
            return "but there can be only one " + item.feature;
        }
        return item.text("name").isEmpty() ? "both with the same key" : "both with the same name";
    }

    /** The answer is there once the tour has run. */
    void want(SideLabels sides, List<Merge> merges, VersionQueryBatch queries) {
        Merge merge = sides.merge();
        Map<String, FileChange> onLeft = paths.isEmpty() ? Map.of() : changes(merge.base(), merge.left());
        if (onLeft.isEmpty()) {
            return;
        }
        changes(merge.base(), merge.right()).forEach((key, right) -> {
            FileChange left = onLeft.get(key);
            if (left != null && !Objects.equals(left.after(), right.after())) {
                queries.ask(merge.left(), workspace -> look(workspace, left, right, sides, merges));
            }
        });
    }

    /** By path, or for a new coArchi file by its model and identifier, as its name changes with its type. */
    private Map<String, FileChange> changes(String base, String side) {
        return changesByBaseAndSide.computeIfAbsent(List.of(base, side), pair -> {
            Map<String, FileChange> changes = new TreeMap<>();
            for (FileChange change : sides.of(base, side).values()) {
                String path = change.path();
                String identifier = change.before() == null ? ModelPaths.coArchiIdentifier(path) : null;
                if (change.after() != null && paths.contains(path)) {
                    changes.put(identifier == null ? path : ModelPaths.coArchiModel(path) + "#" + identifier, change);
                }
            }
            return changes;
        });
    }

    private void look(Workspace workspace, FileChange left, FileChange right, SideLabels sides, List<Merge> merges) {
        ModelFile file = workspace.file(left.path());
        if (file == null) {
            return;
        }
        List<String> blobs = Stream.of(left.before(), left.after(), right.after())
                .map(String::valueOf)
                .toList();
        for (Pair pair : pairsByBlobs.computeIfAbsent(blobs, key -> pairs(file.document, left, right))) {
            Merge merge = sides.merge();
            LocatedElement one = LocatedElement.of(merge.left(), workspace, file, pair.left());
            LocatedElement other = new LocatedElement(
                    merge.right(), right.path(), file.unit, pair.right(), workspace.id(file, pair.right().handle), "");
            List<String> elements =
                    Stream.of(one.id(), other.id()).distinct().sorted().toList();
            findings.add(finding(pair.level(), one, other, elements, sides, merges));
        }
    }

    private List<Pair> pairs(Document left, FileChange onLeft, FileChange onRight) {
        Optional<Document> right = sides.read(onRight.after(), left.schema);
        Optional<Document> base = sides.read(onLeft.before(), left.schema);
        if (right.isEmpty() || base.isEmpty()) {
            return List.of();
        }
        List<Pair> suspects = new ArrayList<>();
        for (ModelItem item : left.items()) {
            ModelItem namesake = right.get().item(item.handle.key());
            if (namesake != null
                    && base.get().item(item.handle.key()) == null
                    && item.mayBeAddedTwice()
                    && isUnseen(item, namesake, base.get())) {
                suspects.add(new Pair(Level.ERROR, item, namesake));
            }
        }
        Optional<Document> merged = suspects.isEmpty() || onLeft.before() == null
                ? Optional.empty()
                : LineMerge.of(
                                repository,
                                onLeft.before(),
                                Objects.requireNonNull(onLeft.after()),
                                Objects.requireNonNull(onRight.after()))
                        .flatMap(bytes -> sides.read(bytes, left.schema));
        return suspects.stream()
                .flatMap(pair -> confirmed(pair, merged).stream())
                .toList();
    }

    /** In two containers the graph shows them, and below a twin they go without saying. */
    private static boolean isUnseen(ModelItem left, ModelItem right, Document base) {
        if (!left.handle.type().equals(right.handle.type())) {
            return true;
        }
        return left.parent != null
                && right.parent != null
                && left.parent.handle.equals(right.parent.handle)
                && base.item(left.parent.handle.key()) != null;
    }

    /** Where git stops at the file, a person will see both, and may well keep one. */
    private static Optional<Pair> confirmed(Pair pair, Optional<Document> merged) {
        if (!pair.left().handle.equals(pair.right().handle)) {
            return Optional.of(pair);
        }
        if (merged.isPresent()) {
            return Optional.of(pair)
                    .filter(duplicates ->
                            merged.get().item(duplicates.left().handle.key() + "~2") != null);
        }
        return pair.left().sameAs(pair.right())
                ? Optional.empty()
                : Optional.of(new Pair(Level.WARNING, pair.left(), pair.right()));
    }

    List<MergeViolation> findings() {
        return findings.stream()
                .sorted(Comparator.comparing(found -> found.elements().get(0)))
                .toList();
    }
}
