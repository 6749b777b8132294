package dev.mergescope.internal.uses;

import dev.mergescope.internal.commits.GitSource;
import dev.mergescope.internal.java.source.Encodings;
import dev.mergescope.internal.kind.Effect;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.KindDescriptor;
import dev.mergescope.internal.pipeline.Languages;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Screens a search: only a file that spells out a word can declare what is called so, and only such Java can use it. */
final class NamingFiles {
    private static final int LARGEST_FILE = 16 << 20;

    private final GitSource source;
    private final String word;
    private final Map<String, String> linesByBlob = new ConcurrentHashMap<>();
    private final Map<FileKind, Set<String>> byKind = new ConcurrentHashMap<>();
    private final Map<String, String> unread = new ConcurrentSkipListMap<>();

    NamingFiles(GitSource source, String word) {
        this.source = source;
        this.word = word;
    }

    /** Takes in the files in which a commit differs from another, or all of its files. */
    void add(@Nullable String from, String to) {
        source.repository().changes(from, to, path -> true).parallelStream()
                .forEach(file -> Stream.ofNullable(file.after()).forEach(blob -> screen(file.path(), blob)));
    }

    private void screen(String path, String blob) {
        List<FileKind> readers = readersOf(path, blob);
        Optional<String> language = Languages.of(path);
        if ((readers.isEmpty() && language.isEmpty())
                || (!names(path) && linesOf(blob).isEmpty())) {
            return;
        }
        readers.forEach(kind -> byKind.computeIfAbsent(kind, key -> ConcurrentHashMap.newKeySet())
                .add(path));
        if (readers.isEmpty()) {
            unread.put(
                    path,
                    path + " has the word " + word + ", but nothing reads the uses in " + language.orElseThrow()
                            + " files.");
        }
    }

    private List<FileKind> readersOf(String path, String blob) {
        return source.kinds().stream()
                .filter(kind -> kind.reading(source.repository(), path, blob).isInGraph())
                .toList();
    }

    /** The kinds that read such a file, each with its paths. */
    Map<FileKind, Set<String>> byKind() {
        return byKind;
    }

    Map<String, String> unread() {
        return unread;
    }

    /** Whether a branch can change what the kind makes of those files. */
    boolean mayBeChanged(FileKind kind, String base, String tip, Supplier<Effect> effect) {
        boolean changesKind = source.repository().changes(base, tip, path -> true).stream()
                .anyMatch(file -> Stream.of(file.before(), file.after())
                        .anyMatch(blob -> blob != null
                                && kind.reading(source.repository(), file.path(), blob)
                                        .isInGraph()));
        // The effect of a change to compiled code has the paths of all files that it reaches.
        return changesKind
                && (kind.descriptor().matching() != KindDescriptor.Matching.MERGED_MODELS
                        || !Collections.disjoint(effect.get().changes(), byKind.getOrDefault(kind, Set.of())));
    }

    /** The lines of a file that have the word. */
    String linesOf(String commit, String path) {
        return source.repository().blob(commit, path).map(this::linesOf).orElse("");
    }

    /** A file that is too large or missing may name anything, and its kind will say that it cannot read it. */
    private String linesOf(String blob) {
        return linesByBlob.computeIfAbsent(
                blob,
                key -> source.repository()
                        .read(blob, LARGEST_FILE)
                        .map(Encodings::decode)
                        .map(text -> text.contains(word)
                                ? text.lines()
                                        .filter(this::names)
                                        .map(String::strip)
                                        .collect(Collectors.joining("\n"))
                                : "")
                        .orElse(blob));
    }

    private boolean names(String text) {
        for (int at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
            int end = at + word.length();
            if ((at == 0 || !Character.isLetterOrDigit(text.charAt(at - 1)))
                    && (end == text.length() || !Character.isLetterOrDigit(text.charAt(end)))) {
                return true;
            }
        }
        return false;
    }
}
