package dev.mergescope.internal.builds.model;

import dev.mergescope.internal.builds.model.BuildModule.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The build of a commit or a merge. Its files are read when something is asked. Thread-safe. */
public final class Build {
    public static final Build NONE = new Build(new BuildFiles(new TreeMap<>(), blob -> Optional.empty()), List::of);

    private final BuildFiles files;
    private final Supplier<List<BuildTool>> tools;
    private final Map<String, Optional<SourceSet>> byRoot = new ConcurrentHashMap<>();
    private final Map<String, String> boundaries = new ConcurrentHashMap<>();

    public Build(BuildFiles files, Supplier<List<BuildTool>> tools) {
        this.files = files;
        this.tools = new Lazy<>(tools);
    }

    public BuildFiles files() {
        return files;
    }

    public boolean isEmpty() {
        return files.blobs().isEmpty();
    }

    public boolean hasSameFiles(Build other) {
        return equals(other) || files.blobs().equals(other.files.blobs());
    }

    public List<BuildModule> modules() {
        return tools.get().stream().flatMap(tool -> tool.modules().stream()).toList();
    }

    /** The files of which nothing is known. */
    public List<Refusal> unreadable() {
        return modules().stream()
                .flatMap(module -> module.errors().get().stream())
                .filter(Refusal::isUnreadable)
                .distinct()
                .toList();
    }

    /** The nearest module around a source root. Nothing if two tools build it, since either may be out of date. */
    public Optional<BuildModule> moduleOf(String root) {
        for (String folder : BuildFiles.upFrom(root)) {
            List<BuildModule> modules = new ArrayList<>(1);
            for (BuildTool tool : tools.get()) {
                tool.moduleAt(folder).ifPresent(modules::add);
            }
            if (!modules.isEmpty()) {
                return modules.size() == 1 ? Optional.of(modules.get(0)) : Optional.empty();
            }
        }
        return Optional.empty();
    }

    public Optional<SourceSet> sourceSetOf(String root) {
        return byRoot.computeIfAbsent(
                root,
                key -> moduleOf(root).stream()
                        .flatMap(module -> module.sourceSets().stream())
                        .filter(set -> set.folders().contains(root))
                        .findFirst());
    }

    /** What the files under a source root are compiled against. */
    public Classpath classpathOf(String root) {
        return sourceSetOf(root).map(set -> set.classpath().get()).orElse(Classpath.UNKNOWN);
    }

    /** How the files under a source root are compiled. */
    public CompilerFlags flagsOf(String root) {
        return sourceSetOf(root)
                .map(SourceSet::flags)
                .or(() -> moduleOf(root).map(module -> toolOf(module).flagsOfOtherRoot(module, root)))
                .orElse(CompilerFlags.UNKNOWN);
    }

    /** The folder outside of which code under a source root sees only what its classpath names. */
    public String boundaryOf(String root) {
        return boundaries.computeIfAbsent(
                root,
                key -> moduleOf(root)
                        .map(module -> toolOf(module).boundaryOf(module))
                        .orElse(""));
    }

    private BuildTool toolOf(BuildModule module) {
        return tools.get().stream()
                .filter(tool -> tool.moduleAt(module.folder()).isPresent())
                .findFirst()
                .orElseThrow();
    }

    /** Whether code under one source root can use that under another. A plugin may add any root that no module names. */
    public boolean sees(String fromRoot, String root) {
        if (fromRoot.equals(root)) {
            return true;
        }
        Classpath classpath = classpathOf(fromRoot);
        return classpath.folders().contains(root)
                || (BuildFiles.isWithin(root, boundaryOf(fromRoot))
                        && (!classpath.isCertain() || sourceSetOf(root).isEmpty()));
    }
}
