package dev.mergescope.internal.pipeline;

import dev.mergescope.internal.git.merge.LineSpan;
import dev.mergescope.internal.kind.Effect;
import dev.mergescope.internal.kind.FileKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The effects of some changes. A kind that they leave alone is absent, and has nothing to judge. */
public record Effects(Map<FileKind, List<Effect>> byKind) {
    public static final Effects NONE = new Effects(Map.of());

    static Effects of(FileKind kind, Effect effect) {
        return effect.isNone() ? NONE : new Effects(Map.of(kind, List.of(effect)));
    }

    public boolean isNone() {
        return byKind.isEmpty();
    }

    List<Effect> of(FileKind kind) {
        return byKind.getOrDefault(kind, List.of());
    }

    /** Whether they are judged against all that the trunk has. */
    public boolean needsTrunk() {
        return byKind.values().stream()
                .flatMap(List::stream)
                .anyMatch(effect -> effect.needs().contains(Effect.TRUNK));
    }

    public Effects and(Effects other) {
        Map<FileKind, List<Effect>> both = new HashMap<>(byKind);
        other.byKind.forEach((kind, effects) -> both.put(
                kind, Stream.concat(of(kind).stream(), effects.stream()).toList()));
        return new Effects(both);
    }

    /** Those of both for the kinds in which they meet. */
    public Effects meeting(Effects other) {
        Effects both = and(other);
        both.byKind
                .keySet()
                .removeIf(kind -> of(kind).stream()
                        .noneMatch(one -> other.of(kind).stream().anyMatch(one::meets)));
        return both;
    }

    /** The names in which they meet. */
    public Stream<String> sharedWith(Effects other) {
        return byKind.keySet().stream()
                .flatMap(kind ->
                        of(kind).stream().flatMap(one -> other.of(kind).stream().flatMap(one::sharedWith)));
    }

    /** The edited lines of a file with all others there that they bear on. Nothing if that may be any. */
    public Optional<LineSpan> widen(LineSpan edited, String path) {
        return byKind.values().stream()
                .flatMap(List::stream)
                .filter(effect -> effect.names(path))
                .map(effect -> effect.confinedTo().apply(path))
                .reduce(Optional.of(edited), (one, other) -> one.flatMap(lines -> other.map(lines::joined)));
    }

    /** How many names they change, which hints at the work of judging them. */
    int size() {
        return byKind.values().stream()
                .flatMap(List::stream)
                .mapToInt(effect -> effect.changes().size())
                .sum();
    }
}
