package dev.mergescope.internal.builds.gradle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.internal.builds.library.LibraryFiles;
import dev.mergescope.internal.builds.library.LibraryPoms;
import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.builds.model.BuildModule;
import dev.mergescope.internal.builds.model.BuildReference;
import dev.mergescope.internal.builds.model.BuildTool;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A reader that has seen other commits reads a build as a new reader does. */
class ScriptTracesTest {
    private static final String SETTINGS = "settings.gradle";
    private static final String CONVENTION = "buildSrc/src/main/groovy/shared.gradle";
    private static final List<String> SCRIPTS = List.of(
            "build.gradle", "a/build.gradle", "a/b/build.gradle", "c/build.gradle", "gradle/more.gradle", CONVENTION);

    /** A % stands for 1 or 2. */
    private static final List<String> STATEMENTS = """
            plugins { id 'shared' }
            plugins { id 'shared' }
            apply from: "$rootDir/gradle/more.gradle"
            apply from: "$rootDir/gradle/more.gradle"
            apply plugin: 'java-library'
            apply plugin: 'java-platform'
            apply plugin: 'own.plugin'
            plugins { id 'org.springframework.boot' version '%'; id 'io.spring.dependency-management' }
            ext.level = '%'
            ext.other = project(':c')
            ext.other = project(':a')
            dependencies { api other }
            dependencies { api "lib:text:$level" }
            dependencies { api "lib:text:${project(':a').level}" }
            dependencies { api "lib:${rootProject.name}:${rootProject.level}" }
            dependencies { api libs.text }
            dependencies { api project(':a') }
            dependencies { api project(':c') }
            dependencies { api project('b') }
            dependencies { api projects.a.b }
            subprojects { ext.level = '%' }
            subprojects { dependencies { api 'lib:all:%' } }
            project(':c') { apply plugin: 'java-library' }
            rootProject.ext.level = '%'
            rootProject.subprojects.each { unknown { dependencies } }
            plugins.withId('java') { dependencies { api 'lib:late:%' } }
            def near = project(':c'); plugins.withId('java') { dependencies { api near } }
            def late = '%'; plugins.withId('java-library') { dependencies { api "lib:late:$late" }; late = '3' }
            sourceSets.main.java.srcDir rootProject.file('made%')
            configurations.api.extendsFrom configurations.extra%
            compileJava { options.release = 1% }
            compileJava { options.compilerArgs << '-Werror' }
            def strict(options) { options.compilerArgs << '-Xlint:all' }
            compileJava { strict(options) }
            ownFunction()
            dependencies {
            """.lines().toList();

    private static final Map<String, List<String>> OTHER_FILES = new TreeMap<>(Map.of(
            SETTINGS,
            List.of(
                    "include 'a:b', 'c'",
                    "include 'c', 'a:b'",
                    "include 'a', 'c'",
                    "include 'a:b'",
                    "include 'a:b'; include(more())",
                    "include 'a:b', 'c'; rootProject.name = 'top%'",
                    "include 'a:b', 'c'; project(':c').projectDir = file('d')"),
            "gradle.properties",
            List.of("level=%"),
            "a/gradle.properties",
            List.of("level=%"),
            "gradle/libs.versions.toml",
            List.of("[libraries]\ntext = 'lib:text:%'", "[libraries]"),
            "buildSrc/build.gradle",
            List.of("", "gradlePlugin { id = 'own.plugin' }")));

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 8));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void earlierCommitsLeaveNoMark(int seed) {
        Random random = new Random(seed);
        List<String> paths = new ArrayList<>(SCRIPTS);
        paths.addAll(OTHER_FILES.keySet());
        SortedMap<String, String> files = new TreeMap<>();
        paths.forEach(path -> files.put(path, textFor(path, random)));
        GradleReader used = newReader();

        for (int commit = 0; commit < 400; commit++) {
            String path = paths.get(random.nextInt(paths.size()));
            files.compute(
                    path,
                    (key, old) -> !path.equals(SETTINGS) && random.nextInt(6) == 0 ? null : textFor(path, random));

            assertThat(described(read(used, files))).as("%s", files).isEqualTo(described(read(newReader(), files)));
        }
    }

    /** Random commits seldom have both the script and the one change that bears on it. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ext.other = project(':c')                                        | c/gradle.properties | level=2
            def c = project(':c'); plugins.withId('x') { ext.other = c }     | c/gradle.properties | level=2
            ownFunction()                                                    | buildSrc/build.gradle | version = 1
            compileJava { strict(options) }                                  | build.gradle | def strict(o) { o.compilerArgs << '-Werror' }
            """)
    void aChangeElsewhereReachesAnUnchangedScript(String script, String path, String text) {
        SortedMap<String, String> files = new TreeMap<>(Map.of(
                SETTINGS,
                "include 'a:b', 'c'",
                "c/gradle.properties",
                "level=1",
                "a/build.gradle",
                "apply plugin: 'x'\n" + script,
                "a/b/build.gradle",
                "plugins.withId('x') { dependencies { api \"lib:text:${other.level}\" } }"));
        GradleReader used = newReader();
        List<Object> before = described(read(used, files));

        files.put(path, text);

        assertThat(described(read(used, files)))
                .isEqualTo(described(read(newReader(), files)))
                .isNotEqualTo(before);
    }

    @Test
    void aScriptIsNotRunAgainWhenAnotherProjectChanges() {
        SortedMap<String, String> files = new TreeMap<>(Map.of(
                SETTINGS,
                "include 'a', 'c'",
                CONVENTION,
                "dependencies { api project(':c') }",
                "a/build.gradle",
                "plugins { id 'shared' }"));
        GradleReader reader = newReader();
        BuildReference first = firstReferenceOfA(read(reader, files));

        // A further reference keeps the project's whole state from being shared.
        files.put("c/build.gradle", "project(':a') { dependencies { api project(':d') } }");
        files.put(SETTINGS, "include 'a', 'c', 'd'");

        assertThat(firstReferenceOfA(read(reader, files))).isSameAs(first);
    }

    private static BuildReference firstReferenceOfA(BuildTool build) {
        return build.moduleAt("a").orElseThrow().references().get().get(0);
    }

    private static String textFor(String path, Random random) {
        List<String> choices = OTHER_FILES.getOrDefault(path, STATEMENTS);
        return random.ints(SCRIPTS.contains(path) ? 1 + random.nextInt(3) : 1, 0, choices.size())
                .mapToObj(at -> choices.get(at).replace("%", String.valueOf(1 + random.nextInt(2))))
                .collect(Collectors.joining("\n"));
    }

    private static GradleReader newReader() {
        return new GradleReader(new LibraryPoms(new LibraryFiles(Optional.empty(), warning -> {})));
    }

    /** A file's text is its id. */
    private static BuildTool read(GradleReader reader, SortedMap<String, String> files) {
        SortedMap<String, String> blobs = new TreeMap<>();
        files.forEach((path, text) -> blobs.put(path, "#" + text));
        return reader.read(new BuildFiles(blobs, blob -> Optional.of(blob.substring(1))), GradleAnswer.NONE);
    }

    private static List<Object> described(BuildTool build) {
        List<Object> facts = new ArrayList<>();
        for (BuildModule module : build.modules()) {
            facts.add(List.of(module.name(), module.file(), module.libraries().get()));
            facts.add(List.of(module.references().get(), module.errors().get()));
            module.sourceSets()
                    .forEach(set -> facts.add(List.of(
                            set.folders(), set.flags(), set.requirements().get())));
        }
        return facts;
    }
}
