package dev.mergescope.internal.builds.gradle;

import com.github.benmanes.caffeine.cache.Interner;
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

/** What the scripts have said of one project so far. */
final class ProjectState {
    private static final Interner<ProjectState> FINISHED = Interner.newWeakInterner();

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

    void declare(String configuration, DeclaredDependency dependency) {
        dependencies.computeIfAbsent(configuration, key -> new ArrayList<>()).add(dependency);
    }

    ProjectState copy() {
        ProjectState copy = new ProjectState();
        copy.properties.putAll(properties);
        copy.plugins.addAll(plugins);
        copy.appliedScripts.addAll(appliedScripts);
        dependencies.forEach((name, declared) -> copy.dependencies.put(name, new ArrayList<>(declared)));
        extended.forEach((name, others) -> copy.extended.put(name, new HashSet<>(others)));
        copy.sourceFolders.putAll(sourceFolders);
        copy.compiler.takeOver(compiler);
        copy.references.addAll(references);
        copy.doubts.addAll(doubts);
        copy.repackages = repackages;
        return copy;
    }

    /** An equal state that the builds of all commits share, and that must not be changed any more. */
    ProjectState finished() {
        return FINISHED.intern(this);
    }

    /** With their order, where that shows in a classpath or a message. */
    private List<Object> parts() {
        return List.of(
                properties,
                plugins,
                appliedScripts,
                List.copyOf(dependencies.entrySet()),
                extended,
                sourceFolders,
                compiler.state(),
                references,
                List.copyOf(doubts),
                repackages);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ProjectState state && parts().equals(state.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }
}
