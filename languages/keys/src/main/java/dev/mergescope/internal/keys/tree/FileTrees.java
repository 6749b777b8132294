package dev.mergescope.internal.keys.tree;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.keys.syntax.TextDecoding;
import dev.mergescope.internal.keys.syntax.UnreadableText;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The file trees of one repository, and what they share. Thread-safe. */
public final class FileTrees {
    private static final int LARGEST_FILE = 8 << 20;
    private static final int RECOGNISED_WITHIN = 16 << 10;

    /** A result's weight is its file's size, which it seldom exceeds by much. */
    private static final long CACHED_BYTES = 96 << 20;

    private final GitRepository repository;
    private final Cache<List<Object>, Weighed> results = Caffeine.newBuilder()
            .maximumWeight(CACHED_BYTES)
            .weigher((List<Object> key, Weighed value) -> value.weight())
            .executor(Runnable::run)
            .build();
    private final Cache<String, FileTree> trees = Caffeine.newBuilder()
            .maximumSize(64)
            .softValues()
            .executor(Runnable::run)
            .build();
    private final Map<List<Object>, Optional<String>> standIns = new ConcurrentHashMap<>();
    private final Map<String, Long> sizes = new ConcurrentHashMap<>();
    private Map.@Nullable Entry<String, NavigableMap<String, String>> lastListing;

    private record Weighed(ParseResult<?> result, int weight) {}

    public FileTrees(GitRepository repository) {
        this.repository = repository;
    }

    public GitRepository repository() {
        return repository;
    }

    public FileTree of(String commit) {
        return requireNonNull(trees.get(commit, key -> new FileTree(this, commit, Map.of(), Map.of())));
    }

    /** A commit with some files replaced, or removed where the blob is null. */
    public FileTree of(String commit, Map<String, @Nullable String> replaced, Map<String, byte[]> newBlobs) {
        return new FileTree(this, commit, replaced, newBlobs);
    }

    public <T> ParseResult<T> parse(FileParser<T> parser, String path, String blob) {
        return parse(parser, path, blob, Map.of());
    }

    @SuppressWarnings("unchecked") // The parser is part of the key.
    <T> ParseResult<T> parse(FileParser<T> parser, String path, String blob, Map<String, byte[]> newBlobs) {
        if (!parser.needsText()) {
            return ParseResult.of(parser.parse(FilePaths.name(path), ""));
        }
        List<Object> key = List.of(parser, FilePaths.name(path), blob);
        Weighed known = results.getIfPresent(key);
        if (known == null) {
            Optional<byte[]> bytes = bytes(blob, newBlobs);
            ParseResult<T> result =
                    bytes.map(content -> parse(parser, path, content)).orElseGet(() -> refusal(parser, blob, newBlobs));
            known = new Weighed(
                    result, 200 + (result.content().isPresent() ? Math.min(bytes.orElseThrow().length, 1 << 18) : 0));
            results.put(key, known);
        }
        return (ParseResult<T>) known.result();
    }

    static <T> ParseResult<T> parse(FileParser<T> parser, String path, byte[] content) {
        try {
            return ParseResult.of(
                    parser.recognises(startOf(content))
                            ? parser.parse(FilePaths.name(path), TextDecoding.decode(content))
                            : Optional.empty());
        } catch (UnreadableText failure) {
            return ParseResult.failed(failure);
        }
    }

    private <T> ParseResult<T> refusal(FileParser<T> parser, String blob, Map<String, byte[]> newBlobs) {
        boolean exists = newBlobs.containsKey(blob) || repository.has(blob);
        return (newBlobs.containsKey(blob) ? parser.recognises(startOf(newBlobs.get(blob))) : recognises(parser, blob))
                ? ParseResult.failed(
                        UnreadableText.refused(exists ? "is larger than 8 MiB" : "is missing from this clone"))
                : ParseResult.of(Optional.empty());
    }

    /** Looks at the start of the blob alone. */
    public boolean recognises(FileParser<?> parser, String blob) {
        if (!parser.needsText()) {
            return true;
        }
        try (InputStream content = repository.stream(blob).orElseGet(InputStream::nullInputStream)) {
            return parser.recognises(startOf(content.readNBytes(RECOGNISED_WITHIN)));
        } catch (IOException e) {
            throw repository.unreadable(e);
        }
    }

    private static String startOf(byte[] content) {
        return TextDecoding.decode(Arrays.copyOf(content, Math.min(content.length, RECOGNISED_WITHIN)));
    }

    Optional<byte[]> bytes(String blob, Map<String, byte[]> newBlobs) {
        return Optional.ofNullable(newBlobs.get(blob))
                .filter(made -> made.length <= LARGEST_FILE)
                .or(() -> repository.read(blob, LARGEST_FILE));
    }

    long size(String blob) {
        return sizes.computeIfAbsent(blob, key -> repository.size(blob).orElse(0));
    }

    /** The last content of the path that could be read. */
    Optional<String> standIn(FileParser<?> parser, String commit, String path, String blob) {
        return standIns.computeIfAbsent(
                List.of(parser, path, blob),
                key -> repository.latestUsableBlob(
                        commit,
                        path,
                        earlier -> parse(parser, path, earlier).failure().isEmpty()));
    }

    /** Commits that are asked for in turn differ little, so each listing is made from the last. */
    synchronized NavigableMap<String, String> listing(String commit) {
        NavigableMap<String, String> files =
                lastListing == null ? new TreeMap<>() : new TreeMap<>(lastListing.getValue());
        for (FileChange change :
                repository.changes(lastListing == null ? null : lastListing.getKey(), commit, path -> true)) {
            files.compute(change.path(), (path, old) -> change.after());
        }
        lastListing = Map.entry(commit, files);
        return files;
    }
}
