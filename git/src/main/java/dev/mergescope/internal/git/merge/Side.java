package dev.mergescope.internal.git.merge;

import dev.mergescope.internal.git.FileChange;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What one side did since the base.
 *
 * @param renames old paths to new ones, as far as they matter to the other side
 * @param movedFolders the folders that this side moved away and to which the other side adds files
 */
record Side(SortedMap<String, FileChange> changes, Map<String, String> renames, Set<String> movedFolders) {
    static Side of(
            SortedMap<String, FileChange> changes,
            Map<String, FileChange> others,
            Renames detector,
            Predicate<String> hasFolder) {
        Set<String> addedTo = new HashSet<>();
        others.values().stream()
                .filter(change -> change.before() == null && !changes.containsKey(change.path()))
                .forEach(change -> addedTo.add(folderOf(change.path())));
        Map<String, Boolean> gone = new HashMap<>();
        Set<String> wanted = new HashSet<>();
        for (FileChange change : changes.values()) {
            String folder = folderOf(change.path());
            if (change.after() == null) {
                boolean inGoneFolder = addedTo.contains(folder)
                        && !folder.isEmpty()
                        && gone.computeIfAbsent(folder, path -> !hasFolder.test(path));
                if (inGoneFolder || others.containsKey(change.path())) {
                    wanted.add(change.path());
                }
            }
        }
        Map<String, String> renames = detector.find(changes.values(), wanted);
        Set<String> movedFolders = new HashSet<>();
        renames.keySet().stream()
                .map(Side::folderOf)
                .filter(folder -> gone.getOrDefault(folder, false))
                .forEach(movedFolders::add);
        return new Side(changes, renames, movedFolders);
    }

    static String folderOf(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    /** This side's path for a file of the base. */
    String pathOf(String basePath) {
        return renames.getOrDefault(basePath, basePath);
    }

    /** The blob at a path that this side changed. */
    @Nullable
    String blobAt(String path) {
        FileChange change = changes.get(path);
        return change == null ? null : change.after();
    }

    List<String> added() {
        return changes.values().stream()
                .filter(change -> change.before() == null)
                .map(FileChange::path)
                .toList();
    }

    boolean addsBelow(String folder) {
        return changes.subMap(folder + "/", folder + "0").values().stream().anyMatch(change -> change.after() != null);
    }
}
