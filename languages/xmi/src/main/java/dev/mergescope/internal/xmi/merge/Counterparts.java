package dev.mergescope.internal.xmi.merge;

import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.Keys;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds an element in another version of its file, also if it has no identifier and has been edited or renamed. */
record Counterparts(Document from, Document to) {
    /** Of several that are equally like it, the one on the way to {@code preferred}. Nothing if it is gone. */
    Optional<ModelItem> of(ModelItem item, @Nullable ModelItem preferred) {
        if (item.canMove()) {
            return Optional.ofNullable(to.item(item.handle.key()));
        }
        Optional<ModelItem> parent = item.parent == null ? Optional.empty() : of(item.parent, preferred);
        if (item.parent != null && parent.isEmpty()) {
            return Optional.empty();
        }
        List<ModelItem> before = from.children(item.parent, item.feature);
        List<ModelItem> after = to.children(parent.orElse(null), item.feature);
        List<ModelItem> alike = after.stream()
                .filter(other -> segment(other).equals(segment(item)))
                .toList();
        List<ModelItem> candidates = alike.isEmpty() ? newInPlaceOf(item, before, after) : alike;
        if (candidates.size() < 2) {
            return candidates.stream().findFirst();
        }
        Set<Object> traits = traits(from, item);
        return candidates.stream()
                .max(Comparator.comparing((ModelItem other) -> traits.equals(traits(to, other)))
                        .thenComparing(other -> traits(to, other).stream()
                                .filter(traits::contains)
                                .count())
                        .thenComparing(other -> preferred != null
                                && other.position <= preferred.position
                                && preferred.position < other.end));
    }

    /** An edit leaves an element between the same unchanged siblings. */
    private static List<ModelItem> newInPlaceOf(ModelItem item, List<ModelItem> before, List<ModelItem> after) {
        Set<String> known = before.stream().map(Counterparts::segment).collect(Collectors.toSet());
        Set<String> unchanged = after.stream()
                .map(Counterparts::segment)
                .filter(known::contains)
                .collect(Collectors.toSet());
        long place = countBefore(item, before, unchanged);
        return after.stream()
                .filter(other -> !known.contains(segment(other))
                        && other.hasClassOf(item)
                        && countBefore(other, after, unchanged) == place)
                .toList();
    }

    private static long countBefore(ModelItem item, List<ModelItem> siblings, Set<String> segments) {
        return siblings.stream()
                .filter(sibling -> sibling.position < item.position && segments.contains(segment(sibling)))
                .count();
    }

    /** A value counts under another name too, since the metamodel may have renamed it. */
    private static Set<Object> traits(Document document, ModelItem item) {
        Set<Object> traits = new HashSet<>(item.values().entrySet());
        traits.addAll(item.values().values());
        traits.add(item.handle.type());
        document.items().subList(item.position + 1, item.end).forEach(part -> traits.add(segment(part)));
        return traits;
    }

    static String segment(ModelItem item) {
        return ModelPaths.name(Keys.unnumbered(item.handle.key()));
    }
}
