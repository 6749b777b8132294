package dev.mergescope.internal.java.source;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Which paths declare which top-level types. Most commits leave that as it is, so snapshots share it. */
public final class Layout {
    private final Map<String, List<String>> byQualifiedName = new HashMap<>();
    private final Map<Integer, List<String>> bySimpleName = new HashMap<>();
    private final Map<String, List<String>> byFileName = new HashMap<>();
    private final Set<String> packages = new HashSet<>();
    private final Set<String> packagePrefixes = new HashSet<>();
    private final Set<String> repeatedNames = new TreeSet<>();
    private final Set<String> repeatedPaths = new HashSet<>();
    private final Set<String> qualifiedPaths = new HashSet<>();

    Layout(Map<String, SourceFile> files) {
        for (SourceFile file : files.values()) {
            add(byFileName, file.name(), file);
            for (String type : file.outline().topLevelTypes()) {
                String qualified = file.outline().qualify(type);
                add(bySimpleName, type.hashCode(), file);
                if (add(byQualifiedName, qualified, file) > 1) {
                    repeatedNames.add(qualified);
                }
                addPackage(file.outline().packageName());
            }
        }
        repeatedNames.forEach(name -> repeatedPaths.addAll(declaring(name)));
        qualifyClashes(byFileName.values(), files);
        qualifyClashes(repeatedNames.stream().map(this::declaring).toList(), files);
    }

    private void addPackage(String name) {
        if (packages.add(name)) {
            for (int end = name.length(); end > 0; end = name.lastIndexOf('.', end - 1)) {
                packagePrefixes.add(name.substring(0, end));
            }
        }
    }

    private static <K> int add(Map<K, List<String>> index, K key, SourceFile file) {
        List<String> paths = index.computeIfAbsent(key, absent -> new ArrayList<>(1));
        if (!paths.contains(file.path())) {
            paths.add(file.path());
            paths.sort(Comparator.naturalOrder());
        }
        return paths.size();
    }

    private void qualifyClashes(Collection<List<String>> groups, Map<String, SourceFile> files) {
        for (List<String> paths : groups) {
            if (paths.size() > 1
                    && paths.stream()
                                    .map(files::get)
                                    .map(SourceFile::module)
                                    .distinct()
                                    .count()
                            > 1) {
                qualifiedPaths.addAll(paths);
            }
        }
    }

    /** The paths that declare a top-level type, sorted. */
    public List<String> declaring(String qualifiedName) {
        return byQualifiedName.getOrDefault(qualifiedName, List.of());
    }

    /** The paths that may declare a top-level type of this name, in any package. */
    public List<String> declaringSimpleName(String name) {
        return declaringSimpleName(name.hashCode());
    }

    List<String> declaringSimpleName(int hashCode) {
        return bySimpleName.getOrDefault(hashCode, List.of());
    }

    List<String> named(String fileName) {
        return byFileName.getOrDefault(fileName, List.of());
    }

    public boolean hasPackage(String name) {
        return packages.contains(name);
    }

    public boolean hasPackageAtOrBelow(String name) {
        return packagePrefixes.contains(name);
    }

    /** The qualified names that several files declare. */
    public Set<String> repeatedNames() {
        return repeatedNames;
    }

    /** Whether the file shares a name with another, and so may be meant in one place and not in the next. */
    boolean isRepeated(String path) {
        return repeatedPaths.contains(path) || qualifiedPaths.contains(path);
    }

    /** The files whose ids name their module, because another module has the same file or type. */
    public Set<String> qualifiedPaths() {
        return qualifiedPaths;
    }
}
