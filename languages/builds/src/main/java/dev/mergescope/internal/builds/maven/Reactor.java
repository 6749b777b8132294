package dev.mergescope.internal.builds.maven;

import dev.mergescope.internal.builds.library.LibraryId;
import dev.mergescope.internal.builds.library.Requirement;
import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.builds.model.BuildModule;
import dev.mergescope.internal.builds.model.BuildTool;
import dev.mergescope.internal.builds.model.Lazy;
import dev.mergescope.internal.kind.Closure;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** The Maven modules of a commit or a merge. Each is read when it is asked for. Thread-safe. */
final class Reactor implements BuildTool {
    /** Most likely a test's input, which may be wrong on purpose. */
    private static final Pattern SAMPLE = Pattern.compile("(?:^|/)src/.*(?i:test|it/|sample|fixture|template)");

    final PomIndex index;
    final MavenReader reader;
    private final Map<String, EffectiveModule> effective = new ConcurrentHashMap<>();
    private final Map<String, BuildModule> modules = new ConcurrentHashMap<>();
    private final Supplier<Set<String>> built = new Lazy<>(this::aggregated);

    Reactor(BuildFiles files, MavenReader reader) {
        this.index = new PomIndex(files, reader);
        this.reader = reader;
    }

    @Override
    public Optional<BuildModule> moduleAt(String folder) {
        return Optional.of(BuildFiles.resolve(folder, "pom.xml"))
                .filter(index.files()::has)
                .map(this::described);
    }

    @Override
    public List<BuildModule> modules() {
        return index.paths().stream().map(this::described).toList();
    }

    EffectiveModule at(String path) {
        return effective.computeIfAbsent(path, key -> reader.module(index, path));
    }

    Optional<EffectiveModule> find(LibraryId id) {
        return index.find(id).map(this::at);
    }

    /** Whether {@code mvn}, run at the top and with its default profiles, builds the module. */
    boolean builds(String path) {
        return built.get().contains(path);
    }

    private Set<String> aggregated() {
        List<String> tops = index.paths().stream()
                .filter(path -> BuildFiles.upFrom(BuildFiles.folderOf(path)).stream()
                        .skip(1)
                        .noneMatch(above -> index.files().has(BuildFiles.resolve(above, "pom.xml"))))
                .toList();
        return Closure.of(
                tops,
                path -> at(path).submodules().stream()
                        .map(name -> PomIndex.pomAt(path, name))
                        .filter(index.files()::has));
    }

    private BuildModule described(String path) {
        return modules.computeIfAbsent(path, key -> describe(at(path)));
    }

    private BuildModule describe(EffectiveModule module) {
        Map<String, Map<String, String>> libraries = new TreeMap<>();
        for (Requirement required : module.pom().dependencies()) {
            if (index.find(required.id()).isEmpty()) {
                libraries
                        .computeIfAbsent(required.isForMain() ? "main" : "test", name -> new TreeMap<>())
                        .put(required.id().name(), required.id().version());
            }
        }
        ModuleClasspath classpath = new ModuleClasspath(module, this);
        return new BuildModule(
                "maven",
                module.folder(),
                module.id().artifact(),
                module.path(),
                List.of(classpath.sourceSet(false), classpath.sourceSet(true)),
                () -> libraries,
                new Lazy<>(() -> builds(module.path()) ? new PomReferences(module, this, index).all() : List.of()),
                () -> builds(module.path()) && !SAMPLE.matcher(module.path()).find() ? module.errors() : List.of());
    }
}
