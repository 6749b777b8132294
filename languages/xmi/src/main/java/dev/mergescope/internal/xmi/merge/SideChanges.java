package dev.mergescope.internal.xmi.merge;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Location;
import dev.mergescope.internal.xmi.defects.Defect;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.Keys;
import dev.mergescope.internal.xmi.document.MetamodelSet;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.PositionalLink;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.document.Titles;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.workspace.FileDelta;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Placed;
import dev.mergescope.internal.xmi.workspace.Projects;
import dev.mergescope.internal.xmi.workspace.Readings;
import dev.mergescope.internal.xmi.workspace.Swap;
import dev.mergescope.internal.xmi.workspace.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what one side of a merge does to an element, or to that which a defect rests on. It decides only the wording. */
final class SideChanges {
    private final Workspace merge;
    private final String base;
    private final String side;
    private final List<FileDelta> deltas;

    /** What the side does, as a predicate, and where to look. */
    record Edit(String words, Location location) {}

    /** The files are read by the metamodels of the merge, so that their keys are the merge's. */
    SideChanges(Readings readings, Workspace merge, String base, String side, MetamodelSet schema) {
        this.merge = merge;
        this.base = base;
        this.side = side;
        this.deltas = readings.changes(base, side).stream()
                .map(change -> FileDelta.of(new Swap(
                        readings.file(change.path(), change.before(), schema).orElse(null),
                        readings.file(change.path(), change.after(), schema).orElse(null))))
                .toList();
    }

    /** The side's own form of an element of the merge, if it adds or changes that. */
    Optional<Placed> written(Placed merged) {
        // Elements of one key are numbered in the merge, while each side has its own under the plain key.
        String key = Keys.unnumbered(merged.item().handle.key());
        return deltas.stream()
                .filter(delta -> delta.swap().after() != null
                        && isSame(/* file= */ delta.swap().after(), /* later= */ merged.file()))
                .flatMap(delta -> placed(delta.swap().after(), delta.come()))
                .filter(element -> element.item().handle.key().equals(key))
                .findFirst();
    }

    private static Stream<Placed> placed(@Nullable ModelFile file, List<ModelItem> items) {
        return items.stream().map(item -> new Placed(requireNonNull(file), item));
    }

    /** A file that the merge lacks may have moved. */
    private boolean isSame(ModelFile file, ModelFile later) {
        return file.path.equals(later.path)
                || (merge.file(file.path) == null && file.rootAnchor().equals(later.rootAnchor()));
    }

    /** What it does to write an element as it has it. */
    Edit toWrite(Placed element) {
        return before(file -> isSame(file, element.file()))
                .flatMap(file -> Stream.ofNullable(
                                file.document.item(element.item().handle.key()))
                        .map(old -> changeOf(new Placed(file, old), element)))
                .findFirst()
                .orElseGet(() -> did("adds", side, element));
    }

    Optional<Edit> against(Defect defect) {
        if (defect.rule().equals(Defect.MISSING_FOLDER)) {
            return before(file -> file.path.equals(defect.at().file().folderFile))
                    .map(folder -> did("moves or deletes", base, Placed.rootOf(folder)))
                    .findFirst();
        }
        return defect.link()
                .flatMap(link -> onTarget(defect.at().file(), link))
                .or(() -> defect.declarations().stream()
                        .flatMap(this::onDeclaration)
                        .findFirst());
    }

    private Stream<Edit> onDeclaration(String name) {
        Predicate<Placed> declares =
                element -> element.item().handle.type().matches("E\\w+|uml:(Stereotype|Property|Profile)")
                        && Stream.of("name", "literal", "nsURI", "URI")
                                .map(element.item()::text)
                                .anyMatch(name::equals);
        return deltas.stream()
                .flatMap(delta -> Stream.concat(
                        placed(delta.swap().before(), delta.gone())
                                .filter(declares)
                                .flatMap(old -> fateOf(old).stream()),
                        placed(delta.swap().after(), delta.come())
                                .filter(declares)
                                .map(added -> did("adds", side, added))));
    }

    private Optional<Edit> onTarget(ModelFile source, Reference link) {
        String name = ModelPaths.name(link.file().isEmpty() ? source.path : link.file());
        // The other side may have renamed the file.
        return before(file -> ModelPaths.name(file.path).equals(name)
                        || file.document.definedNamespaces().contains(link.file())
                        || merge.file(file.path) == null)
                .flatMap(file ->
                        Stream.ofNullable(file.document.find(link.fragment())).map(item -> new Placed(file, item)))
                .flatMap(target -> (PositionalLink.counts(link.fragment()) ? onList(target) : Optional.<Edit>empty())
                        .or(() -> fateOf(target)).stream())
                .findFirst()
                .or(() -> before(file ->
                                file.document.dialect == XmlDialect.PROJECT && Projects.mayBeNamedIn(link.file()))
                        .map(project ->
                                new Edit("renames the project in " + project.path, new Location(base, project.path, 1)))
                        .findFirst());
    }

    /** The first element that the side inserts or deletes on the way to the target. */
    private Optional<Edit> onList(Placed target) {
        ModelFile after = after(file -> file.path.equals(target.file().path)).orElse(null);
        for (ModelItem part = target.item(); after != null && part.parent != null; part = part.parent) {
            Counterparts forth = new Counterparts(target.file().document, after.document);
            Counterparts back = new Counterparts(after.document, target.file().document);
            String list = part.feature;
            Optional<Edit> edit = Stream.concat(
                            forth.of(part.parent, null).stream()
                                    .flatMap(owner -> after.document.children(owner, list).stream())
                                    .filter(sibling -> back.of(sibling, null).isEmpty())
                                    .map(sibling -> did("inserts", side, new Placed(after, sibling))),
                            target.file().document.children(part.parent, list).stream()
                                    .filter(sibling -> forth.of(sibling, null).isEmpty())
                                    .map(sibling -> did("deletes", base, new Placed(target.file(), sibling))))
                    .findFirst();
            if (edit.isPresent()) {
                return edit;
            }
        }
        return Optional.empty();
    }

    /** What becomes of an element of the base. Nothing if it stays as it is. */
    private Optional<Edit> fateOf(Placed old) {
        ModelItem item = old.item();
        ModelFile file = after(same -> same.path.equals(old.file().path))
                .filter(same -> !item.canMove() || same.document.item(item.handle.key()) != null)
                .or(() -> after(other -> other.document.identifiers.contains(item.handle.key())))
                .orElse(null);
        Counterparts counterparts =
                new Counterparts(old.file().document, file == null ? Document.UNKNOWN : file.document);
        for (ModelItem part = item; file != null && part != null; part = part.parent) {
            ModelItem successor = counterparts.of(part, null).orElse(null);
            if (successor == null) {
                break;
            }
            if (!successor.sameAs(part) || !file.path.equals(old.file().path)) {
                return Optional.of(changeOf(new Placed(old.file(), part), new Placed(file, successor)));
            }
        }
        return counterparts.of(item, null).isPresent() ? Optional.empty() : Optional.of(did("deletes", base, old));
    }

    private Edit changeOf(Placed old, Placed now) {
        ModelItem was = old.item();
        ModelItem is = now.item();
        if (!Titles.nameOf(was).equals(Titles.nameOf(is))) {
            String words =
                    "renames " + Titles.brief(was, "") + " to " + Titles.quote(Titles.nameOf(is)) + " " + now.place();
            return new Edit(words, now.in(side));
        }
        if (!was.handle.type().equals(is.handle.type())) {
            return new Edit("changes the type of " + Titles.full(was, "") + " " + now.place(), now.in(side));
        }
        String verb = Stream.of(was, is)
                .flatMap(item -> Stream.concat(
                        item.valueNames().stream(), item.references().stream().map(Reference::feature)))
                .filter(name -> !was.valuesOf(name).equals(is.valuesOf(name))
                        || !was.targetsOf(name).equals(is.targetsOf(name)))
                .findFirst()
                .map(name -> is.valuesOf(name).isEmpty()
                        ? "changes the " + name + " of"
                        : "sets " + name + " to " + Titles.quote(is.text(name)) + " on")
                .orElse("moves");
        return did(verb, side, now);
    }

    private Stream<ModelFile> before(Predicate<ModelFile> wanted) {
        return deltas.stream()
                .flatMap(delta -> Stream.ofNullable(delta.swap().before()))
                .filter(wanted);
    }

    private Optional<ModelFile> after(Predicate<ModelFile> wanted) {
        return deltas.stream()
                .flatMap(delta -> Stream.ofNullable(delta.swap().after()))
                .filter(wanted)
                .findFirst();
    }

    private static Edit did(String verb, String version, Placed element) {
        return new Edit(verb + " " + Titles.full(element.item(), "") + " " + element.place(), element.in(version));
    }
}
