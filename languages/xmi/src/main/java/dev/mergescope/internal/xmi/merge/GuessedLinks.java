package dev.mergescope.internal.xmi.merge;

import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.validate.Fault;
import dev.mergescope.internal.xmi.validate.LoadRule;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Placed;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds the lost links that only a side can tell from text. Without a metamodel, an attribute is known for a reference by
 * the elements that it names, and the merge may have none of those left.
 */
record GuessedLinks(SideFiles sides, Pair pair) {
    List<Fault> lostIn(ModelFile merged) {
        if (!merged.document.hasGuessedLinks() || !sides.isChangedByBoth(merged.path)) {
            return List.of();
        }
        return pair.sides().stream()
                .flatMap(side -> sides.of(side, merged).stream())
                .flatMap(there -> there.document.items().stream())
                .flatMap(item -> lostLinksOf(item, merged))
                .distinct()
                .map(lost -> Fault.of(
                        LoadRule.DANGLING_REFERENCE,
                        lost.source(),
                        lost.link().feature() + " " + lost.link().fragment(),
                        new Fault.Link(lost.link()),
                        element -> "the " + lost.link().feature() + " of " + element + " is missing from "
                                + ModelPaths.name(merged.path)))
                .toList();
    }

    private record Lost(Placed source, Reference link) {}

    private static Stream<Lost> lostLinksOf(ModelItem onSide, ModelFile merged) {
        ModelItem item = onSide.references().isEmpty() ? null : merged.document.item(onSide.handle.key());
        if (item == null || item.eClass != null) {
            return Stream.empty();
        }
        return onSide.references().stream()
                .flatMap(reference -> Stream.of(item.text(reference.feature()).split(" "))
                        .map(word -> word.replaceFirst("^#", ""))
                        .filter(word -> reference.local() != null
                                && word.equals(reference.local().key())
                                && merged.document.find(word) == null)
                        .map(word -> new Lost(
                                new Placed(merged, item),
                                Reference.toOtherFile(reference.feature(), "", word, false, merged.document.dialect))));
    }
}
