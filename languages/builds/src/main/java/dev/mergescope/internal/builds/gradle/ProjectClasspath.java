package dev.mergescope.internal.builds.gradle;

import com.github.benmanes.caffeine.cache.Interner;
import dev.mergescope.internal.builds.gradle.DeclaredDependency.Trait;
import dev.mergescope.internal.builds.library.LibraryId;
import dev.mergescope.internal.builds.library.LibraryPoms;
import dev.mergescope.internal.builds.model.BuildModule;
import dev.mergescope.internal.builds.model.BuildReference;
import dev.mergescope.internal.builds.model.Lazy;
import dev.mergescope.internal.builds.model.SourceSet;
import dev.mergescope.internal.kind.Closure;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Works out what the source sets of one Gradle project are compiled against. */
record ProjectClasspath(GradleBuild build, GradleProject project, LibraryPoms poms) {
    static final Set<String> MAIN = GradleReader.WORDS.get("main-configurations");

    private static final Set<String> TEST = GradleReader.WORDS.get("test-configurations");
    private static final Set<String> FIXTURES = GradleReader.WORDS.get("fixture-configurations");
    private static final List<String> EXPORTED = List.of("api", "compile", "compileOnlyApi");
    private static final List<String> EXPORTED_FIXTURES = List.of("testFixturesApi", "testFixturesCompileOnlyApi");
    private static final Pattern NOT_FOR_COMPILING = Pattern.compile(
            "(?i).*(?:runtime|runtimeOnly|processor|kapt|agent|plugins)|ksp.*|kapt.*|classpath|errorprone.*|checkstyle|pmd|spotbugs|jacoco.*|developmentOnly|signature|jmh");
    private static final Pattern OF_SOURCE_SET = Pattern.compile(".+(?:Implementation|Compile|CompileOnly|Api)");

    /** Most source sets need the same in every commit. */
    private static final Interner<Needs> SHARED = Interner.newWeakInterner();

    /** All that a classpath is made from. */
    record Needs(Set<String> folders, List<DeclaredDependency> libraries, Set<String> plugins, Set<String> doubts) {}

    static boolean isNotForCompiling(String configuration) {
        return NOT_FOR_COMPILING.matcher(configuration).matches();
    }

    BuildModule module() {
        List<SourceSet> sourceSets =
                new ArrayList<>(List.of(sourceSet("main", "compileJava"), sourceSet("test", "compileTestJava")));
        if (hasFixtures(project)) {
            sourceSets.add(sourceSet("testFixtures", "compileTestFixturesJava"));
        }
        return new BuildModule(
                "gradle",
                project.folder,
                project.name.startsWith("?") ? project.folder : project.path(),
                project.file,
                sourceSets,
                this::libraries,
                () -> project.name.startsWith("?")
                        ? project.state.references.stream()
                                // No side can tell that a project is gone while the settings are not understood.
                                .filter(reference ->
                                        reference.isFound() || !reference.sort().isModule())
                                .map(BuildReference::unsure)
                                .toList()
                        : project.state.references,
                () -> project.parent == null ? build.errors() : List.of());
    }

    private Map<String, Map<String, String>> libraries() {
        Map<String, Map<String, String>> libraries = new TreeMap<>();
        project.state.dependencies.forEach((configuration, all) -> {
            String set = MAIN.contains(configuration)
                    ? "main"
                    : TEST.contains(configuration) ? "test" : BuildModule.OTHER_SETS;
            all.stream()
                    .filter(declared -> !declared.library().group().isEmpty() && !declared.is(Trait.CONSTRAINT))
                    .filter(declared -> !set.equals(BuildModule.OTHER_SETS) || isOfOtherSet(configuration))
                    .forEach(declared -> libraries
                            .computeIfAbsent(set, name -> new TreeMap<>())
                            .put(declared.library().name(), declared.library().version()));
        });
        return libraries;
    }

    private static boolean isOfOtherSet(String configuration) {
        return OF_SOURCE_SET.matcher(configuration).matches() && !FIXTURES.contains(configuration);
    }

    private static boolean hasFixtures(GradleProject project) {
        return project.state.plugins.contains("java-test-fixtures");
    }

    private SourceSet sourceSet(String name, String task) {
        Supplier<Needs> needs = new Lazy<>(() -> SHARED.intern(needsOf(name)));
        return new SourceSet(
                name,
                project.foldersOf(name),
                project.state.compiler.flagsOf(task),
                needs,
                new Lazy<>(() -> poms.classpath(needs.get(), classpath -> {
                    classpath.folders.addAll(needs.get().folders());
                    classpath.doubts.addAll(needs.get().doubts());
                    classpath.unread.addAll(needs.get().plugins());
                    new HighestVersions(poms, needs.get().libraries()).addTo(classpath);
                })));
    }

    private Needs needsOf(String sourceSet) {
        Needs needs = new Needs(
                new LinkedHashSet<>(project.foldersOf(sourceSet)),
                new ArrayList<>(),
                new TreeSet<>(),
                new LinkedHashSet<>(project.state.doubts));
        project.state.plugins.stream()
                .filter(id ->
                        build.scripts.conventionPlugin(id, build.root.folder).isEmpty()
                                && (id.contains(".")
                                        || List.of("groovy", "scala", "kotlin", "antlr")
                                                .contains(id)))
                .forEach(needs.plugins::add);

        Set<String> configurations = Map.of("main", MAIN, "test", TEST).getOrDefault(sourceSet, FIXTURES);
        List<DeclaredDependency> declared = new ArrayList<>(declaredIn(
                project, Stream.concat(configurations.stream(), Stream.of("*")).toList()));
        if (!sourceSet.equals("main")) {
            DeclaredDependency own = DeclaredDependency.ofProject(project.path());
            declared.add(sourceSet.equals("test") && hasFixtures(project) ? own.with(Trait.TEST_FIXTURES) : own);
        }
        addAll(declared, Set.of(), needs, new HashSet<>());
        addUnwired(needs);
        String springBoot = build.pluginVersions.get("org.springframework.boot");
        if (springBoot != null
                && project.state.plugins.containsAll(
                        List.of("org.springframework.boot", "io.spring.dependency-management"))) {
            LibraryId bom = LibraryId.jar("org.springframework.boot", "spring-boot-dependencies", springBoot);
            needs.libraries.add(
                    0, DeclaredDependency.of(bom).with(Trait.PLATFORM).with(Trait.MANAGED));
        }
        return needs;
    }

    /** A plugin may put a configuration of its own on the classpath. */
    private void addUnwired(Needs needs) {
        Set<String> wired = closure(
                project,
                Stream.of(MAIN, TEST, FIXTURES, Set.of("*"))
                        .flatMap(Set::stream)
                        .toList());
        project.state.dependencies.forEach((configuration, all) -> {
            if (!wired.contains(configuration)
                    && !isNotForCompiling(configuration)
                    && !OF_SOURCE_SET.matcher(configuration).matches()) {
                for (DeclaredDependency declared : all) {
                    if (declared.project().isEmpty()) {
                        needs.libraries.add(DeclaredDependency.unknown(
                                configuration + " " + declared.library().name()));
                    } else {
                        needs.doubts.add("only running " + project.file + " would tell what its configuration "
                                + configuration + " is for");
                    }
                }
            }
        });
    }

    private static Set<String> closure(GradleProject of, List<String> configurations) {
        return Closure.of(
                configurations,
                name -> of.state.extended.getOrDefault(name, Set.of()).stream().sorted());
    }

    private static List<DeclaredDependency> declaredIn(GradleProject of, List<String> configurations) {
        return closure(of, configurations).stream()
                .flatMap(name -> of.state.dependencies.getOrDefault(name, List.of()).stream())
                .toList();
    }

    private void addAll(
            List<DeclaredDependency> dependencies, Set<String> exclusions, Needs needs, Set<String> visited) {
        for (DeclaredDependency declared : dependencies) {
            DeclaredDependency narrowed = declared.excluding(exclusions);
            if (declared.project().isEmpty()) {
                needs.libraries.add(narrowed);
            } else if (!declared.is(Trait.CONSTRAINT)
                    && visited.add(declared.project()
                            + new TreeSet<>(declared.traits())
                            + declared.exclusions().isEmpty()
                            + exclusions.isEmpty())) {
                build.project(declared.project()).ifPresent(other -> addProject(other, narrowed, needs, visited));
            }
        }
    }

    private void addProject(GradleProject other, DeclaredDependency as, Needs needs, Set<String> visited) {
        List<String> exported = new ArrayList<>(EXPORTED);
        if (as.is(Trait.TEST_FIXTURES)) {
            needs.folders.addAll(other.foldersOf("testFixtures"));
            exported.addAll(EXPORTED_FIXTURES);
        }
        if (!as.is(Trait.PLATFORM)) {
            needs.folders.addAll(other.foldersOf("main"));
        }
        addDoubtsOf(other, needs);
        if (as.is(Trait.OTHER_OUTPUT) || (other.state.shades() && !other.equals(project))) {
            addPacked(other, as.is(Trait.OTHER_OUTPUT), needs);
        }
        if (!as.exclusions().contains("*:*")) {
            addAll(declaredIn(other, exported), as.exclusions(), needs, visited);
        }
    }

    private void addDoubtsOf(GradleProject other, Needs needs) {
        needs.doubts.addAll(other.state.doubts);
        if (other.state.repackages && !other.equals(project)) {
            needs.doubts.add(other.file + " packs a jar that may hold other classes than its own");
        }
    }

    /** All that a project can pack: its own classes, and those of what it depends on in any way. */
    private void addPacked(GradleProject packer, boolean withTests, Needs needs) {
        needs.libraries.add(DeclaredDependency.unknown("the libraries that " + packer.path() + " packs"));
        Set<GradleProject> reached = Closure.of(
                List.of(packer),
                user -> user.state.dependencies.entrySet().stream()
                        .filter(declared -> withTests || !declared.getKey().startsWith("test"))
                        .flatMap(declared -> declared.getValue().stream())
                        .filter(declared -> !declared.project().isEmpty())
                        .flatMap(declared -> build.project(declared.project()).stream()));
        for (GradleProject other : reached) {
            (withTests ? List.of("main", "test", "testFixtures") : List.of("main"))
                    .forEach(sourceSet -> needs.folders.addAll(other.foldersOf(sourceSet)));
            addDoubtsOf(other, needs);
        }
    }
}
