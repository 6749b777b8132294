package dev.mergescope.internal.xmi.merge;

import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.xmi.defects.Defect;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.PositionalLink;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.document.Titles;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Placed;
import dev.mergescope.internal.xmi.workspace.Readings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the links that count their way to a target, and arrive at another element in the merge than on the side that wrote them. */
public record PositionShifts(Readings readings, Links links, Pair pair) {
    public static final String RULE = "shifted-link";

    List<Defect> in(Set<String> paths) {
        return links.workspace()
                .files(paths)
                .filter(file -> !file.document.positionalLinks.isEmpty() && isChanged(file.path))
                .flatMap(file -> in(file).stream())
                .toList();
    }

    private List<Defect> in(ModelFile file) {
        Map<String, Map<List<String>, List<PositionalLink>>> bySide = new LinkedHashMap<>();
        pair.sides().forEach(side -> on(side, file).ifPresent(there -> bySide.put(side, alike(there))));
        List<Defect> defects = new ArrayList<>();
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
                defects.add(defect(file, link, reached, lost));
            }
        });
        return defects;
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
        return on(side, reached.file())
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
            if (element.file().document.hasNamesakeOf(part)) {
                return true;
            }
        }
        return false;
    }

    private static Defect defect(ModelFile file, PositionalLink link, ModelItem reached, ModelItem meant) {
        return Defect.ofLink(
                RULE,
                new Placed(file, link.source()),
                Reference.toOtherFile(link.feature(), link.file(), link.fragment(), false, file.document.dialect),
                "is written as a position, and would be " + Titles.full(reached, "") + " instead of "
                        + Titles.full(meant, ""));
    }

    private Optional<ModelFile> on(String side, ModelFile file) {
        return readings.fileIn(side, pair, file.path, file.document.schema);
    }

    private boolean isChanged(String path) {
        return Stream.of(pair.base(), pair.left(), pair.right())
                        .map(version -> readings.repository().blob(version, path))
                        .distinct()
                        .count()
                > 1;
    }
}
