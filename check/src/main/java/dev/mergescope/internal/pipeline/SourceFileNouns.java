package dev.mergescope.internal.pipeline;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a person calls a file that a build reads. Prose, pictures and data have no noun. */
final class SourceFileNouns {
    private static final Pattern BUILD_FILE = Pattern.compile(
            "pom\\.xml|build\\.xml|.*\\.(gradle|gradle\\.kts|sbt|bazel|bzl|cmake|versions\\.toml)|gradle\\.properties|BUILD|Makefile|CMakeLists\\.txt|package\\.json|MANIFEST\\.MF");

    private static final Map<String, String> BY_EXTENSION = byExtension(
            "Java file: java",
            "Kotlin file: kt kts",
            "Scala file: scala",
            "Groovy file: groovy",
            "Clojure file: clj cljc",
            "Xtend file: xtend",
            "grammar: g4 jj xtext",
            "Protocol Buffers file: proto",
            "SQL file: sql",
            "Python file: py",
            "Ruby file: rb",
            "JavaScript file: js jsx mjs cjs",
            "TypeScript file: ts tsx",
            "C or C++ file: c h cc cpp hpp",
            "C# file: cs",
            "Go file: go",
            "Rust file: rs",
            "Swift file: swift",
            "PHP file: php",
            "shell script: sh bash",
            "model file: ecore uml xmi archimate capella bpmn",
            "configuration file: yml yaml json toml properties");

    private SourceFileNouns() {}

    static Optional<String> of(String path) {
        String name = path.substring(path.lastIndexOf('/') + 1);
        return BUILD_FILE.matcher(name).matches()
                ? Optional.of("build file")
                : Optional.ofNullable(
                        name.contains(".") ? BY_EXTENSION.get(name.substring(name.lastIndexOf('.') + 1)) : null);
    }

    private static Map<String, String> byExtension(String... rows) {
        Map<String, String> nouns = new HashMap<>();
        for (String row : rows) {
            String[] parts = row.split(": ", 2);
            Stream.of(parts[1].split(" ")).forEach(extension -> nouns.put(extension, parts[0]));
        }
        return nouns;
    }
}
