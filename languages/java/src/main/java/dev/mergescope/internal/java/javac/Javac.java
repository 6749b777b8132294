package dev.mergescope.internal.java.javac;

import dev.mergescope.internal.builds.model.Jar;
import dev.mergescope.internal.java.source.Digest;
import dev.mergescope.internal.java.source.Import;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kind.Memo;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;

/** Compiles files against the skeletons of what they depend on, and keeps the results by content. Thread-safe. */
public final class Javac {
    private static final int MOST_RESULTS = 2000;

    private final List<Path> classpath;
    private final Map<List<String>, Queue<JavacFiles>> idleByLevel = new ConcurrentHashMap<>();
    private final Memo<Key, Map<String, JavacReport>> results = new Memo<>(MOST_RESULTS);

    private record Key(List<String> files, long dependencies, List<Path> libraries, JavacOptions options) {}

    /** {@code classpath} is for all files. */
    public Javac(List<Path> classpath) {
        this.classpath = classpath;
    }

    /** Not so in a runtime without development tools. */
    public static boolean isAvailable() {
        return ModuleLayer.boot().findModule("jdk.compiler").isPresent();
    }

    /** Without a javac to say otherwise, it does. */
    public static boolean failsToParse(String text) {
        try {
            return !isAvailable() || JavacRun.failsToParse(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** By path. Empty if javac is absent, or fails. */
    public Map<String, JavacReport> compile(
            List<SourceFile> files, List<SourceFile> dependencies, List<Jar> jars, JavacOptions options) {
        List<Path> libraries = Stream.concat(
                        imported(jars, Stream.concat(files.stream(), dependencies.stream())), classpath.stream())
                .toList();
        Key key = new Key(
                files.stream().map(file -> file.path() + " " + file.blob()).toList(),
                dependencies.stream().map(file -> file.outline().digest()).reduce(0L, Digest::join),
                libraries,
                options);
        return isAvailable() ? results.get(key, unknown -> run(files, dependencies, libraries, options)) : Map.of();
    }

    /** To open all of a module's jars would cost more than the rest. What is left out counts as absent. */
    private static Stream<Path> imported(List<Jar> jars, Stream<SourceFile> users) {
        Set<String> packages = users.filter(file -> !jars.isEmpty())
                .flatMap(file -> file.outline().imports().stream())
                .map(Import::name)
                .map(name -> name.replaceFirst("\\.\\p{Lu}.*", ""))
                .collect(Collectors.toSet());
        return jars.stream()
                .filter(jar -> packages.stream().anyMatch(jar.packages()::contains))
                .map(Jar::path);
    }

    private Map<String, JavacReport> run(
            List<SourceFile> files, List<SourceFile> dependencies, List<Path> libraries, JavacOptions options) {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        Queue<JavacFiles> idle = idleByLevel.computeIfAbsent(options.level(), level -> new ConcurrentLinkedQueue<>());
        JavacFiles manager = Objects.requireNonNullElseGet(idle.poll(), () -> new JavacFiles(compiler));
        try {
            manager.prepare(
                    libraries,
                    Stream.concat(files.stream(), dependencies.stream())
                            .map(file -> file.outline().identifiers())
                            .toList());
            return new JavacRun(files, dependencies, options).on(compiler, manager);
        } catch (IOException | RuntimeException | StackOverflowError | AssertionError e) {
            // Its recovery from absent classes is not complete. The caller reports that ECJ alone has judged.
            return Map.of();
        } finally {
            idle.add(manager);
        }
    }
}
