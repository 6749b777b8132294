package dev.mergescope.internal.keys.tree;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.keys.syntax.TextDecoding;
import dev.mergescope.internal.keys.syntax.UnreadableText;
import dev.mergescope.internal.kind.Memo;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The file trees of one repository, and what they share. Thread-safe. */
public final class FileTrees {
    private static final int LARGEST_FILE = 8 << 20;
    private static final int SEARCHED_AT_ONCE = 1 << 20;
    private static final int LONGEST_MARK = 100;

    private final GitRepository repository;
    private final KeysEdition edition;
    private final List<TeamKey> teamKeys;
    private final Memo<String, FileTree> trees = new Memo<>(8);
    private final Memo<String, Long> sizes = new Memo<>(100_000);
    private final Memo<Input, Optional<String>> standIns = new Memo<>(10_000);
    private final Memo<Input, Parsed> results = new Memo<>(96 << 20, Parsed::weight);
    private final Map<Object, Listing> lastListings = new HashMap<>();

    private record Input(FileParser<?> parser, String path, String blob) {}

    /** A result's weight is its file's size, which it seldom exceeds by much. */
    private record Parsed(ParseResult<?> result, int weight) {}

    private record Listing(@Nullable String commit, NavigableMap<String, String> blobs) {}

    public FileTrees(GitRepository repository, KeysEdition edition, List<TeamKey> teamKeys) {
        this.teamKeys = teamKeys;
        this.repository = repository;
        this.edition = edition;
    }

    public GitRepository repository() {
        return repository;
    }

    public KeysEdition edition() {
        return edition;
    }

    public List<TeamKey> teamKeys() {
        return teamKeys;
    }

    public FileTree of(String commit) {
        return trees.get(commit, key -> new FileTree(this, commit));
    }

    public List<FileChange> changes(@Nullable String from, String to) {
        return repository.changes(from, to, path -> true);
    }

    /** Whether the parser makes something else of the file after the change. */
    public boolean differs(FileParser<?> parser, FileChange change) {
        return !parse(parser, change.path(), change.before()).equals(parse(parser, change.path(), change.after()));
    }

    /** Opens the file only where its path does not tell. */
    public boolean mayRead(FileParser<?> parser, String path, @Nullable String blob) {
        return blob != null
                && (!(parser instanceof FileParser.Marked)
                        || parse(parser, path, blob).isRecognised());
    }

    /** The blob is null where there is no file. */
    @SuppressWarnings("unchecked") // The parser is part of the key.
    public <T> ParseResult<T> parse(FileParser<T> parser, String path, @Nullable String blob) {
        if (blob == null || parser.equals(FileParser.BY_NAME)) {
            return new ParseResult<>(blob == null ? Optional.empty() : parser.parse(path, ""), Optional.empty());
        }
        return (ParseResult<T>)
                results.get(new Input(parser, path, blob), this::parse).result();
    }

    private Parsed parse(Input input) {
        try {
            if (!repository.has(input.blob())) {
                throw UnreadableText.refused("is missing from this clone");
            }
            if (input.parser() instanceof FileParser.Marked<?> marked && !has(input.blob(), marked.mark())) {
                return new Parsed(new ParseResult<>(Optional.empty(), Optional.empty()), 200);
            }
            String text = text(input.blob()).orElseThrow(() -> UnreadableText.refused("is larger than 8 MiB"));
            Optional<?> content = input.parser().parse(input.path(), text);
            return new Parsed(new ParseResult<>(content, Optional.empty()), 200 + Math.min(text.length(), 1 << 18));
        } catch (UnreadableText failure) {
            return new Parsed(new ParseResult<>(Optional.empty(), Optional.of(failure)), 200);
        }
    }

    /** Searches a blob of any size, piece by piece. */
    private boolean has(String blob, Pattern mark) {
        try (InputStream content = repository.stream(blob).orElseGet(InputStream::nullInputStream)) {
            String text = "";
            for (long left = edition.markWithin(); left > 0; left -= SEARCHED_AT_ONCE) {
                byte[] piece = content.readNBytes((int) Math.min(left, SEARCHED_AT_ONCE));
                text = text.substring(Math.max(0, text.length() - LONGEST_MARK)) + TextDecoding.decode(piece);
                boolean found = mark.matcher(text).find();
                if (found || piece.length < SEARCHED_AT_ONCE) {
                    return found;
                }
            }
            return false;
        } catch (IOException e) {
            throw repository.unreadable(e);
        }
    }

    Optional<String> text(String blob) {
        return repository.read(blob, LARGEST_FILE).map(TextDecoding::decode);
    }

    long size(String blob) {
        return sizes.get(blob, key -> repository.size(blob).orElse(0));
    }

    /** The blob itself, or else the last content of the path that could be read. */
    Optional<String> readableBlob(FileParser<?> parser, String commit, String path, String blob) {
        Predicate<String> usable = content -> parse(parser, path, content).isUsable();
        return usable.test(blob)
                ? Optional.of(blob)
                : standIns.get(new Input(parser, path, blob), key -> repository.latestUsableBlob(commit, path, usable));
    }

    /** Commits that are asked for in turn differ little, so each listing of a sort of files is made from the last. */
    synchronized NavigableMap<String, String> listing(String commit, Object sort, BiPredicate<String, String> wanted) {
        Listing last = lastListings.getOrDefault(sort, new Listing(null, new TreeMap<>()));
        NavigableMap<String, String> blobs = new TreeMap<>(last.blobs());
        for (FileChange change : changes(last.commit(), commit)) {
            String blob = change.after();
            blobs.compute(change.path(), (path, old) -> blob != null && wanted.test(path, blob) ? blob : null);
        }
        lastListings.put(sort, new Listing(commit, blobs));
        return blobs;
    }
}
