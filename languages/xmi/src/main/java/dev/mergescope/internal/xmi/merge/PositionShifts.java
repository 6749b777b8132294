package dev.mergescope.internal.xmi.merge;

import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.xmi.document.Keys;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.PositionalLink;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.document.Titles;
import dev.mergescope.internal.xmi.validate.Fault;
import dev.mergescope.internal.xmi.validate.LoadRule;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Placed;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds the links that count their way to a target, and arrive at another element in the merge than on the side that wrote them. */
record PositionShifts(Links links, SideFiles sides, Pair pair) {
    List<Fault> in(ModelFile file) {
        if (file.document.positionalLinks.isEmpty() || !sides.isChanged(file.path)) {
            return List.of();
        }
        Map<String, Map<List<String>, List<PositionalLink>>> bySide = new LinkedHashMap<>();
        pair.sides().forEach(side -> sides.of(side, file).ifPresent(there -> bySide.put(side, alike(there))));
        List<Fault> faults = new ArrayList<>();
        alike(file).forEach((key, same) -> {
            PositionalLink link = same.get(same.size() - 1);
            ModelFile targetFile = link.file().isEmpty() ? file : links.file(file, link.file());
            ModelItem reached = targetFile == null ? null : targetFile.document.find(link.fragment());
            if (targetFile == null || reached == null) {
                return;
            }
            int agreeing = 0;
            ModelItem lost = null;
            for (Map.Entry<String, Map<List<String>, List<PositionalLink>>> side : bySide.entrySet()) {
                int written = side.getValue().getOrDefault(key, List.of()).size();
                Optional<ModelItem> meant = written == 0
                        ? Optional.empty()
                        : meantInstead(side.getKey(), link, new Placed(targetFile, reached));
                lost = meant.orElse(lost);
                agreeing += meant.isEmpty() ? written : 0;
            }
            if (lost != null && agreeing < same.size()) {
                faults.add(fault(file, link, reached, lost));
            }
        });
        return faults;
    }

    /** A link without a name of its own can be written twice. */
    private static Map<List<String>, List<PositionalLink>> alike(ModelFile file) {
        return file.document.positionalLinks.stream()
                .collect(Collectors.groupingBy(
                        link -> List.of(
                                Counterparts.segment(link.source()), link.feature(), link.file(), link.fragment()),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    /** The link's target on the side, unless that is what it reaches in the merge. */
    private Optional<ModelItem> meantInstead(String side, PositionalLink link, Placed reached) {
        return sides.of(side, reached.file())
                .flatMap(there -> Optional.ofNullable(there.document.find(link.fragment()))
                        .filter(meant ->
                                !meant.handle.key().equals(reached.item().handle.key()) || hasTwins(reached))
                        .filter(meant -> !new Counterparts(there.document, reached.file().document)
                                .of(meant, reached.item())
                                .equals(Optional.of(reached.item()))));
    }

    /** Siblings that are alike are numbered, so their keys shift too. */
    private static boolean hasTwins(Placed element) {
        for (ModelItem part = element.item(); part != null && !part.canMove(); part = part.parent) {
            if (element.file().document.item(Keys.unnumbered(part.handle.key()) + "~2") != null) {
                return true;
            }
        }
        return false;
    }

    private static Fault fault(ModelFile file, PositionalLink link, ModelItem reached, ModelItem meant) {
        Reference reference =
                Reference.toOtherFile(link.feature(), link.file(), link.fragment(), false, file.document.dialect);
        return Fault.of(
                LoadRule.SHIFTED_LINK,
                new Placed(file, link.source()),
                link.feature() + " " + link.fragment(),
                new Fault.Link(reference),
                element -> "the " + link.feature() + " of " + element + " is written as a position, and would be "
                        + Titles.full(reached, "") + " instead of " + Titles.full(meant, ""));
    }
}
