package dev.mergescope.internal.builds.gradle;

import dev.mergescope.internal.builds.model.BuildFiles;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A project's place in its build. It is filled on one thread, and only read afterwards. */
final class GradleProject {
    final @Nullable GradleProject parent;
    String name;
    String folder;
    String file = "";
    ProjectState state = new ProjectState();

    /** By name. */
    final Map<String, GradleProject> children = new LinkedHashMap<>();

    GradleProject(@Nullable GradleProject parent, String name, String folder) {
        this.parent = parent;
        this.name = name;
        this.folder = folder;
        rename(name);
    }

    void rename(String newName) {
        if (parent != null) {
            parent.children.remove(name, this);
            parent.children.putIfAbsent(newName, this);
        }
        name = newName;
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
        Optional<Object> own = state.properties.get(key);
        return own != null ? own : parent == null ? Optional.empty() : parent.property(key);
    }

    boolean hasProperty(String key) {
        return state.properties.containsKey(key) || (parent != null && parent.hasProperty(key));
    }

    List<String> foldersOf(String sourceSet) {
        List<String> set = state.sourceFolders.get(sourceSet);
        return set != null ? set : List.of((folder.isEmpty() ? "" : folder + "/") + "src/" + sourceSet + "/java");
    }

    /** The path from the top of the repository. A value that starts with a slash is such a path already. */
    String resolve(String path) {
        return BuildFiles.resolve(path.startsWith("/") ? "" : folder, path);
    }

    /** What a script can tell of the project by depending on it. */
    List<Object> asDependency() {
        return List.of(path(), folder, state.plugins.contains("java-platform"));
    }

    /** What a script can read of this project and of those above it. */
    List<Object> values() {
        return List.of(name, folder, new HashMap<>(state.properties), parent == null ? List.of() : parent.values());
    }
}
