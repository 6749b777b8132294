package dev.mergescope.internal.builds.gradle;

import dev.mergescope.internal.builds.gradle.ScriptStatement.Segment;
import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.builds.model.BuildModule.Refusal;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One build: the projects of a settings script, as their scripts configure them. It is read on one thread. */
final class GradleBuild {
    static final int MOST_STEPS = 3_000_000;
    private static final Set<String> JAVA_PLUGINS =
            Set.of("java", "java-library", "application", "groovy", "scala", "war", "org.jetbrains.kotlin.jvm");

    final GradleFiles scripts;
    final GradleProject root;
    final List<String> compileTasks;
    final List<GradleProject> projects = new ArrayList<>();
    final Catalogs catalogs = new Catalogs();
    final OptionFunctions functions = new OptionFunctions();
    final Map<String, String> pluginVersions = new HashMap<>();
    /** They hold for every project. */
    final Set<String> doubts = new LinkedHashSet<>();

    private final Set<Refusal> unreadable = new LinkedHashSet<>();
    private final Deque<Runnable> deferred = new ArrayDeque<>();
    boolean knowsAllProjects = true;
    boolean isComposite;
    int steps;

    /** That of the project's script which is running. */
    ScriptTrace trace = new ScriptTrace(false);

    /** The options of the given compile tasks are followed. */
    GradleBuild(GradleFiles scripts, String folder, List<String> compileTasks) {
        this.compileTasks = compileTasks;
        this.scripts = scripts;
        this.root = new GradleProject(null, BuildFiles.nameOf(folder), folder);
        projects.add(root);
    }

    GradleBuild read() {
        readProperties(root);
        addCatalog("libs", BuildFiles.resolve(root.folder, "gradle/libs.versions.toml"));
        Optional<String> settings = scripts.named(root.folder, "settings");
        settings.ifPresent(path -> parsed(path)
                .ifPresentOrElse(
                        block -> new SettingsScript(this, ScriptScope.top(this, root, path, true))
                                .run(block.statements()),
                        () -> knowsAllProjects = false));
        findBuildFiles();
        projects.stream().skip(1).forEach(this::readProperties);
        projects.stream()
                .filter(project -> !project.file.isEmpty())
                .forEach(project -> scripts.traces().configure(this, project));
        while (!deferred.isEmpty()) {
            deferred.pop().run();
        }
        functions.noteOtherUses(this);
        root.state.references.addAll(catalogs.lost());
        for (GradleProject project : projects) {
            project.state.doubts.addAll(doubts);
            project.state = project.state.finished();
            project.file = project.file.isEmpty() ? settings.orElse(root.file) : project.file;
        }
        return this;
    }

    private void readProperties(GradleProject project) {
        String path = BuildFiles.resolve(project.folder, "gradle.properties");
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(scripts.files().textOf(path)));
            properties.forEach((key, value) -> project.state.properties.put(key.toString(), Optional.of(value)));
        } catch (IOException | IllegalArgumentException e) {
            unreadable.add(new Refusal(path, 0, String.valueOf(e.getMessage()), true));
        }
    }

    /** A script that no project has is taken for that of a project which the settings include by code. */
    private void findBuildFiles() {
        for (GradleProject project : projects) {
            project.file = project.file.isEmpty()
                    ? scripts.buildFileOf(project.folder, project.name).orElse("")
                    : BuildFiles.resolve(project.folder, project.file);
        }
        Set<String> known = projects.stream().map(project -> project.folder).collect(Collectors.toSet());
        List<String> others = scripts.projectFolders(root.folder).stream()
                .filter(folder -> !known.contains(folder))
                .toList();
        for (String folder : knowsAllProjects ? List.<String>of() : others) {
            GradleProject presumed = new GradleProject(root, "?" + folder, folder);
            presumed.file = scripts.named(folder, "build").orElseThrow();
            presumed.state.doubts.add(
                    "only running the settings would tell whether " + presumed.file + " is part of the build");
            projects.add(presumed);
        }
        knowsAllProjects &= others.isEmpty();
    }

    /** What any script can read of the build as a whole. */
    List<Object> stateForScripts() {
        return List.of(catalogs.state(), knowsAllProjects, scripts.hasOwnPlugins(), functions.isEmpty());
    }

    void run(String script, GradleProject project, boolean certain) {
        if (project.state.appliedScripts.add(script)) {
            ScriptScope scope = ScriptScope.top(this, project, script, certain);
            scope.ask(here -> here.build().scripts.files().blobAt(script));
            parsed(script)
                    .ifPresentOrElse(
                            block -> ProjectScript.run(block.statements(), scope),
                            () -> (project.parent == null ? doubts : project.state.doubts)
                                    .add(script + " cannot be read"));
        }
    }

    private Optional<ScriptStatement.Block> parsed(String script) {
        Optional<ScriptStatement.Block> block = scripts.script(script);
        if (block.isEmpty()) {
            trace.abandon();
            unreadable.add(new Refusal(script, 0, "a bracket, a string or a comment seems to be left open", true));
        }
        return block;
    }

    /** Bounds the work that nested loops can ask for. */
    boolean takeStep(ScriptScope scope, int line) {
        if (++steps == MOST_STEPS) {
            doubts.add(scope.doubtAt(line));
            unreadable.add(
                    new Refusal(scope.script(), 0, "the scripts take more than the limit of 3,000,000 steps", true));
        }
        return steps < MOST_STEPS;
    }

    /** Runs a block at the end if the project has the plugin then. Without an id it may or may not run. */
    void whenApplied(Optional<String> id, List<ScriptStatement> block, ScriptScope scope) {
        String script = scope.script();
        boolean certain = scope.certain();
        Map<String, Optional<Object>> variables = new HashMap<>(scope.variables());
        trace.abandonIfProjectIn(variables);
        change(
                scope,
                here -> here.build()
                        .defer(
                                id,
                                block,
                                new ScriptScope(
                                        here.build(),
                                        here.project(),
                                        script,
                                        List.of(),
                                        "",
                                        certain,
                                        new HashMap<>(variables))));
    }

    void setPluginVersion(String id, String version, ScriptScope scope) {
        change(scope, here -> here.build().pluginVersions.put(id, version));
    }

    private void change(ScriptScope scope, Consumer<ScriptScope> effect) {
        effect.accept(scope);
        trace.add(effect);
    }

    private void defer(Optional<String> id, List<ScriptStatement> block, ScriptScope scope) {
        deferred.add(() -> {
            Set<String> applied = scope.project().state.plugins;
            boolean has = id.filter(name -> applied.contains(name)
                            || (name.equals("java") && JAVA_PLUGINS.stream().anyMatch(applied::contains)))
                    .isPresent();
            // One plugin may apply another.
            ProjectScript.run(block, has ? scope : scope.uncertain());
        });
    }

    void include(String path) {
        GradleProject parent = root;
        for (String name : path.split(":", -1)) {
            if (!name.isEmpty() && !parent.children.containsKey(name)) {
                projects.add(new GradleProject(parent, name, BuildFiles.resolve(parent.folder, name)));
            }
            parent = parent.children.getOrDefault(name, parent);
        }
    }

    /** The path starts at the root. */
    Optional<GradleProject> project(String path) {
        Optional<GradleProject> found = Optional.of(root);
        for (String name : path.split(":", -1)) {
            found = name.isEmpty() ? found : found.map(parent -> parent.children.get(name));
        }
        return found;
    }

    /** The project of an accessor such as {@code projects.sdk.traceShaded}. */
    Optional<GradleProject> accessed(List<Segment> chain) {
        Function<Segment, Predicate<String>> spells =
                segment -> name -> name.replaceAll("[-_]", "").equalsIgnoreCase(segment.name());
        Optional<GradleProject> found = Optional.of(root);
        for (Segment segment : chain.subList(1, chain.size())) {
            found = found.flatMap(parent -> parent.children.values().stream()
                    .filter(child -> spells.apply(segment).test(child.name))
                    .findFirst());
        }
        return found.or(() -> Optional.of(root)
                .filter(top -> chain.size() == 2 && spells.apply(chain.get(1)).test(top.name)));
    }

    /** An included build that is not one of plugins takes the place of the libraries that it makes. */
    void includeBuild(Optional<String> folder, String doubt) {
        if (folder.filter(scripts::makesPlugins).isEmpty()) {
            isComposite = true;
            doubts.add(doubt);
        }
    }

    boolean addCatalog(String name, String path) {
        Optional<VersionCatalog> catalog = scripts.catalog(path);
        catalog.ifPresent(found -> catalogs.add(name, path, found));
        return catalog.isPresent();
    }

    List<Refusal> errors() {
        return Stream.concat(catalogs.errors(), unreadable.stream()).toList();
    }
}
