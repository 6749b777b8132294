package dev.mergescope.internal.keys.tree;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files of a commit, or of a merge that is told as changes to one. Thread-safe. */
public final class FileTree {
    private final FileTrees shared;
    private final String commit;
    private final Map<String, @Nullable String> replaced;
    private final Map<String, byte[]> newBlobs;
    private final Map<Object, Object> derived = new ConcurrentHashMap<>();
    private volatile @Nullable NavigableMap<String, String> listing;

    FileTree(FileTrees shared, String commit, Map<String, @Nullable String> replaced, Map<String, byte[]> newBlobs) {
        this.shared = shared;
        this.commit = commit;
        this.replaced = replaced;
        this.newBlobs = newBlobs;
    }

    public Optional<String> blob(String path) {
        NavigableMap<String, String> files = listing;
        if (files != null) {
            return Optional.ofNullable(files.get(path));
        }
        if (replaced.containsKey(path)) {
            return Optional.ofNullable(replaced.get(path));
        }
        return shared.repository().filter().accepts(path) ? shared.repository().blob(commit, path) : Optional.empty();
    }

    public NavigableSet<String> paths() {
        NavigableMap<String, String> files = listing;
        if (files == null) {
            NavigableMap<String, String> ofCommit = shared.listing(commit);
            NavigableMap<String, String> edited = replaced.isEmpty() ? ofCommit : new TreeMap<>(ofCommit);
            replaced.forEach((path, blob) -> edited.compute(path, (same, old) -> blob));
            files = edited;
            listing = edited;
        }
        return files.navigableKeySet();
    }

    /** At any depth. */
    public NavigableSet<String> pathsBelow(String folder) {
        return paths().subSet(folder, true, folder + Character.MAX_VALUE, false);
    }

    /** The files whose paths are this one, or end with it after a slash. */
    public Stream<String> pathsEndingWith(String end) {
        Map<String, List<String>> byName =
                derived("paths by name", () -> paths().stream().collect(Collectors.groupingBy(FilePaths::name)));
        return byName.getOrDefault(FilePaths.name(end), List.of()).stream()
                .filter(path -> ("/" + path).endsWith("/" + end));
    }

    /** Whether {@code --include} or {@code --exclude} hide some files, so that an absent one may yet exist. */
    public boolean isPartial() {
        return !shared.repository().filter().acceptsAll();
    }

    /** Whether something that is no readable file is there: a symbolic link, or a submodule on the way. */
    public boolean mayHide(String path) {
        return !replaced.containsKey(path) && shared.repository().mayHold(commit, path);
    }

    public long size(String path) {
        return blob(path).map(shared::size).orElse(0L);
    }

    public Optional<byte[]> bytes(String path) {
        return blob(path).flatMap(blob -> shared.bytes(blob, newBlobs));
    }

    public <T> ParseResult<T> parse(FileParser<T> parser, String path) {
        return blob(path)
                .map(blob -> shared.parse(parser, path, blob, newBlobs))
                .orElseGet(() -> ParseResult.of(Optional.empty()));
    }

    /** A file that cannot be read is not taken for deleted: its last readable content stands in. */
    public <T> Optional<T> read(FileParser<T> parser, String path) {
        return readableBlob(parser, path)
                .flatMap(blob -> shared.parse(parser, path, blob, newBlobs).content());
    }

    /** Like {@link #read}, for a result that is too large to keep. It takes the content that {@code cached} can read. */
    public <T> Optional<T> readOnce(FileParser<T> parser, FileParser<?> cached, String path) {
        return readableBlob(cached, path)
                .flatMap(blob -> shared.bytes(blob, newBlobs))
                .flatMap(content -> FileTrees.parse(parser, path, content).content());
    }

    private Optional<String> readableBlob(FileParser<?> parser, String path) {
        return blob(path)
                .flatMap(blob ->
                        shared.parse(parser, path, blob, newBlobs).failure().isEmpty()
                                ? Optional.of(blob)
                                : shared.standIn(parser, commit, path, blob));
    }

    /** Computes once what follows from the whole tree. A key must always go with one type of value. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    public <T> T derived(Object key, Supplier<T> compute) {
        Object known = derived.get(key);
        if (known == null) {
            known = compute.get();
            derived.put(key, known);
        }
        return (T) known;
    }
}
