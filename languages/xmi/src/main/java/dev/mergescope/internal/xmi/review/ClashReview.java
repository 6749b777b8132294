package dev.mergescope.internal.xmi.review;

import dev.mergescope.Conflict;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.xmi.document.Diagrams;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.Titles;
import dev.mergescope.internal.xmi.document.ToolVocabulary;
import dev.mergescope.internal.xmi.document.TypeNames;
import dev.mergescope.internal.xmi.workspace.LocatedElement;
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
record ClashReview(ElementLocator locator) {
    private static final int CONTEXT = 20;
    private static final Set<String> SINGLE = ToolVocabulary.words("single references");

    Optional<MergeFinding> judge(MergeViolation clash, SideLabels sides) {
        Merge merge = sides.merge();
        String id = clash.elements().get(0);
        Optional<LocatedElement> left = locator.exact(merge.left(), id);
        Optional<LocatedElement> right = locator.exact(merge.right(), id);
        if (left.isEmpty() || right.isEmpty()) {
            return NodeId.isStandIn(id, TypeNames.DANGLING) ? Optional.empty() : Optional.of(clash);
        }
        Optional<ModelItem> original =
                locator.counterpart(merge.base(), left.get()).map(LocatedElement::item);
        if ((original.isEmpty() && !left.get().unit().equals(right.get().unit()))
                || locator.areNamesakes(merge.base(), left.get(), right.get())) {
            return Optional.empty();
        }
        return judge(clash, left.get(), right.get(), original, sides);
    }

    /** A side that gives an element another id seems to delete it. The other's new value then comes as a conflict. */
    Optional<MergeFinding> behind(Conflict conflict, SideLabels sides) {
        Merge merge = sides.merge();
        Optional<LocatedElement> original = locator.exact(merge.base(), conflict.node());
        List<LocatedElement> kept = Stream.of(merge.left(), merge.right())
                .flatMap(side -> original.flatMap(seen -> locator.counterpart(side, seen)).stream())
                .filter(seen -> seen.item().hasClassOf(original.orElseThrow().item()))
                .toList();
        if (kept.size() < 2 || !(conflict.insertion() instanceof Conflict.NewValue value)) {
            return Optional.empty();
        }
        String name = value.attribute();
        long values = kept.stream()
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
                conflict.merges(),
                List.of());
        return values < 2
                ? Optional.empty()
                : judge(clash, kept.get(0), kept.get(1), original.map(LocatedElement::item), sides);
    }

    private Optional<MergeFinding> judge(
            MergeViolation clash,
            LocatedElement left,
            LocatedElement right,
            Optional<ModelItem> original,
            SideLabels sides) {
        Merge merge = sides.merge();
        String name = Objects.requireNonNull(clash.attribute());
        LocatedElement named =
                locator.exact(merge.base(), clash.elements().get(0)).orElse(left);
        String message = sides.first(merge.left()) + " sets " + name + " of " + named.title() + " to "
                + value(left, right, name) + ", " + sides.second(merge.right()) + " to " + value(right, left, name);
        List<Location> places = List.of(left.location(), right.location());
        return level(name, original, left.item(), right.item())
                .map(level -> Findings.worded(clash, level, message, clash.merges(), places));
    }

    private static Optional<Level> level(String name, Optional<ModelItem> original, ModelItem left, ModelItem right) {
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
    private static String value(LocatedElement seen, LocatedElement other, String name) {
        String text = text(seen.item(), name);
        int same = Arrays.mismatch(text.toCharArray(), text(other.item(), name).toCharArray());
        boolean far = same > 2 * CONTEXT && text.length() > Titles.LONGEST_QUOTE;
        return Titles.quote(far ? "…" + text.substring(text.offsetByCodePoints(same, -CONTEXT)) : text) + " "
                + seen.place();
    }

    private static String text(ModelItem item, String name) {
        return item.values()
                .getOrDefault(name, String.join(" ", item.targetsOf(name)))
                .toString();
    }
}
