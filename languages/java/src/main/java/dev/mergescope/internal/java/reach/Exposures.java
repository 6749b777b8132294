package dev.mergescope.internal.java.reach;

import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The files with a signature that names a type of one file, by the names under which code uses those signatures. */
final class Exposures {
    private final Set<SourceFile> files;
    private final List<SourceFile> usedUnnamed = new ArrayList<>();
    private final int[] names;
    private final List<List<SourceFile>> filesByName;

    /** For each file, the names of each such signature: none if code can use it without a name. */
    Exposures(Map<SourceFile, List<NameSet>> declared) {
        SortedMap<Integer, List<SourceFile>> byName = new TreeMap<>();
        declared.forEach((file, signatures) -> {
            if (signatures.contains(NameSet.NONE)) {
                usedUnnamed.add(file);
            } else {
                for (int name :
                        signatures.stream().reduce(NameSet.NONE, NameSet::with).hashCodes()) {
                    byName.computeIfAbsent(name, key -> new ArrayList<>(1)).add(file);
                }
            }
        });
        this.files = declared.keySet();
        this.names = byName.keySet().stream().mapToInt(Integer::intValue).toArray();
        this.filesByName = List.copyOf(byName.values());
    }

    Set<SourceFile> files() {
        return files;
    }

    /** A file may come more than once. */
    void forEachUsedBy(NameSet identifiers, Consumer<SourceFile> action) {
        usedUnnamed.forEach(action);
        int[] used = identifiers.hashCodes();
        int next = 0;
        for (int index = 0; index < names.length && next < used.length; index++) {
            while (next < used.length && used[next] < names[index]) {
                next++;
            }
            if (next < used.length && used[next] == names[index]) {
                filesByName.get(index).forEach(action);
            }
        }
    }
}
