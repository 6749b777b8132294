package dev.mergescope.internal.keys;

import dev.mergescope.Change;
import dev.mergescope.TypeGraph;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyReference;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import dev.mergescope.internal.keys.tree.KeysEdition;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extractor;
import dev.mergescope.internal.kind.Phrases;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Renders what a commit can have changed, before and after, and gives the difference. */
final class KeysExtractor implements Extractor {
    /** The note with the groups of rules that the store has entries for. */
    static final String RULE_GROUPS = "ruleFiles";

    /** The group for what may be meant as it is, and so counts only where a merge is to blame. */
    static final String DOUBTFUL = "doubtful";

    private static final String EDITION = "edition";
    private static final int MOST_CONFIG_BYTES = 1 << 20;

    private final FileTrees trees;
    private final Optional<EntrySlice> slice;
    private final Optional<Set<String>> pathsOfSlice;
    private final boolean isTemporary;
    private final Set<String> ruleGroups = new TreeSet<>();

    /** A step mostly continues from the one before, whose rendering is then at hand. */
    private final Map<KeyFormat, Map.Entry<String, KeyElements>> lastRendered = new HashMap<>();

    KeysExtractor(FileTrees trees, Extraction extraction) {
        Map<String, String> notes = extraction.notes();
        KeysEdition edition = notes.containsKey(RULE_GROUPS)
                ? KeysEdition.valueOf(notes.getOrDefault(EDITION, KeysEdition.FIRST.name()))
                : trees.edition();
        this.trees = edition == trees.edition() ? trees : new FileTrees(trees.repository(), edition, trees.teamKeys());
        this.slice = extraction
                .slice()
                .filter(paths -> !extraction.needsUses())
                .map(paths -> EntrySlice.of(trees, extraction.steps(), paths));
        this.pathsOfSlice = slice.<Set<String>>map(
                        some -> some.ids().stream().map(KeyedIds::pathOf).collect(Collectors.toSet()))
                .or(extraction::slice);
        if (extraction.needsUses()) {
            extraction
                    .steps()
                    .forEach(step -> trees.changes(step.parent(), step.commit()).stream()
                            .filter(file -> isRead(file.path()))
                            .flatMap(file -> UnreadableFiles.warningOn(file, Phrases.commit(step.commit()), trees))
                            .forEach(extraction.progress()::warn));
        }
        this.isTemporary = extraction.isTemporary();
        notes.getOrDefault(RULE_GROUPS, "").lines().forEach(ruleGroups::add);
    }

    @Override
    public Change change(Extraction.Step step) {
        if (pathsOfSlice.filter(Set::isEmpty).isPresent()) {
            return Change.NONE;
        }
        List<FileChange> changes = trees.changes(step.parent(), step.commit());
        Optional<String> parent = Optional.ofNullable(step.parent());
        KeyElements before = new KeyElements();
        KeyElements after = new KeyElements();
        for (KeyFormat format : KeyFormats.applyingTo(trees, step.parent(), step.commit())) {
            if (format.spansFiles() && format.isAffectedBy(changes, trees)) {
                parent.ifPresent(commit -> before.addAll(render(format, commit)));
                after.addAll(render(format, step.commit()));
            }
        }
        Set<String> paths = changes.stream()
                .filter(change -> isRead(change.path())
                        && (change.before() == null || change.after() == null || isConfig(change.path())))
                .map(FileChange::path)
                .collect(Collectors.toCollection(TreeSet::new));
        if (paths.stream().anyMatch(KeysExtractor::isConfig)
                && parent.filter(commit -> largestListed(trees.of(commit)) != largestListed(trees.of(step.commit())))
                        .isPresent()) {
            paths.addAll(filesOf(KeyFormats.CONFIG, trees.of(step.commit())));
        }
        if (!paths.isEmpty()) {
            parent.ifPresent(commit -> renderFiles(trees.of(commit), paths, before));
            renderFiles(trees.of(step.commit()), paths, after);
        }
        return before.changeTo(after);
    }

    private boolean isRead(String path) {
        return pathsOfSlice.map(paths -> paths.contains(path)).orElse(true);
    }

    private static boolean isConfig(String path) {
        return KeyFormats.CONFIG.parserOf(path).isPresent();
    }

    private List<String> filesOf(KeyFormat format, FileTree tree) {
        return format.filesIn(tree).stream().filter(this::isRead).toList();
    }

    private KeyElements render(KeyFormat format, String commit) {
        Map.Entry<String, KeyElements> last = lastRendered.get(format);
        if (last != null && last.getKey().equals(commit)) {
            return last.getValue();
        }
        KeyElements elements = new KeyElements();
        FileTree tree = trees.of(commit);
        filesOf(format, tree).forEach(path -> add(path, format.entries(tree, path), tree, elements));
        lastRendered.put(format, Map.entry(commit, elements));
        return elements;
    }

    private void add(String path, List<KeyedEntry> entries, FileTree tree, KeyElements elements) {
        boolean isFixture = tree.isFixture(path);
        for (KeyedEntry entry : slice.map(some -> some.among(entries)).orElse(entries)) {
            entry.definitions().forEach(key -> ruleGroups.add(key.rule().group()));
            entry.reference()
                    .ifPresent(reference -> ruleGroups.add(reference.rule().group()));
            if (isTemporary && (isFixture || entry.hasReference(KeyReference.Status.ABSENT))) {
                ruleGroups.add(DOUBTFUL);
            }
            elements.addEntry(entry, isFixture, slice.isEmpty());
        }
    }

    private void renderFiles(FileTree tree, Set<String> paths, KeyElements elements) {
        for (String path : paths) {
            elements.addFolders(path, folder -> tree.pathsBelow(folder).stream().anyMatch(this::isRead));
            if (tree.blob(path).isPresent()) {
                boolean omitted = pathsOfSlice.isEmpty() && isConfig(path) && tree.size(path) > largestListed(tree);
                elements.addFile(path, omitted);
                add(
                        path,
                        omitted ? KeyFormats.CONFIG.entries(tree, path) : KeyFormats.CONFIG.allEntries(tree, path),
                        tree,
                        elements);
            }
        }
    }

    /**
     * Configuration files up to this size have all their keys in the model, and larger ones only the repeated keys. It is
     * a power of two, so that it seldom changes from one commit to the next.
     */
    private long largestListed(FileTree tree) {
        return tree.derived(this, "largest", () -> {
            List<Long> sizes =
                    filesOf(KeyFormats.CONFIG, tree).stream().map(tree::size).toList();
            long limit = MOST_CONFIG_BYTES / 4;
            while (sumUpTo(limit, sizes) > MOST_CONFIG_BYTES) {
                limit /= 2;
            }
            return limit;
        });
    }

    private static long sumUpTo(long limit, List<Long> sizes) {
        return sizes.stream().filter(size -> size <= limit).reduce(0L, Long::sum);
    }

    @Override
    public TypeGraph types() {
        return pathsOfSlice.filter(Set::isEmpty).isPresent() ? TypeGraph.EMPTY : KeyElements.TYPES;
    }

    @Override
    public Map<String, String> notes() {
        String edition = trees.edition().name();
        return Map.of(RULE_GROUPS, String.join("\n", ruleGroups), EDITION, edition);
    }

    @Override
    public void close() {}
}
