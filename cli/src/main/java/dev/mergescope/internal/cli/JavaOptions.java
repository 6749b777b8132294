package dev.mergescope.internal.cli;

import dev.mergescope.internal.git.ModelKind;
import dev.mergescope.internal.java.JavaKind;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** How to read Java code. */
final class JavaOptions {
    @Option(
            names = "--classpath",
            paramLabel = "PATH",
            order = 510,
            description = "Jars, folders of jars and class folders that the code uses. Optional and repeatable.")
    List<String> classpath = new ArrayList<>();

    ModelKind kind() {
        return new JavaKind(classpath.stream()
                .flatMap(entries -> Pattern.compile(File.pathSeparator).splitAsStream(entries))
                .filter(entry -> !entry.isBlank())
                .map(entry -> Path.of(entry.strip().replaceFirst("\\*$", ".")))
                .toList());
    }
}
