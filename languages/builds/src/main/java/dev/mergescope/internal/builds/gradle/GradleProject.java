package dev.mergescope.internal.builds.gradle;

import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.builds.model.BuildReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the scripts have said of one project so far. It is filled on one thread, and only read afterwards. */
final class GradleProject {
    final @Nullable GradleProject parent;
    String name;
    String folder;
    String file = "";

    /** Its extra properties. One whose value is not known is there, and empty. */
    final Map<String, Optional<Object>> properties = new HashMap<>();

    final Set<String> plugins = new LinkedHashSet<>();
    final Set<String> appliedScripts = new HashSet<>();
    final Map<String, List<DeclaredDependency>> dependencies = new LinkedHashMap<>();

    /** By configuration, those that it extends. The key "*" stands for all. */
    final Map<String, Set<String>> extended = new HashMap<>();

    final Map<String, List<String>> sourceFolders = new HashMap<>();
    final CompilerSettings compiler = new CompilerSettings();
    final List<BuildReference> references = new ArrayList<>();
    final Set<String> doubts = new LinkedHashSet<>();

    /** Whether its jar may hold other classes than its own. */
    boolean repackages;

    /** Whether its jar may hold the classes of its dependencies. */
    boolean shades() {
        return plugins.stream().anyMatch(id -> id.endsWith("shadow"));
    }

    GradleProject(@Nullable GradleProject parent, String name, String folder) {
        this.parent = parent;
        this.name = name;
        this.folder = folder;
    }

    /** As in {@code :sdk:trace}. */
    String path() {
        return parent == null ? ":" : (parent.parent == null ? "" : parent.path()) + ":" + name;
    }

    GradleProject root() {
        return parent == null ? this : parent.root();
    }

    boolean isBelow(GradleProject other) {
        return parent != null && (parent.equals(other) || parent.isBelow(other));
    }

    Optional<Object> property(String key) {
        Optional<Object> own = properties.get(key);
        return own != null ? own : parent == null ? Optional.empty() : parent.property(key);
    }

    boolean hasProperty(String key) {
        return properties.containsKey(key) || (parent != null && parent.hasProperty(key));
    }

    List<String> foldersOf(String sourceSet) {
        return sourceFolders.getOrDefault(sourceSet, List.of(BuildFiles.resolve(folder, "src/" + sourceSet + "/java")));
    }

    void declare(String configuration, DeclaredDependency dependency) {
        dependencies.computeIfAbsent(configuration, key -> new ArrayList<>()).add(dependency);
    }
}
