package dev.mergescope.internal.keys.proto;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.UniqueKey;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The schemas of Protocol Buffers. */
public final class ProtoFormat implements KeyFormat {
    private static final long HIGHEST_FIELD_NUMBER = (1 << 29) - 1;
    private static final ProtoReservation FOR_THE_IMPLEMENTATION = new ProtoReservation(19000, 19999, "", 0, false);

    @Override
    public String ruleFile() {
        return "proto";
    }

    @Override
    public Optional<FileParser<?>> parserOf(String path) {
        return path.endsWith(".proto") ? Optional.of(ProtoSource.PARSER) : Optional.empty();
    }

    @Override
    public boolean isAffectedBy(FileChange change, FileTrees trees) {
        return parserOf(change.path()).isPresent();
    }

    @Override
    public List<KeyedEntry> entries(FileTree tree, String path) {
        return tree.read(ProtoSource.PARSER, path)
                .map(source -> ProtoEntries.of(tree, path, source))
                .orElse(List.of());
    }

    /** Above all numbers in use, since a gap may be that of a field which was removed without a reservation. */
    @Override
    public Optional<String> nextFree(KeyedEntry entry, UniqueKey key, List<KeyedEntry> taken) {
        if (key.rule() == KeyRule.DUPLICATE_PROTO_NAME
                || key.value().startsWith("the name")
                || !entry.attributes().containsKey("number")) {
            return Optional.empty();
        }
        List<ProtoReservation> reserved = Stream.concat(
                        Stream.of(FOR_THE_IMPLEMENTATION)
                                .filter(range -> entry.type().equals(ProtoEntries.FIELD)),
                        taken.stream()
                                .filter(other -> other.parent().equals(entry.parent())
                                        && other.attributes().containsKey("first"))
                                .map(other -> new ProtoReservation(
                                        Long.parseLong(other.text("first")),
                                        Long.parseLong(other.text("last")),
                                        "",
                                        0,
                                        false)))
                .sorted(Comparator.comparing(ProtoReservation::first))
                .toList();
        Set<Long> used = Stream.concat(Stream.of(entry), taken.stream())
                .filter(other -> other.keys().stream()
                                .anyMatch(its -> its.rule() != KeyRule.DUPLICATE_PROTO_NAME
                                        && its.scope().equals(key.scope()))
                        || (other.type().equals(ProtoEntries.ENUM_VALUE)
                                && other.parent().equals(entry.parent())))
                .filter(other -> other.attributes().containsKey("number"))
                .map(other -> Long.parseLong(other.text("number")))
                .collect(Collectors.toSet());
        return used.stream()
                .sorted(Comparator.reverseOrder())
                .map(number -> beyond(reserved, number + 1))
                .filter(next -> next <= HIGHEST_FIELD_NUMBER && !used.contains(next))
                .findFirst()
                .map(next -> "the next free number is " + next);
    }

    private static long beyond(List<ProtoReservation> sorted, long start) {
        long next = start;
        for (ProtoReservation range : sorted) {
            next = range.covers(next) ? range.last() + 1 : next;
        }
        return next;
    }
}
