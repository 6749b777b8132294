package dev.mergescope.internal.java.build.gradle;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.mergescope.internal.java.build.BuildFiles;
import dev.mergescope.internal.java.build.BuildTool;
import dev.mergescope.internal.java.build.Classpath;
import dev.mergescope.internal.java.build.Lazy;
import dev.mergescope.internal.java.build.library.ClasspathBuilder;
import dev.mergescope.internal.java.build.library.LibraryPoms;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Reads the Gradle builds of one repository, and keeps what its commits have in common. Thread-safe. */
public final class GradleReader {
    private static final int MOST_KEPT = 5000;

    private final LibraryPoms libraries;
    private final Cache<List<String>, Optional<ScriptStatement.Block>> scripts = cache();
    private final Cache<List<String>, Optional<VersionCatalog>> catalogs = cache();
    private final Cache<List<String>, Boolean> matches = cache();
    private final Cache<Object, Supplier<Classpath>> classpaths = cache();

    public GradleReader(LibraryPoms libraries) {
        this.libraries = libraries;
    }

    private static <K, V> Cache<K, V> cache() {
        return Caffeine.newBuilder()
                .maximumSize(MOST_KEPT)
                .executor(Runnable::run)
                .build();
    }

    public BuildTool read(BuildFiles files) {
        return new GradleProjects(files, this);
    }

    private static List<String> keyOf(BuildFiles files, String path) {
        return List.of(path, files.blobs().getOrDefault(path, ""));
    }

    Optional<ScriptStatement.Block> script(BuildFiles files, String path) {
        return scripts.get(
                keyOf(files, path),
                key -> files.text(path).flatMap(text -> StatementParser.tokens(path, text)).map(StatementParser::block));
    }

    Optional<VersionCatalog> catalog(BuildFiles files, String path) {
        return catalogs.get(keyOf(files, path), key -> files.text(path).map(text -> VersionCatalog.read(path, text)));
    }

    boolean matches(BuildFiles files, String path, Pattern pattern) {
        return matches.get(
                keyOf(files, path),
                key -> pattern.matcher(files.text(path).orElse("")).find());
    }

    Classpath classpath(ProjectClasspath.Needs needs) {
        return classpaths.get(needs, key -> new Lazy<>(() -> resolve(needs))).get();
    }

    private Classpath resolve(ProjectClasspath.Needs needs) {
        ClasspathBuilder classpath = new ClasspathBuilder(libraries);
        classpath.addFolders(needs.folders());
        classpath.addDoubts(needs.doubts());
        classpath.addPlugins(needs.plugins());
        new HighestVersions(libraries, needs.libraries()).addTo(classpath);
        return classpath.build();
    }
}
