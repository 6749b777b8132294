package dev.mergescope.internal.java.source;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Which paths declare which top-level types. Most commits leave that as it is, so snapshots share it. */
public final class Layout {
    private final Map<String, List<String>> byQualifiedName = new HashMap<>();
    private final Map<String, List<String>> byFileName = new HashMap<>();
    private final Map<Integer, List<String>> typesBySimpleName = new HashMap<>();
    private final NavigableMap<String, Integer> typesInPackage = new TreeMap<>();
    private final Set<String> repeatedNames = new HashSet<>();
    private final Set<String> qualifiedPaths = new HashSet<>();
    private final Set<String> pathsSharingIds = new HashSet<>();
    private final Set<String> reclassified = new HashSet<>();
    /** Shared with the layouts before and after this one. */
    private final Map<String, Map<String, Choice>> nearestByRoot;

    /** It holds for as long as the very list of paths does. */
    private record Choice(List<String> among, String path) {}

    Layout() {
        nearestByRoot = new ConcurrentHashMap<>();
    }

    /** The layout of {@code files}, which differ from those of the old one by what has gone and come. */
    Layout(Layout old, List<SourceFile> gone, List<SourceFile> come, Map<String, SourceFile> files) {
        nearestByRoot = old.byFileName.isEmpty() ? new ConcurrentHashMap<>() : old.nearestByRoot;
        byQualifiedName.putAll(old.byQualifiedName);
        byFileName.putAll(old.byFileName);
        typesBySimpleName.putAll(old.typesBySimpleName);
        typesInPackage.putAll(old.typesInPackage);
        repeatedNames.addAll(old.repeatedNames);
        qualifiedPaths.addAll(old.qualifiedPaths);
        pathsSharingIds.addAll(old.pathsSharingIds);
        gone.forEach(file -> enter(file, -1));
        come.forEach(file -> enter(file, 1));
        Stream.concat(gone.stream(), come.stream()).forEach(file -> {
            reclassified.add(file.path());
            namesakes(file).forEach(reclassified::addAll);
        });
        reclassified.forEach(path -> classify(path, files));
    }

    private void enter(SourceFile file, int step) {
        enter(byFileName, file.name(), file.path(), step);

        for (String type : Set.copyOf(file.topLevelTypes())) {
            String qualified = file.qualify(type);
            int copies = enter(byQualifiedName, qualified, file.path(), step);
            if (copies == 0 || (copies == 1 && step == 1)) {
                enter(typesBySimpleName, type.hashCode(), qualified, step);
            }
            mark(repeatedNames, qualified, copies > 1);
            typesInPackage.merge(file.packageName(), step, (count, more) -> count + more == 0 ? null : count + more);
        }
    }

    /** Lists are replaced, never changed, because older layouts share them. Gives the new length. */
    private static <K> int enter(Map<K, List<String>> index, K key, String value, int step) {
        List<String> values = new ArrayList<>(index.getOrDefault(key, List.of()));
        int position = Collections.binarySearch(values, value);
        if (step > 0) {
            values.add(-position - 1, value);
        } else {
            values.remove(position);
        }
        index.compute(key, (name, old) -> values.isEmpty() ? null : List.copyOf(values));
        return values.size();
    }

    private static void mark(Set<String> set, String member, boolean present) {
        if (present) {
            set.add(member);
        } else {
            set.remove(member);
        }
    }

    /** The paths with the file's name, and for each of its types those that declare it. */
    private List<List<String>> namesakes(SourceFile file) {
        List<List<String>> groups = new ArrayList<>(List.of(named(file.name())));
        file.topLevelTypes().forEach(type -> groups.add(declaring(file.qualify(type))));
        return groups;
    }

    private void classify(String path, Map<String, SourceFile> files) {
        SourceFile file = files.get(path);
        boolean inOtherModule = false;
        boolean inSameModule = false;
        for (List<String> group : file == null ? List.<List<String>>of() : namesakes(file)) {
            for (String other : group) {
                boolean same = requireNonNull(files.get(other))
                        .module()
                        .equals(requireNonNull(file).module());
                inOtherModule |= !same;
                inSameModule |= same && !other.equals(path);
            }
        }
        mark(qualifiedPaths, path, inOtherModule);
        mark(pathsSharingIds, path, inSameModule);
    }

    /** The paths that declare a top-level type, sorted. */
    public List<String> declaring(String qualifiedName) {
        return byQualifiedName.getOrDefault(qualifiedName, List.of());
    }

    /** Remembers which of the paths that declare a type is meant under a source root. */
    @SuppressWarnings("ReferenceEquality")
    String nearest(String qualifiedName, List<String> paths, String root, Supplier<String> choose) {
        Map<String, Choice> choices = nearestByRoot.computeIfAbsent(root, absent -> new ConcurrentHashMap<>());
        Choice choice = choices.get(qualifiedName);
        if (choice == null || choice.among() != paths) {
            choice = new Choice(paths, choose.get());
            choices.put(qualifiedName, choice);
        }
        return choice.path();
    }

    /** The paths that declare a top-level type of this name, in any package, sorted. */
    public List<String> declaringSimpleName(String name) {
        return typesNamed(name.hashCode()).stream()
                .filter(type -> type.equals(name) || type.endsWith("." + name))
                .flatMap(type -> declaring(type).stream())
                .sorted()
                .toList();
    }

    /** The qualified names of the top-level types whose simple names have this hash code. */
    public List<String> typesNamed(int hashCode) {
        return typesBySimpleName.getOrDefault(hashCode, List.of());
    }

    List<String> named(String fileName) {
        return byFileName.getOrDefault(fileName, List.of());
    }

    public boolean hasPackage(String name) {
        return typesInPackage.containsKey(name);
    }

    public boolean hasPackageAtOrBelow(String name) {
        String below = typesInPackage.ceilingKey(name + ".");
        return hasPackage(name) || (below != null && below.startsWith(name + "."));
    }

    /** The qualified names that several files declare. */
    public Set<String> repeatedNames() {
        return repeatedNames;
    }

    /** The files whose ids name their module, because another module has the same file or type. */
    public Set<String> qualifiedPaths() {
        return qualifiedPaths;
    }

    /** The paths that are qualified, or share ids, in only one of this layout and the one that it was made from. */
    public List<String> reclassifiedSince(Layout old) {
        return equals(old)
                ? List.of()
                : reclassified.stream()
                        .filter(path -> qualifiedPaths.contains(path) != old.qualifiedPaths.contains(path)
                                || pathsSharingIds.contains(path) != old.pathsSharingIds.contains(path))
                        .toList();
    }

    /** The files with which another one of their module has a name in common. */
    public Set<String> pathsSharingIds() {
        return pathsSharingIds;
    }
}
