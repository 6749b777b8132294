package dev.mergescope.internal.xmi.merge;

import dev.mergescope.Location;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.xmi.document.MetamodelSet;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.PositionalLink;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.document.Titles;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.validate.Fault;
import dev.mergescope.internal.xmi.validate.LoadRule;
import dev.mergescope.internal.xmi.workspace.DeclaredAt;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.LocatedElement;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Placed;
import dev.mergescope.internal.xmi.workspace.Projects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Tells what the other side does to that which a faulty element rests on. The workspace is at the element's author. */
record Deeds(Pair pair, SideFiles sides, Links links, String author) {
    /** A predicate, and where to look. */
    record Deed(String words, Location location) {
        boolean isDeletion() {
            return words.startsWith("deletes ");
        }
    }

    Optional<Deed> against(Fault fault) {
        if (fault.basis() instanceof Fault.Declared declared) {
            return Stream.concat(
                            declared.declarations().stream()
                                    .flatMap(declaration -> onDeclaration(declaration).stream()),
                            declared
                                    .other()
                                    .flatMap(target -> sides.of(author, target))
                                    .flatMap(this::onElement)
                                    .stream())
                    .findFirst();
        }
        if (fault.basis() instanceof Fault.InFile needed) {
            return Optional.ofNullable(links.workspace().file(needed.address()))
                    .or(() -> links.definer(fault.at().file(), needed.address()))
                    .flatMap(file -> file.document.items().stream()
                            .filter(item -> item.text("nsURI").equals(needed.address()))
                            .findFirst()
                            .or(() -> file.document.roots.stream().findFirst())
                            .map(item -> new Placed(file, item)))
                    .flatMap(this::onElement);
        }
        Reference link = ((Fault.Link) fault.basis()).reference();
        return targetOf(fault.at().file(), link).flatMap(target -> onTarget(target, link, fault.rule()));
    }

    private Optional<Placed> targetOf(ModelFile merged, Reference link) {
        return sides.of(author, merged)
                .flatMap(from -> link.file().isEmpty()
                        ? Optional.ofNullable(from.document.find(link.fragment()))
                                .map(item -> new Placed(from, item))
                        : links.follow(from, link) instanceof Links.Found found
                                ? Optional.of(found.placed())
                                : Optional.empty());
    }

    private Optional<Deed> onTarget(Placed target, Reference link, String rule) {
        if (rule.equals(LoadRule.STALE_LINK.ruleName())) {
            return Optional.of(did(
                    target.file().document.dialect == XmlDialect.COARCHI ? "changes the type of" : "moves",
                    original(target)));
        }
        return onProject(target.file(), link)
                .or(() -> PositionalLink.counts(link.fragment()) ? onList(target) : Optional.empty())
                .or(() -> onElement(target));
    }

    private Optional<Deed> onProject(ModelFile target, Reference link) {
        return new Projects(links.workspace())
                .around(target.path)
                .filter(folder -> Projects.mayBeNamedIn(link.file()))
                .flatMap(folder -> Optional.ofNullable(links.workspace().file(folder + ModelPaths.PROJECT_FILE)))
                .filter(project -> sides.of(other(), project)
                        .filter(now -> !now.addresses().equals(project.addresses()))
                        .isPresent())
                .map(project ->
                        new Deed("renames the project in " + project.path, new Location(other(), project.path, 1)));
    }

    /** The first element that the other side inserts or deletes on the way to the target. */
    private Optional<Deed> onList(Placed target) {
        Optional<ModelFile> before = sides.of(pair.base(), target.file());
        Optional<ModelFile> after = sides.of(other(), target.file());
        if (before.isEmpty() || after.isEmpty()) {
            return Optional.empty();
        }
        for (ModelItem part = target.item(); part.parent != null; part = part.parent) {
            Placed owner = new Placed(target.file(), part.parent);
            String list = part.feature;
            Optional<Deed> deed = unmatched(owner, list, other(), before.get())
                    .map(added -> did("inserts", located(other(), added)))
                    .or(() -> unmatched(owner, list, pair.base(), after.get())
                            .map(gone -> did("deletes", located(pair.base(), gone))));
            if (deed.isPresent()) {
                return deed;
            }
        }
        return sides.of(other(), target).map(kept -> did("changes the position of", located(other(), kept)));
    }

    private Optional<Placed> unmatched(Placed owner, String feature, String version, ModelFile compared) {
        return sides.of(version, owner)
                .flatMap(there -> there.file().document.children(there.item(), feature).stream()
                        .filter(part -> new Counterparts(there.file().document, compared.document)
                                .of(part, null)
                                .isEmpty())
                        .findFirst()
                        .map(part -> new Placed(there.file(), part)));
    }

    private Optional<Deed> onDeclaration(DeclaredAt declaration) {
        Function<String, Optional<Placed>> on = side -> sides.of(side, declaration.path(), MetamodelSet.NONE)
                .flatMap(file -> declaration.in(file.document).map(item -> new Placed(file, item)));
        Optional<Placed> was = on.apply(author);
        return was.isPresent()
                ? onElement(was.get())
                : on.apply(other()).map(added -> did("adds", located(other(), added)));
    }

    /** Nothing if the other side has it as the author does. */
    private Optional<Deed> onElement(Placed element) {
        LocatedElement original = original(element);
        ModelFile there = sides.of(other(), element.file()).orElse(null);
        if (there == null) {
            return Optional.of(
                    element.file().document.dialect == XmlDialect.COARCHI
                            ? did(element.file().isFolderFile() ? "moves or deletes" : "deletes", original)
                            : new Deed(
                                    "moves or deletes " + element.file().path,
                                    new Location(original.version(), element.file().path, 1)));
        }
        ModelItem same = there.document.item(element.item().handle.key());
        if (same != null && !same.text("name").equals(element.item().text("name"))) {
            return Optional.of(renaming(element.item(), new Placed(there, same)));
        }
        if (same != null) {
            LocatedElement changed = located(other(), new Placed(there, same));
            return difference(element.item(), same)
                    .map(feature -> same.valuesOf(feature).isEmpty()
                            ? new Deed(
                                    "changes the " + feature + " of " + original.title() + " " + changed.place(),
                                    changed.location())
                            : did("sets " + feature + " to " + Titles.quote(same.text(feature)) + " on", changed));
        }
        Counterparts counterparts = new Counterparts(element.file().document, there.document);
        for (ModelItem part = element.item(); part != null; part = part.parent) {
            ModelItem successor = counterparts.of(part, null).orElse(null);
            if (successor == null) {
                break;
            }
            if (!Titles.nameOf(successor).equals(Titles.nameOf(part))) {
                return Optional.of(renaming(part, new Placed(there, successor)));
            }
        }
        if (element.item().identity == ModelItem.Identity.IDENTIFIER
                && sides.hasInChangedFile(other(), element.item().handle.anchor())) {
            return Optional.of(did("moves", original));
        }
        boolean livesOn = Titles.livesOn(element.item(), element.file().document, there.document);
        return Optional.of(
                did(!livesOn ? "deletes" : element.item().canMove() ? "changes the id of" : "moves", original));
    }

    private Deed renaming(ModelItem old, Placed successor) {
        LocatedElement renamed = located(other(), successor);
        return new Deed(
                "renames " + Titles.brief(old, "") + " to " + Titles.quote(Titles.nameOf(successor.item())) + " "
                        + renamed.place(),
                renamed.location());
    }

    private static Optional<String> difference(ModelItem one, ModelItem other) {
        if (!one.handle.type().equals(other.handle.type())) {
            return Optional.of("type");
        }
        return Stream.of(one, other)
                .flatMap(item -> Stream.concat(
                        item.valueNames().stream(), item.references().stream().map(Reference::feature)))
                .filter(name -> !one.valuesOf(name).equals(other.valuesOf(name))
                        || !one.targetsOf(name).equals(other.targetsOf(name)))
                .findFirst();
    }

    private String other() {
        return pair.otherThan(author);
    }

    /** As the base has it, if it does. */
    private LocatedElement original(Placed element) {
        return sides.of(pair.base(), element)
                .map(there -> located(pair.base(), there))
                .orElseGet(() -> located(author, element));
    }

    private LocatedElement located(String version, Placed element) {
        return LocatedElement.of(version, links.workspace(), element);
    }

    private static Deed did(String verb, LocatedElement element) {
        return new Deed(verb + " " + element.phrase(), element.location());
    }
}
