package dev.mergescope.internal.xmi.review;

import dev.mergescope.Conflict;
import dev.mergescope.Merge;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.xmi.document.Diagrams;
import dev.mergescope.internal.xmi.document.Item;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.TypeNames;
import dev.mergescope.internal.xmi.workspace.NodeId;
import dev.mergescope.rules.Level;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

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
        return judge(clash, left.get(), right.get(), original, speakers, merges);
    }

    /** A side that gives an element another id seems to delete it. The other's new value then comes as a conflict. */
    Optional<MergeViolation> behind(Conflict conflict, Speakers speakers, List<Merge> merges) {
        Merge merge = speakers.merge();
        Optional<Sighting> original = sightings.exact(merge.base(), conflict.node());
        List<Sighting> sides = Stream.of(merge.left(), merge.right())
                .flatMap(side -> original.flatMap(seen -> sightings.counterpart(side, seen)).stream())
                .filter(seen -> seen.item().hasClassOf(original.orElseThrow().item()))
                .toList();
        if (sides.size() < 2 || !(conflict.insertion() instanceof Conflict.NewValue value)) {
            return Optional.empty();
        }
        String name = value.attribute();
        long values = sides.stream()
                .map(seen -> text(seen.item(), name))
                .filter(text -> !text.isEmpty())
                .distinct()
                .count();
        MergeViolation clash = new MergeViolation(
                MergeViolation.ATTRIBUTE_CLASH,
                Level.ERROR,
                "",
                List.of(conflict.node()),
                Map.of(),
                name,
                merges,
                List.of());
        return values < 2
                ? Optional.empty()
                : judge(clash, sides.get(0), sides.get(1), original.map(Sighting::item), speakers, merges);
    }

    private Optional<MergeViolation> judge(
            MergeViolation clash,
            Sighting left,
            Sighting right,
            Optional<Item> original,
            Speakers speakers,
            List<Merge> merges) {
        Merge merge = speakers.merge();
        String id = clash.elements().get(0);
        String name = Objects.requireNonNull(clash.attribute());
        return level(name, original, left.item(), right.item())
                .map(level -> new MergeViolation(
                        clash.rule(),
                        level,
                        speakers.first(merge.left()) + " sets " + name + " of "
                                + sightings.exact(merge.base(), id).orElse(left).title() + " to "
                                + value(left, right, name) + ", " + speakers.second(merge.right()) + " to "
                                + value(right, left, name),
                        clash.elements(),
                        clash.match(),
                        name,
                        merges,
                        List.of(left.location(), right.location())));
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
