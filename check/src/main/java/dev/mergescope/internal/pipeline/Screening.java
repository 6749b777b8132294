package dev.mergescope.internal.pipeline;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.commits.GitSource;
import dev.mergescope.internal.git.merge.TreeMerger;
import dev.mergescope.internal.kind.CheckContext;
import dev.mergescope.internal.kind.Effect;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.KindDescriptor.Matching;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The one way in which work is skipped: changes whose effects do not meet are not judged together. */
public record Screening(
        GitSource source, Setup setup, Phrases phrases, Function<FileKind, Map<String, String>> storedNotes) {
    private static final Effect ON_EVERYTHING = new Effect(Set.of("everything"), Set.of(), Set.of());
    private static final Effect OF_TRUNK = new Effect(Set.of(Effect.TRUNK), Set.of(), Set.of());

    /** For work without a store of the user's. */
    public Screening(GitSource source, Setup setup, Phrases phrases) {
        this(source, setup, phrases, kind -> Map.of());
    }

    /** By side, those of the change from the base to it. */
    public Map<String, Effects> effects(String base, Collection<String> sides) {
        return effects(source.kinds(), base, List.copyOf(new LinkedHashSet<>(sides)));
    }

    private Map<String, Effects> effects(List<FileKind> kinds, String base, List<String> sides) {
        Map<String, Effects> bySide = new HashMap<>();
        sides.forEach(side -> bySide.put(side, Effects.NONE));
        Map<FileKind, Map<String, Effect>> byKind = kinds.parallelStream()
                .filter(kind -> !sides.isEmpty())
                .collect(Collectors.toMap(
                        kind -> kind,
                        kind -> setup.screened()
                                ? kind.effects(context(storedNotes.apply(kind)), base, sides)
                                : sides.stream().collect(Collectors.toMap(side -> side, side -> ON_EVERYTHING))));
        byKind.forEach((kind, ofKind) ->
                bySide.replaceAll((side, known) -> known.and(Effects.of(kind, requireNonNull(ofKind.get(side))))));
        return bySide;
    }

    /** By pair, the effects of its sides where they meet. */
    Map<Pair, Effects> meetings(List<FileKind> kinds, Collection<Pair> pairs) {
        Map<Pair, Effects> meetings = new LinkedHashMap<>();
        Map<String, List<Pair>> byBase = new LinkedHashMap<>();
        for (Pair pair : pairs) {
            meetings.put(pair, Effects.NONE);
            pair.merges()
                    .forEach(merge -> byBase.computeIfAbsent(merge.base(), base -> new ArrayList<>())
                            .add(pair));
        }
        Effects ofTrunk = kinds.stream().map(kind -> Effects.of(kind, OF_TRUNK)).reduce(Effects.NONE, Effects::and);
        int done = 0;
        for (var same : byBase.entrySet()) {
            setup.progress().advance("Comparing changes", done++, byBase.size());
            List<String> sides = same.getValue().stream()
                    .flatMap(pair -> pair.sides().stream())
                    .distinct()
                    .toList();
            Map<String, Effects> bySide = effects(kinds, same.getKey(), sides);
            for (Pair pair : same.getValue()) {
                Function<String, Effects> of = side -> requireNonNull(bySide.get(side))
                        .and(pair.trunk().equals(Optional.of(side)) ? ofTrunk : Effects.NONE);
                meetings.merge(pair, of.apply(pair.left()).meeting(of.apply(pair.right())), Effects::and);
            }
        }
        return meetings;
    }

    /** What it takes to write the commits one after another, and so all that the rules have to see of them. */
    Effects ofVersions(List<FileKind> kinds, List<String> commits) {
        Map<FileKind, List<Effect>> byKind = new HashMap<>();
        String previous = new TreeMerger(source.repository()).emptyCommit();
        for (String commit : commits) {
            requireNonNull(effects(kinds, previous, List.of(commit)).get(commit))
                    .byKind()
                    .forEach((kind, effects) -> byKind.computeIfAbsent(kind, key -> new ArrayList<>())
                            .addAll(effects));
            previous = commit;
        }
        return new Effects(byKind);
    }

    CheckContext context(Map<String, String> notes) {
        return new CheckContext(source.repository(), notes, setup.rules(), phrases, setup.progress());
    }

    List<FileKind> kinds(Matching... matchings) {
        return source.kinds().stream()
                .filter(kind -> List.of(matchings).contains(kind.descriptor().matching()))
                .toList();
    }
}
