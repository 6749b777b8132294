package dev.mergescope.internal.java.extract;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.java.source.Outline;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The Java files of a repository's commits. Thread-safe. */
public final class Sources {
    /** No build compiles what lies here, and it is often broken on purpose. */
    private static final Pattern RESOURCES = Pattern.compile("(?:^|/)src/[^/]+/resources[^/]*/");

    private static final int LARGEST_FILE = 16 << 20;

    private final GitRepository repository;
    private final Workbench workbench;
    private final BiConsumer<String, SourceFile> troubleListener;
    private final Map<List<String>, SourceFile> standIns = new ConcurrentHashMap<>();
    private final Cache<String, Snapshot> snapshots = Caffeine.newBuilder()
            .maximumWeight(2_000_000)
            .weigher((String commit, Snapshot snapshot) -> 1 + snapshot.files().size())
            .executor(Runnable::run)
            .build();
    private volatile Map.@Nullable Entry<String, Snapshot> latest;

    /** The listener hears of each file that cannot be read, with the first commit in which it was met. */
    public Sources(GitRepository repository, Workbench workbench, BiConsumer<String, SourceFile> troubleListener) {
        this.repository = repository;
        this.workbench = workbench;
        this.troubleListener = troubleListener;
    }

    public static boolean isSource(String path) {
        return path.endsWith(".java")
                && !(path.contains("/resources") && RESOURCES.matcher(path).find());
    }

    public GitRepository repository() {
        return repository;
    }

    public Workbench workbench() {
        return workbench;
    }

    public Snapshot snapshot(String commit) {
        Snapshot snapshot = snapshots.getIfPresent(commit);
        if (snapshot == null) {
            Map.Entry<String, Snapshot> near = latest;
            snapshot = near == null
                    ? Snapshot.EMPTY.with(changes(null, commit))
                    : near.getValue().with(changes(near.getKey(), commit));
            snapshots.put(commit, snapshot);
            latest = Map.entry(commit, snapshot);
        }
        return snapshot;
    }

    /** The files of {@code to} that differ from those of {@code from}, with null for one that is gone. */
    Map<String, @Nullable SourceFile> changes(@Nullable String from, String to) {
        List<FileChange> changes = repository.changes(from, to, Sources::isSource);
        Map<String, @Nullable SourceFile> files = Collections.synchronizedMap(new HashMap<>());
        (changes.size() > 100 ? changes.parallelStream() : changes.stream()).forEach(change -> {
            String blob = change.after();
            files.put(change.path(), blob == null ? null : file(to, change.path(), blob));
        });
        return files;
    }

    /** A commit's file. One that cannot be read is not taken for deleted: its last readable content stands in. */
    public SourceFile file(String commit, String path, String blob) {
        Outline outline = outline(path, blob);
        if (outline.parses()) {
            return new SourceFile(path, blob, outline, () -> read(blob), null);
        }
        return standIns.computeIfAbsent(List.of(path, blob), key -> {
            String usable = repository
                    .latestUsableBlob(
                            commit, path, earlier -> outline(path, earlier).parses())
                    .orElse(blob);
            SourceFile standIn =
                    new SourceFile(path, usable, outline(path, usable), () -> read(usable), outline.trouble());
            troubleListener.accept(commit, standIn);
            return standIn;
        });
    }

    /** A file that only a merge has. */
    public SourceFile file(String path, String blob, byte[] content) {
        Outline outline =
                workbench.outline(path, blob, () -> Optional.of(content)).orElseThrow();
        return new SourceFile(path, blob, outline, () -> content, outline.trouble());
    }

    public Outline outline(String path, String blob) {
        return workbench
                .outline(path, blob, () -> repository.read(blob, LARGEST_FILE))
                .orElseGet(() -> Outline.unreadable(
                        repository.size(blob).isPresent() ? "is larger than 16 MiB" : "is missing from this clone"));
    }

    private byte[] read(String blob) {
        return repository.read(blob).orElse(new byte[0]);
    }
}
