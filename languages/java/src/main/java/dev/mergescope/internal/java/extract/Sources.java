package dev.mergescope.internal.java.extract;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.mergescope.internal.builds.Builds;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.java.source.KotlinFiles;
import dev.mergescope.internal.java.source.Outline;
import dev.mergescope.internal.java.source.ParsedText;
import dev.mergescope.internal.java.source.Scan;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The Java files of a repository's commits. Thread-safe. */
public final class Sources {
    /** No build compiles what lies here, and it is often broken on purpose. */
    private static final Pattern RESOURCES = Pattern.compile("(?:^|/)src/[^/]+/resources[^/]*/");

    public static final int LARGEST_FILE = 16 << 20;

    private final GitRepository repository;
    private final CompilerCaches caches;
    private final Stubs stubs;
    private final Builds builds;
    private final LombokFiles lombok;
    private final Map<List<String>, ParsedText> standIns = new ConcurrentHashMap<>();
    private final Cache<String, Snapshot> snapshots = Caffeine.newBuilder()
            .maximumWeight(1_000_000)
            .weigher((String commit, Snapshot snapshot) -> 1 + snapshot.files().size())
            .executor(Runnable::run)
            .build();

    private volatile Map.@Nullable Entry<String, Snapshot> latest;

    public Sources(GitRepository repository, CompilerCaches caches, Builds builds) {
        this.builds = builds;
        this.repository = repository;
        this.caches = caches;
        this.stubs = new Stubs(caches);
        this.lombok = new LombokFiles(caches);
    }

    /** Whether the file is in the stored model. */
    public static boolean isJava(String path) {
        return path.endsWith(".java") && !isResource(path);
    }

    /** Whether the file is in a snapshot: as Java, or as a stub. */
    public static boolean isSource(String path) {
        return (path.endsWith(".java") || Stubs.standFor(path)) && !isResource(path);
    }

    private static boolean isResource(String path) {
        return path.contains("/resources") && RESOURCES.matcher(path).find();
    }

    public GitRepository repository() {
        return repository;
    }

    public Builds builds() {
        return builds;
    }

    public CompilerCaches caches() {
        return caches;
    }

    /** Its files are scanned, and not yet parsed. */
    public Snapshot snapshot(String commit) {
        Snapshot known = snapshots.getIfPresent(commit);
        if (known != null) {
            return known;
        }
        Map.Entry<String, Snapshot> near = latest;
        Snapshot before = near == null ? Snapshot.EMPTY : near.getValue();
        Map<String, @Nullable SourceFile> changes = changes(
                near == null ? null : near.getKey(),
                commit,
                Sources::isSource,
                (path, blob) -> scanned(commit, path, blob));
        Snapshot snapshot = before.with(lombok.expand(before, changes)).with(builds.of(commit));
        snapshots.put(commit, snapshot);
        latest = Map.entry(commit, snapshot);
        return snapshot;
    }

    /** The files of {@code to} that differ from those of {@code from}, parsed, with null for one that is gone. */
    Map<String, @Nullable SourceFile> parsedChanges(@Nullable String from, String to, boolean withKotlin) {
        return changes(
                from,
                to,
                path -> isJava(path) || (withKotlin && KotlinFiles.isCompiled(path) && isSource(path)),
                (path, blob) -> isJava(path)
                        ? SourceFile.parsed(path, blob, parse(to, path, blob), () -> scan(blob))
                        : scanned(to, path, blob));
    }

    private Map<String, @Nullable SourceFile> changes(
            @Nullable String from, String to, Predicate<String> paths, BiFunction<String, String, SourceFile> read) {
        List<FileChange> changes = repository.changes(from, to, paths);
        Map<String, @Nullable SourceFile> files = Collections.synchronizedMap(new HashMap<>());
        (changes.size() > 100 ? changes.parallelStream() : changes.stream()).forEach(change -> {
            String blob = change.after();
            files.put(change.path(), blob == null ? null : read.apply(change.path(), blob));
        });
        return files;
    }

    private SourceFile scanned(String commit, String path, String blob) {
        return isJava(path)
                ? SourceFile.scanned(path, blob, scan(blob), () -> parse(commit, path, blob))
                : stubs.of(path, blob, () -> repository.read(blob, LARGEST_FILE));
    }

    /** A file that cannot be read is not taken for deleted: its last readable content stands in. */
    private ParsedText parse(String commit, String path, String blob) {
        Outline outline = outline(path, blob);
        if (outline.parses()) {
            return new ParsedText(blob, outline, () -> read(blob), null);
        }
        return standIns.computeIfAbsent(List.of(path, blob), key -> {
            String usable = repository
                    .latestUsableBlob(
                            commit, path, earlier -> outline(path, earlier).parses())
                    .orElse(blob);
            return new ParsedText(usable, outline(path, usable), () -> read(usable), outline.readFailure());
        });
    }

    private Outline outline(String path, String blob) {
        OptionalLong size = repository.size(blob);
        return size.orElse(Long.MAX_VALUE) <= LARGEST_FILE
                ? caches.outline(path, blob, () -> read(blob))
                : Outline.unreadable(size.isPresent() ? "is larger than 16 MiB" : "is missing from this clone");
    }

    private Scan scan(String blob) {
        return caches.scan(
                blob, () -> repository.read(blob, LARGEST_FILE).map(Scan::of).orElse(Scan.UNKNOWN));
    }

    private byte[] read(String blob) {
        return repository.read(blob, LARGEST_FILE).orElse(new byte[0]);
    }
}
