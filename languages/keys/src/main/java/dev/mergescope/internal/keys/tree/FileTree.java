package dev.mergescope.internal.keys.tree;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files of a commit. Thread-safe. */
public final class FileTree {
    private final FileTrees shared;
    private final String commit;
    private final Map<Derivation, Object> derived = new ConcurrentHashMap<>();

    private record Derivation(Object owner, String name) {}

    FileTree(FileTrees shared, String commit) {
        this.shared = shared;
        this.commit = commit;
    }

    public FileTrees shared() {
        return shared;
    }

    public String commit() {
        return commit;
    }

    private NavigableMap<String, String> blobs() {
        return derived(this, "blobs", () -> shared.listing(commit, FileTree.class, (path, blob) -> true));
    }

    public Optional<String> blob(String path) {
        return Optional.ofNullable(blobs().get(path));
    }

    /** The files of one sort, in order. A sort must always go with the same parsers. */
    public Set<String> filesOf(Object sort, Function<String, Optional<FileParser<?>>> parsers) {
        BiPredicate<String, String> wanted = (path, blob) -> parsers.apply(path)
                .filter(parser -> shared.mayRead(parser, path, blob))
                .isPresent();
        return derived(sort, "files", () -> shared.listing(commit, sort, wanted).keySet());
    }

    /** At any depth. */
    public Set<String> pathsBelow(String folder) {
        return blobs().subMap(folder, folder + Character.MAX_VALUE).keySet();
    }

    /** The files whose paths are this one, or end with it after a slash. */
    public Stream<String> pathsEndingWith(String end) {
        Map<String, List<String>> byName =
                derived(this, "names", () -> blobs().keySet().stream().collect(Collectors.groupingBy(FilePaths::name)));
        return byName.getOrDefault(FilePaths.name(end), List.of()).stream()
                .filter(path -> ("/" + path).endsWith("/" + end));
    }

    /** Whether {@code --include} or {@code --exclude} hide some files, so that an absent one may yet exist. */
    public boolean isPartial() {
        return !shared.repository().filter().acceptsAll();
    }

    /** Whether something that is no readable file is there: a symbolic link, or a submodule on the way. */
    public boolean mayHide(String path) {
        return shared.repository().mayHold(commit, path);
    }

    /** As {@link Fixtures} tells, in the edition that is read. */
    public boolean isFixture(String path) {
        return shared.edition().isFixture(path);
    }

    public boolean standsAlone(String path) {
        return isFixture(path) && !Fixtures.isBuiltForTests(path);
    }

    public long size(String path) {
        return blob(path).map(shared::size).orElse(0L);
    }

    public <T> ParseResult<T> parse(FileParser<T> parser, String path) {
        return shared.parse(parser, path, blobs().get(path));
    }

    /** A file that cannot be read is not taken for deleted: its last readable content stands in. */
    public <T> Optional<T> read(FileParser<T> parser, String path) {
        return readableBlob(parser, path)
                .flatMap(blob -> shared.parse(parser, path, blob).content());
    }

    /** The text that {@link #read} parses, for a result that is too large to keep. */
    public Optional<String> text(FileParser<?> parser, String path) {
        return readableBlob(parser, path).flatMap(shared::text);
    }

    private Optional<String> readableBlob(FileParser<?> parser, String path) {
        return blob(path).flatMap(blob -> shared.readableBlob(parser, commit, path, blob));
    }

    /** Computes once what follows from the tree. An owner must always use a name for one type of value. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    public <T> T derived(Object owner, String name, Supplier<T> compute) {
        Derivation key = new Derivation(owner, name);
        Object known = derived.get(key);
        if (known == null) {
            known = compute.get();
            derived.put(key, known);
        }
        return (T) known;
    }
}
