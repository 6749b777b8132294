package dev.mergescope.internal.git.merge;

import static dev.mergescope.internal.git.merge.FileVersions.BASE;
import static dev.mergescope.internal.git.merge.FileVersions.LEFT;
import static dev.mergescope.internal.git.merge.FileVersions.RIGHT;

import dev.mergescope.internal.git.merge.RenameCandidates.Relevance;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Walks the trees of the base and both sides, and collects what differs. */
final class TreeComparison {
    final NavigableMap<String, FileVersions> files = new TreeMap<>();

    private final Trees trees;
    private final @Nullable TreeEntry[] roots;
    private final List<RenameCandidates> changes = List.of(new RenameCandidates(), new RenameCandidates());

    /** Git visits the folders that only one side changed last, and its order decides between equally good renames. */
    private final List<Map<String, Runnable>> postponed = List.of(new LinkedHashMap<>(), new LinkedHashMap<>());

    /** Whether some path is a folder in one tree and a file in another. */
    private boolean meetsFile;

    TreeComparison(Trees trees, @Nullable TreeEntry base, TreeEntry left, TreeEntry right) {
        this.trees = trees;
        this.roots = new @Nullable TreeEntry[] {base, left, right};
        visitFolder("", roots, false, false);
        // The result is told as changes to the left side, whose own changes matter only where they may meet the
        // other's.
        if (meetsFile
                || !changes(LEFT).relevant.isEmpty()
                || changes(RIGHT).deletedFolders.containsValue(Relevance.FOR_ITSELF)) {
            visitPostponed(LEFT);
        }
        visitPostponed(RIGHT);
    }

    RenameCandidates changes(int side) {
        return changes.get(side - LEFT);
    }

    FileVersions at(String path) {
        return files.computeIfAbsent(path, key -> new FileVersions(path, new TreeEntry[3]));
    }

    /** Whether the side's commit has the file or folder. */
    boolean has(int side, String path) {
        return trees.find(Objects.requireNonNull(roots[side]), path) != null;
    }

    private void visitPostponed(int side) {
        Map<String, Runnable> visits = postponed.get(side - LEFT);
        HashOrder.of(visits.keySet())
                .forEach(folder -> Objects.requireNonNull(visits.get(folder)).run());
    }

    /** Within a relevant folder, which one side deleted and the other adds to, every rename matters. */
    private void visitFolder(String folder, @Nullable TreeEntry[] versions, boolean inRelevantFolder, boolean late) {
        SortedMap<String, @Nullable TreeEntry[]> children = children(versions);
        boolean relevant = noteDeletion(folder, versions, children, inRelevantFolder);
        for (Map.Entry<String, @Nullable TreeEntry[]> child : children.entrySet()) {
            @Nullable TreeEntry[] entries = child.getValue();
            String path = folder + child.getKey();
            int onlyChanger = same(entries, BASE, LEFT) ? RIGHT : same(entries, BASE, RIGHT) ? LEFT : BASE;
            if (!path.endsWith("/")) {
                meetsFile |= children.containsKey(child.getKey() + "/");
                visitFile(path, entries, onlyChanger, relevant);
            } else if (onlyChanger == BASE || relevant || late || meetsNewFile(children, child.getKey(), onlyChanger)) {
                visitFolder(path, entries, relevant, late);
            } else {
                postponed.get(onlyChanger - LEFT).put(path, () -> visitFolder(path, entries, false, true));
            }
        }
    }

    /** By name, the entries that are not the same in all three folders. */
    private SortedMap<String, @Nullable TreeEntry[]> children(@Nullable TreeEntry[] versions) {
        SortedMap<String, @Nullable TreeEntry[]> children = new TreeMap<>();
        for (int stage = BASE; stage <= RIGHT; stage++) {
            for (Map.Entry<String, TreeEntry> child :
                    trees.entries(versions[stage]).entrySet()) {
                children.computeIfAbsent(child.getKey(), name -> new TreeEntry[3])[stage] = child.getValue();
            }
        }
        children.values().removeIf(entries -> same(entries, BASE, LEFT) && same(entries, BASE, RIGHT));
        return children;
    }

    /** Tells whether the folder is relevant, or lies in one that is. */
    private boolean noteDeletion(
            String folder,
            @Nullable TreeEntry[] versions,
            Map<String, @Nullable TreeEntry[]> children,
            boolean inRelevantFolder) {
        Relevance relevance = inRelevantFolder ? Relevance.FOR_PARENT : Relevance.NONE;
        for (int side = LEFT; side <= RIGHT; side++) {
            if (versions[BASE] != null && versions[side] == null) {
                boolean addedTo = children.entrySet().stream()
                        .anyMatch(child -> !child.getKey().endsWith("/") && child.getValue()[BASE] == null);
                relevance = addedTo ? Relevance.FOR_ITSELF : relevance;
                changes(side).deletedFolders.put(folder, relevance);
            }
        }
        return relevance != Relevance.NONE;
    }

    /** Whether the side adds a folder where the other side adds, changes or deletes a file. */
    private static boolean meetsNewFile(Map<String, @Nullable TreeEntry[]> children, String folder, int side) {
        @Nullable TreeEntry[] file = children.get(folder.substring(0, folder.length() - 1));
        return file != null && !same(file, BASE, FileVersions.other(side));
    }

    private void visitFile(String path, @Nullable TreeEntry[] entries, int onlyChanger, boolean inRelevantFolder) {
        FileVersions file = new FileVersions(path, entries);
        files.put(path, file);
        if (onlyChanger != BASE && file.has(BASE)) {
            file.winner = onlyChanger;
        } else if (file.has(LEFT) && same(entries, LEFT, RIGHT)) {
            file.winner = LEFT;
        }
        for (int side = LEFT; side <= RIGHT; side++) {
            TreeEntry before = entries[BASE];
            TreeEntry after = entries[side];
            if (before == null && after != null) {
                changes(side).added.put(path, after);
            } else if (before != null && after == null) {
                changes(side).deleted.put(path, before);
                if (onlyChanger != side) {
                    changes(side).contested.add(path);
                }
                if (onlyChanger != side || inRelevantFolder) {
                    changes(side).relevant.add(path);
                }
            }
        }
    }

    private static boolean same(@Nullable TreeEntry[] entries, int one, int another) {
        return Objects.equals(entries[one], entries[another]);
    }
}
