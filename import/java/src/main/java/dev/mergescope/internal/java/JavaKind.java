package dev.mergescope.internal.java;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.git.Extraction;
import dev.mergescope.internal.git.Extractor;
import dev.mergescope.internal.git.ModelKind;
import dev.mergescope.internal.git.Review;
import dev.mergescope.internal.git.Verdict;
import dev.mergescope.internal.java.extract.JavaExtractor;
import dev.mergescope.internal.java.extract.Sources;
import dev.mergescope.internal.java.extract.Workbench;
import dev.mergescope.internal.java.review.JavaReview;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code .java} files as a model, and lets the compiler judge their merges. */
public final class JavaKind implements ModelKind {
    private static final List<String> RULE_FILES = List.of("inheritance", "overriding", "declarations", "access");
    private static final String CLASSPATH = "classpath";

    private final List<Path> classpath;
    private @Nullable Workbench workbench;

    /** Each entry is a jar, a folder of class files, or a folder of jars. */
    public JavaKind(List<Path> classpath) {
        this.classpath = classpath.stream().flatMap(JavaKind::expand).toList();
    }

    private static Stream<Path> expand(Path given) {
        Path entry = given.toAbsolutePath().normalize();
        if (!Files.exists(entry)) {
            throw new MergescopeException(
                    given + " of --classpath does not exist. Name jars, folders of jars or folders of class files.");
        }
        if (!Files.isDirectory(entry)) {
            return Stream.of(entry);
        }
        try (Stream<Path> files = Files.list(entry)) {
            List<Path> jars = files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
            return jars.isEmpty() ? Stream.of(entry) : jars.stream();
        } catch (IOException e) {
            throw new MergescopeException("Cannot list " + given + " of --classpath. Check its permissions.", e);
        }
    }

    @Override
    public String name() {
        return "java";
    }

    @Override
    public String fileNoun() {
        return "Java file";
    }

    @Override
    public boolean claims(String path) {
        return Sources.isSource(path);
    }

    @Override
    public boolean owns(String elementId) {
        return !elementId.startsWith("xmi:");
    }

    /** Calls resolve to the libraries' methods, so versions that were read with other libraries do not fit together. */
    @Override
    public Map<String, String> options() {
        String libraries = classpath.stream()
                .map(entry -> String.valueOf(entry.getFileName()))
                .collect(Collectors.joining(" "));
        return Map.of("jdk", String.valueOf(Runtime.version().feature()), CLASSPATH, libraries);
    }

    @Override
    public String rules(Map<String, String> notes) {
        return RULE_FILES.stream().map(JavaKind::ruleFile).collect(Collectors.joining("\n"));
    }

    private static String ruleFile(String name) {
        try (InputStream text = Objects.requireNonNull(JavaKind.class.getResourceAsStream(name + ".cypher"))) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Extractor extractor(Extraction extraction) {
        String entries = classpath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        return new JavaExtractor(extraction, workbench(), entries.isEmpty() ? Map.of() : Map.of(CLASSPATH, entries));
    }

    /** A check of a store that names no libraries takes those of the import, as far as they are still there. */
    @Override
    public Verdict review(Review review) {
        String stored = review.notes().get(CLASSPATH);
        if (stored == null || !classpath.isEmpty()) {
            return new JavaReview(review, workbench()).run();
        }
        List<Path> entries = Arrays.stream(stored.split(File.pathSeparator))
                .map(Path::of)
                .filter(Files::exists)
                .toList();
        return new JavaReview(review, new Workbench(entries)).run();
    }

    private synchronized Workbench workbench() {
        if (workbench == null) {
            workbench = new Workbench(classpath);
        }
        return workbench;
    }
}
