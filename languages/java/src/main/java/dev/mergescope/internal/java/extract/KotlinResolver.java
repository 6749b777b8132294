package dev.mergescope.internal.java.extract;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.mergescope.internal.builds.model.Jar;
import dev.mergescope.internal.java.source.Digest;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kind.Memo;
import dev.mergescope.internal.kotlin.KotlinError;
import dev.mergescope.internal.kotlin.KotlinFrontEnd;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs Kotlin's front end on some files, with the outlines of all that they can see. Thread-safe. */
public final class KotlinResolver {
    private final List<Path> classpath;
    private final Memo<List<String>, Long> inputs = new Memo<>(100_000);
    private final Cache<Long, Result> results = Caffeine.newBuilder()
            .maximumWeight(500_000)
            .weigher((Long input, Result result) ->
                    5 + result.errors().size() + result.around().size() / 4)
            .executor(Runnable::run)
            .build();

    /**
     * What the compiler says of one file.
     *
     * @param around all errors of the same run, those in outlines too
     */
    public record Result(List<KotlinError> errors, List<KotlinError> around) {
        /** The compiler checks nothing else in a run that has such an error. */
        public Optional<KotlinError> syntaxError() {
            return Stream.concat(errors.stream(), around.stream())
                    .filter(KotlinError::isOfSyntax)
                    .findFirst();
        }
    }

    KotlinResolver(List<Path> classpath) {
        this.classpath = classpath;
    }

    /** Equal where the compiler would be given the same to check the file. {@code version} names the snapshot. */
    public long inputOf(SourceFile file, String version, Snapshot snapshot) {
        return inputs.get(
                List.of(version, file.path()),
                key -> Digest.of(file.path()
                        + librariesOf(file.root(), snapshot)
                        + new KotlinUnit(Set.of(file), file.root(), snapshot).texts()));
    }

    private List<Path> librariesOf(String root, Snapshot snapshot) {
        return Stream.concat(snapshot.binariesOf(root).jars().stream().map(Jar::path), classpath.stream())
                .toList();
    }

    public Result resolve(SourceFile file, String version, Snapshot snapshot) {
        return requireNonNull(resolve(List.of(file), version, snapshot).get(file));
    }

    /** Several files at once take much less time than each by itself. */
    public Map<SourceFile, Result> resolve(Collection<SourceFile> files, String version, Snapshot snapshot) {
        Map<SourceFile, Result> found = new HashMap<>();
        files.forEach(
                file -> found.computeIfAbsent(file, key -> results.getIfPresent(inputOf(file, version, snapshot))));
        files.stream()
                .filter(file -> !found.containsKey(file))
                .collect(Collectors.groupingBy(SourceFile::root))
                .values()
                .forEach(same -> compile(same, snapshot).forEach((file, result) -> {
                    results.put(inputOf(file, version, snapshot), result);
                    found.put(file, result);
                }));
        return found;
    }

    private Map<SourceFile, Result> compile(List<SourceFile> files, Snapshot snapshot) {
        String root = files.get(0).root();
        Map<String, String> texts = new KotlinUnit(Set.copyOf(files), root, snapshot).texts();
        List<KotlinError> errors = KotlinFrontEnd.errorsIn(texts, librariesOf(root, snapshot));
        Map<String, List<KotlinError>> byPath = errors.stream().collect(Collectors.groupingBy(KotlinError::path));
        return files.stream()
                .distinct()
                .collect(Collectors.toMap(
                        file -> file, file -> new Result(byPath.getOrDefault(file.path(), List.of()), errors)));
    }
}
