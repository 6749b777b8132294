package dev.mergescope.internal.xmi.review;

import dev.mergescope.Conflict;
import dev.mergescope.Edge;
import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.xmi.document.Diagrams;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelItem.Identity;
import dev.mergescope.internal.xmi.document.OwnEdges;
import dev.mergescope.internal.xmi.document.Titles;
import dev.mergescope.internal.xmi.document.TypeNames;
import dev.mergescope.internal.xmi.workspace.LocatedElement;
import dev.mergescope.internal.xmi.workspace.NodeId;
import dev.mergescope.internal.xmi.workspace.Readings;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Judges a conflict by the files of one of its merges. */
record ConflictReview(ElementLocator locator, Readings readings, DeletingCommits deletingCommits) {
    /** Edges that only repeat another one, which then conflicts too. */
    private static final Set<String> REPEATING =
            Set.of(OwnEdges.CONTAINER, OwnEdges.SAME_ID, OwnEdges.STALE_LINK, OwnEdges.DEFECT);

    private static final Set<String> BACKWARD = Set.of("targetConnections", "incomingEdges", "outgoingEdges");

    /** What the inserting side does: a clause that ends with the deleted element, and where. */
    private record Act(Level level, String clause, LocatedElement where) {}

    static List<String> ids(Conflict conflict) {
        return conflict.insertion() instanceof Conflict.NewEdge added
                ? List.of(conflict.node(), added.edge().source(), added.edge().target())
                : List.of(conflict.node());
    }

    static boolean repeatsAnother(Finding finding) {
        return finding instanceof Conflict conflict
                && conflict.insertion() instanceof Conflict.NewEdge added
                && REPEATING.contains(added.edge().type());
    }

    /** Nothing if the files show no conflict. */
    Optional<MergeFinding> judge(Conflict conflict, SideLabels sides) {
        Merge merge = sides.merge();
        Optional<LocatedElement> original = locator.exact(merge.base(), conflict.node());
        Optional<LocatedElement> kept =
                locator.exact(merge.left(), conflict.node()).or(() -> locator.exact(merge.right(), conflict.node()));
        if (original.isEmpty() || kept.isEmpty()) {
            boolean standIn = !NodeId.parse(conflict.node()).map(NodeId::id).equals(Optional.of(conflict.node()));
            return standIn ? Optional.empty() : Optional.of(conflict);
        }
        return judge(conflict, original.get(), kept.get(), sides);
    }

    Optional<MergeFinding> judge(HiddenConflicts.Suspect suspect, SideLabels sides) {
        Conflict conflict = suspect.conflict();
        return locator.exact(sides.merge().base(), conflict.node())
                .flatMap(original -> locator.counterpart(suspect.keeper(), original)
                        .flatMap(kept -> judge(conflict, original, kept, sides)));
    }

    private Optional<MergeFinding> judge(
            Conflict conflict, LocatedElement original, LocatedElement kept, SideLabels sides) {
        Merge merge = sides.merge();
        boolean leftKeeps = kept.version().equals(merge.left());
        String deleter = leftKeeps ? merge.right() : merge.left();
        Optional<LocatedElement> survivor = locator.counterpart(deleter, original);
        if (survivor.filter(other -> other.item().hasClassOf(original.item())
                        || other.item().hasClassOf(kept.item())
                        // Two new types are one finding.
                        || (!leftKeeps && isNewType(conflict)))
                .isPresent()) {
            return Optional.empty();
        }
        if (survivor.isEmpty() && locator.mayHaveMoved(original, deleter)) {
            return Optional.empty();
        }
        return act(conflict, original, kept).map(act -> {
            boolean vague = original.item().identity == Identity.CONTENT && locator.mayBeEdited(original, deleter);
            Optional<Document> rest = original.item().parent == null ? Optional.empty() : documentIn(deleter, original);
            String fate = survivor.map(other -> "turns into " + other.phrase())
                    .orElseGet(() -> vague
                            ? "changes or deletes"
                            : loss(original, rest) + deletingCommits.of(original, deleter));
            boolean doubtful = act.level() == Level.ERROR && (vague || survivor.isPresent());
            List<Location> locations = new ArrayList<>(
                    List.of(act.where().location(), survivor.orElse(original).location()));
            if (survivor.isEmpty()) {
                rest.flatMap(document -> deletedContainer(original, document)).ifPresent(locations::add);
            }
            String message =
                    sides.first(kept.version()) + " " + act.clause() + ", which " + sides.second(deleter) + " " + fate;
            return Findings.worded(
                    conflict, doubtful ? Level.WARNING : act.level(), message, conflict.merges(), locations);
        });
    }

    /** One without items if the version has no such file. */
    private Optional<Document> documentIn(String version, LocatedElement element) {
        String blob = readings.repository().blob(version, element.path()).orElse(null);
        return blob == null
                ? Optional.of(Document.UNKNOWN)
                : Optional.ofNullable(readings.of(blob).document());
    }

    private String loss(LocatedElement gone, Optional<Document> rest) {
        if (rest.isPresent()
                && documentIn(gone.version(), gone)
                        .filter(before -> Titles.livesOn(gone.item(), before, rest.get()))
                        .isPresent()) {
            return gone.item().canMove() ? "gives another id" : "moves";
        }
        return rest.filter(document -> document.items().isEmpty()).isPresent() ? "deletes with its file" : "deletes";
    }

    /** The outermost container that goes with the element, which is the cause of all findings on its parts. */
    private static Optional<Location> deletedContainer(LocatedElement gone, Document rest) {
        ModelItem outermost = gone.item();
        while (outermost.parent != null
                && (outermost.parent.canMove() || rest.items().isEmpty())
                && rest.item(outermost.parent.handle.key()) == null) {
            outermost = outermost.parent;
        }
        return outermost.equals(gone.item())
                ? Optional.empty()
                : Optional.of(new Location(gone.version(), gone.path(), outermost.line));
    }

    private static boolean isNewType(Conflict conflict) {
        return conflict.insertion() instanceof Conflict.NewValue value
                && value.attribute().equals(HiddenConflicts.TYPE);
    }

    private Optional<Act> act(Conflict conflict, LocatedElement original, LocatedElement kept) {
        if (isNewType(conflict)) {
            String type = TypeNames.simple(kept.item().handle.type());
            return Optional.of(new Act(
                    Level.ERROR, "sets the type to " + type + " on " + original.title() + " " + kept.place(), kept));
        }
        if (conflict.insertion() instanceof Conflict.NewValue value) {
            return change(value, original.item(), kept);
        }
        Edge edge = ((Conflict.NewEdge) conflict.insertion()).edge();
        Optional<LocatedElement> source = locator.exact(kept.version(), edge.source());
        Optional<LocatedElement> target = locator.exact(kept.version(), edge.target());
        if (repeatsAnother(conflict) || source.isEmpty()) {
            return Optional.empty();
        }
        return target.filter(part -> isPartOf(part.item(), source.get().item(), edge.type()))
                        .isPresent()
                ? containment(source.get(), target.orElseThrow(), kept, original.version())
                : reference(source.get(), edge.type(), target, kept, original.version());
    }

    /** A coArchi folder holds its elements without referring to them. */
    private static boolean isPartOf(ModelItem part, ModelItem whole, String feature) {
        return whole.targetsOf(feature).isEmpty() || (whole.equals(part.parent) && part.feature.equals(feature));
    }

    private static Optional<Act> change(Conflict.NewValue value, ModelItem original, LocatedElement kept) {
        String name = value.attribute();
        boolean reference = kept.item().valuesOf(name).isEmpty();
        boolean hasEdge = !value.value().toString().contains("#");
        if (reference
                && (hasEdge || original.targetsOf(name).containsAll(kept.item().targetsOf(name)))) {
            return Optional.empty();
        }
        if (!reference
                && original.text(name).equals(kept.item().text(name))
                && kept.item().valuesOf(name).size() == 1) {
            return Optional.empty();
        }
        Level level = Diagrams.isLayoutOrBookkeeping(kept.item(), name) ? Level.NOTE : Level.ERROR;
        return Optional.of(
                new Act(level, "sets " + name + " to " + Titles.quote(value.value()) + " on " + kept.phrase(), kept));
    }

    private Optional<Act> containment(LocatedElement whole, LocatedElement part, LocatedElement kept, String base) {
        Optional<LocatedElement> earlier = locator.counterpart(base, part);
        if (earlier.filter(part::hasContainerOf).isPresent()) {
            return Optional.empty();
        }
        if (part.equals(kept)) {
            // Whichever side wins, nothing is lost but a new place.
            Level level = part.item().inDiagram && part.item().parent != null ? Level.NOTE : Level.WARNING;
            return Optional.of(new Act(level, "makes " + whole.title() + " the container of " + part.phrase(), part));
        }
        Level level =
                Diagrams.isDecoration(part.item()) || Diagrams.isDecoration(whole.item()) ? Level.NOTE : Level.ERROR;
        String clause =
                earlier.isPresent() ? "moves " + part.shortPhrase() + " into " : "adds " + part.shortPhrase() + " to ";
        return Optional.of(new Act(level, clause + whole.phrase(), part));
    }

    private Optional<Act> reference(
            LocatedElement source, String feature, Optional<LocatedElement> target, LocatedElement kept, String base) {
        // An edge is new also if an end has got another id. Fragments alone do not say in which file a target is.
        boolean sameEnds = locator.exact(base, source.id()).isPresent()
                && target.flatMap(seen -> locator.exact(base, seen.id())).isPresent();
        boolean old = !sameEnds
                && locator.counterpart(base, source)
                        .map(before -> before.item().targetsOf(feature))
                        .filter(targets -> targets.containsAll(source.item().targetsOf(feature))
                                || target.map(seen -> seen.item().handle.key())
                                        .filter(key -> targets.contains(key) || targets.contains("/" + key))
                                        .isPresent())
                        .isPresent();
        if (old) {
            return Optional.empty();
        }
        if (target.equals(Optional.of(kept))) {
            return Optional.of(new Act(Level.ERROR, "links " + source.phrase() + " to " + kept.phrase(), source));
        }
        if (BACKWARD.contains(feature)) {
            return Optional.empty();
        }
        String to = target.map(seen -> " to " + seen.title()).orElse("");
        Level level = Diagrams.isDecoration(source.item()) ? Level.NOTE : Level.ERROR;
        return Optional.of(new Act(level, "sets " + feature + to + " on " + kept.phrase(), source));
    }
}
