package dev.mergescope.internal.xmi.merge;

import dev.mergescope.Location;
import dev.mergescope.MergeViolation;
import dev.mergescope.Violation;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.xmi.defects.Defect;
import dev.mergescope.internal.xmi.document.Keys;
import dev.mergescope.internal.xmi.document.MetamodelSet;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.LocatedElement;
import dev.mergescope.internal.xmi.workspace.Placed;
import dev.mergescope.internal.xmi.workspace.Readings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Words the defects of a pair's merge: what is broken, then what each side does. The links are those of the merge. */
public final class MergeWording {
    private final Readings readings;
    private final Links links;
    private final Phrases phrases;
    private final Pair pair;
    private final Map<Side, SideChanges> changes = new HashMap<>();

    private record Side(String commit, MetamodelSet schema) {}

    public MergeWording(Readings readings, Links links, Phrases phrases, Pair pair) {
        this.readings = readings;
        this.links = links;
        this.phrases = phrases;
        this.pair = pair;
    }

    public MergeViolation of(Defect defect, Violation match, boolean own) {
        List<LocatedElement> elements = defect.elements().stream()
                .map(element -> LocatedElement.of(pair.results().get(0), links.workspace(), element))
                .toList();
        List<Location> places = defect.elements().stream().map(this::locate).toList();
        String author = places.get(0).version();
        List<Location> locations = new ArrayList<>(List.of(places.get(0)));
        List<String> clauses = new ArrayList<>();
        for (String side : own ? List.of(pair.right()) : List.of(author, pair.otherThan(author))) {
            editOf(side, defect, side.equals(author), places.get(0)).ifPresent(edit -> {
                clauses.add(phrases.side(side) + " " + edit.words());
                locations.add(edit.location());
            });
        }
        String message =
                defect.worded(index -> elements.get(index).title() + " (" + phrases.place(places.get(index)) + ")")
                        + (clauses.isEmpty() ? "" : "; " + String.join(", and ", clauses));
        return new MergeViolation(
                match.rule(),
                match.level(),
                message,
                match.elements(),
                match.match(),
                null,
                pair.merges(),
                locations.stream().distinct().toList(),
                own);
    }

    private Optional<SideChanges.Edit> editOf(String side, Defect defect, boolean isAuthor, Location place) {
        SideChanges changed = changesOf(side, defect.at());
        Optional<SideChanges.Edit> first = changed.written(defect.at()).map(changed::toWrite);
        if (isAuthor && first.isPresent()) {
            String words = defect.link().isPresent()
                    ? "adds that link"
                    : first.get().words().startsWith("adds ") ? "adds it" : "changes it";
            return Optional.of(new SideChanges.Edit(
                    defect.elements().size() > 2 ? first.get().words() : words, place));
        }
        return changed.against(defect)
                .or(() -> Stream.concat(defect.elements().stream().skip(1), targetsOf(defect.at()))
                        .flatMap(element -> changed.written(element).stream())
                        .map(changed::toWrite)
                        .findFirst())
                .or(() -> first);
    }

    private Stream<Placed> targetsOf(Placed source) {
        return source.item().references().stream()
                .flatMap(link -> links.follow(source.file(), link) instanceof Links.Found found
                        ? Stream.of(found.placed())
                        : Stream.empty());
    }

    /** On the one side that adds or changes it. Otherwise its line tells. */
    public Location locate(Placed element) {
        List<Location> written = pair.sides().stream()
                .flatMap(side -> changesOf(side, element).written(element).map(there -> there.in(side)).stream())
                .toList();
        String key = element.item().handle.key();
        boolean repeated = element.file().document.item(Keys.unnumbered(key) + "~2") != null;
        return written.size() == 1 && !repeated
                ? written.get(0)
                : pair.onSide(readings.repository(), element.in(pair.results().get(0)));
    }

    private SideChanges changesOf(String side, Placed element) {
        return changes.computeIfAbsent(
                new Side(side, element.file().document.schema),
                key -> new SideChanges(readings, links.workspace(), pair.base(), side, key.schema()));
    }
}
