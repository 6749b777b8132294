package dev.mergescope.internal.xmi;

import dev.mergescope.Merge;
import dev.mergescope.MergeViolation;
import dev.mergescope.rules.Level;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Judges two values of one attribute by the files of one merge. */
record ClashReview(Sightings sightings) {
    private static final int CONTEXT = 20;
    /** References that hold one target in UML, Capella, Sirius, GMF and Archi alike. */
    private static final Set<String> SINGLE = ModelPaths.words("""
            source target sourceNode targetNode type general association contract element archimateElement
            archimateRelationship sourceElement targetElement abstractType involved super represents role signal""");

    Optional<MergeViolation> judge(MergeViolation clash, Speakers speakers, List<Merge> merges) {
        Merge merge = speakers.merge();
        String id = clash.elements().get(0);
        String name = Objects.requireNonNull(clash.attribute());
        Optional<Sighting> left = sightings.exact(merge.left(), id);
        Optional<Sighting> right = sightings.exact(merge.right(), id);
        if (left.isEmpty() || right.isEmpty()) {
            return NodeId.isStandIn(id, TypeNames.DANGLING) ? Optional.empty() : Optional.of(clash);
        }
        Optional<Item> original =
                sightings.counterpart(merge.base(), left.get()).map(Sighting::item);
        if ((original.isEmpty() && !left.get().unit().equals(right.get().unit()))
                || sightings.areNamesakes(merge.base(), left.get(), right.get())) {
            return Optional.empty();
        }
        return level(name, original, left.get().item(), right.get().item())
                .map(level -> new MergeViolation(
                        clash.rule(),
                        level,
                        speakers.first(merge.left()) + " sets " + name + " of "
                                + sightings
                                        .exact(merge.base(), id)
                                        .orElse(left.get())
                                        .title() + " to "
                                + value(left.get(), right.get(), name) + ", " + speakers.second(merge.right()) + " to "
                                + value(right.get(), left.get(), name),
                        clash.elements(),
                        clash.match(),
                        name,
                        merges,
                        List.of(left.get().location(), right.get().location())));
    }

    private static Optional<Level> level(String name, Optional<Item> original, Item left, Item right) {
        if (!left.valuesOf(name).isEmpty() || !right.valuesOf(name).isEmpty()) {
            // Where both sides give the element one new id, the graph takes an old value for a new one too.
            if (original.map(item -> item.valuesOf(name))
                    .filter(old ->
                            !old.isEmpty() && (old.equals(left.valuesOf(name)) || old.equals(right.valuesOf(name))))
                    .isPresent()) {
                return Optional.empty();
            }
            if (Diagrams.isLayoutOrBookkeeping(left, name)) {
                return Optional.of(Level.NOTE);
            }
            // Two additions to a list can both be kept.
            boolean list =
                    left.valuesOf(name).size() > 1 || right.valuesOf(name).size() > 1;
            return Optional.of(list ? Level.WARNING : Level.ERROR);
        }
        Set<String> before = original.map(item -> item.targetsOf(name)).orElse(Set.of());
        if (before.containsAll(left.targetsOf(name)) || before.containsAll(right.targetsOf(name))) {
            return Optional.empty();
        }
        if (SINGLE.contains(name) || name.startsWith("base_")) {
            return Optional.of(Level.ERROR);
        }
        return before.isEmpty() ? Optional.empty() : Optional.of(Level.WARNING);
    }

    /** A long value is quoted from near where it differs. */
    private static String value(Sighting seen, Sighting other, String name) {
        String text = text(seen.item(), name);
        int same = Arrays.mismatch(text.toCharArray(), text(other.item(), name).toCharArray());
        boolean far = same > 2 * CONTEXT && text.length() > Sighting.LONGEST_QUOTE;
        return Sighting.quote(far ? "…" + text.substring(text.offsetByCodePoints(same, -CONTEXT)) : text) + " "
                + seen.place();
    }

    private static String text(Item item, String name) {
        return item.values()
                .getOrDefault(name, String.join(" ", item.targetsOf(name)))
                .toString();
    }
}
