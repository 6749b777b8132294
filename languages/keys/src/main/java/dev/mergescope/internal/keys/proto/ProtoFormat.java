package dev.mergescope.internal.keys.proto;

import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FileTree;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The schemas of Protocol Buffers. */
public final class ProtoFormat implements KeyFormat {
    private static final long HIGHEST_FIELD_NUMBER = (1 << 29) - 1;
    private static final Map<Long, Long> FOR_THE_IMPLEMENTATION = Map.of(19000L, 19999L);

    @Override
    public Optional<FileParser<?>> parserOf(String path) {
        return path.endsWith(".proto") ? Optional.of(ProtoSource.PARSER) : Optional.empty();
    }

    @Override
    public List<KeyedEntry> read(FileTree tree, String path) {
        return tree.read(ProtoSource.PARSER, path)
                .map(source -> new ProtoEntries(tree, path, source).all())
                .orElse(List.of());
    }

    @Override
    public Optional<String> omission(FileTree tree, String path) {
        return tree.read(ProtoSource.PARSER, path)
                .filter(source -> source.year() > ProtoSource.NEWEST_EDITION)
                .map(source ->
                        "editions of Protocol Buffers after " + ProtoSource.NEWEST_EDITION + " are read as that one");
    }

    /** Above all numbers in use, since a gap may be that of a field which was removed without a reservation. */
    @Override
    public Optional<String> nextFree(KeyedEntry entry, List<KeyedEntry> taken) {
        Map<Long, Long> reserved =
                new TreeMap<>(entry.type().equals(ProtoEntries.FIELD) ? FOR_THE_IMPLEMENTATION : Map.of());
        Set<Long> used = new TreeSet<>(Comparator.reverseOrder());
        taken.stream()
                .filter(other -> other.parent().equals(entry.parent())
                        && other.text("extension").equals(entry.text("extension")))
                .forEach(other -> {
                    other.number("number").ifPresent(used::add);
                    other.number("last")
                            .ifPresent(
                                    last -> reserved.merge(other.number("first").orElse(last), last, Math::max));
                });
        return used.stream()
                .map(number -> beyond(reserved, number + 1))
                .filter(next -> next <= HIGHEST_FIELD_NUMBER && !used.contains(next))
                .findFirst()
                .map(next -> "the next free number is " + next);
    }

    private static long beyond(Map<Long, Long> sortedRanges, long start) {
        long next = start;
        for (Map.Entry<Long, Long> range : sortedRanges.entrySet()) {
            next = range.getKey() <= next && next <= range.getValue() ? range.getValue() + 1 : next;
        }
        return next;
    }
}
