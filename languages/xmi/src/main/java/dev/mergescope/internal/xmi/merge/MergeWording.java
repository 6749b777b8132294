package dev.mergescope.internal.xmi.merge;

import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeViolation;
import dev.mergescope.Violation;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.xmi.defects.Defect;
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
        Violation worded = (Violation) Findings.worded(
                match, match.level(), message, locations.stream().distinct().toList());
        return inMerges(worded, pair.merges(), own);
    }

    /** A match in one commit as a finding about merges. */
    public static MergeViolation inMerges(Violation match, List<Merge> merges, boolean own) {
        return new MergeViolation(
                match.rule(),
                match.level(),
                match.message(),
                match.elements(),
                match.match(),
                null,
                merges,
                match.locations(),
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
        return source.item().references().stream().flatMap(link -> links.target(source.file(), link).stream());
    }

    /** On the one side that adds or changes it. Otherwise its line tells. */
    public Location locate(Placed element) {
        List<Location> written = pair.sides().stream()
                .flatMap(side -> changesOf(side, element).written(element).map(there -> there.in(side)).stream())
                .toList();
        return written.size() == 1 && !element.file().document.hasNamesakeOf(element.item())
                ? written.get(0)
                : pair.onSide(readings.repository(), element.in(pair.results().get(0)));
    }

    private SideChanges changesOf(String side, Placed element) {
        return changes.computeIfAbsent(
                new Side(side, element.file().document.schema),
                key -> new SideChanges(readings, links.workspace(), pair.base(), side, key.schema()));
    }
}
