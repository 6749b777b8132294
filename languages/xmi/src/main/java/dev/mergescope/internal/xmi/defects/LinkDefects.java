package dev.mergescope.internal.xmi.defects;

import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.document.ToolVocabulary;
import dev.mergescope.internal.xmi.document.TypeNames;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Placed;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the links of a file that lead out of the repository, or to an element that the tool does not take there. */
public record LinkDefects(Links links, ModelFile file, Consumer<Defect> out) {
    /** The merge editors of Eclipse load the sides under these schemes, and can leave them in the file that they save. */
    private static final Pattern INTO_GIT = Pattern.compile("(index|commit|remote):/");

    /** By a metaclass that stereotypes often extend, itself and all those that specialise it. */
    private static final Map<String, Set<String>> UML = ToolVocabulary.words("uml metaclasses").stream()
            .collect(Collectors.toMap(family -> family.replaceFirst(",.*", ""), family -> Set.of(family.split(","))));

    void read() {
        for (ModelItem item : file.document.items()) {
            for (Reference link : item.references()) {
                Links.Target target = links.follow(file, link);
                if (target instanceof Links.Found found) {
                    readFound(new Placed(file, item), link, found);
                } else if (file.document.dialect != XmlDialect.COARCHI
                        && !link.file().isEmpty()) {
                    readLost(new Placed(file, item), link, target);
                }
            }
        }
        String folder = file.folderFile;
        if (folder != null
                && links.workspace().file(folder) == null
                && links.filter().accepts(folder)) {
            // Without its top folders, it is only a part of a model.
            boolean top = folder.indexOf('/', file.unit.length()) == folder.lastIndexOf('/')
                    || folder.equals(file.unit + "folder.xml");
            out.accept(top ? leftBehind(file).unlessInstalled(folder) : leftBehind(file));
        }
    }

    public static Defect leftBehind(ModelFile file) {
        Placed root = Placed.rootOf(file);
        return Defect.of(Defect.MISSING_FOLDER, root, "", "coArchi would not load {0}, whose folder has no folder.xml");
    }

    private void readLost(Placed at, Reference link, Links.Target target) {
        String name = ModelPaths.name(link.file());
        Defect.Absent absent = new Defect.Absent(Defect.Absent.Kind.FILE, name, name);
        // To Eclipse's installer Oomph, index: is its catalog.
        if (INTO_GIT.matcher(link.file()).lookingAt()
                && file.document.namespaces.values().stream().noneMatch(uri -> uri.contains("eclipse.org/oomph/"))) {
            out.accept(Defect.ofLink(
                    Defect.DANGLING_REFERENCE,
                    at,
                    link,
                    "is in " + link.file() + ", which only a merge editor can open"));
        } else if (target instanceof Links.Missing missing && !missing.sure()) {
            out.accept(describe(Defect.MISSING_PROJECT, links, at, link).unlessInstalled(absent));
        } else if (target instanceof Links.Outside
                && !link.fragment().isEmpty()
                && !ModelPaths.isEcoreItself(link.file())) {
            Defect lost = describe(Defect.DANGLING_REFERENCE, links, at, link);
            out.accept(
                    links.file(file, link.file()) == null
                            ? lost.unlessInstalled(absent)
                            : lost.unlessInstalled(link.href()));
        }
    }

    /** Words a link that does not lead to its target. */
    public static Defect describe(String rule, Links links, Placed at, Reference link) {
        String named = ModelPaths.name(link.file().isEmpty() ? at.file().path : link.file());
        String predicate;
        if (links.follow(at.file(), link) instanceof Links.Found found) {
            String holder = ModelPaths.name(found.file().path);
            predicate = "is in " + (holder.equals(named) ? found.file().path : holder) + ", but the link leads to "
                    + link.file();
        } else if (at.file().document.dialect == XmlDialect.COARCHI) {
            predicate = "does not exist";
        } else if (!link.file().isEmpty() && links.file(at.file(), link.file()) == null) {
            predicate = "is in " + link.file() + ", which does not exist";
        } else if (link.byPath()) {
            predicate = "is " + ModelPaths.name(link.fragment()).replaceFirst("^@", "") + ", which " + named
                    + " does not have";
        } else {
            predicate = "is missing from " + named;
        }
        return Defect.ofLink(rule, at, link, predicate);
    }

    private void readFound(Placed at, Reference link, Links.Found found) {
        String feature = link.feature();
        // coArchi names a file after its element's class, and a link states both.
        if (file.document.dialect == XmlDialect.COARCHI
                && !found.file().path.endsWith(ModelPaths.name(link.file()))
                && ModelPaths.coArchiIdentifier(link.file()) != null) {
            out.accept(describe(Defect.STALE_LINK, links, at, link));
        }
        if (file.document.dialect.isArchi()) {
            String concept = feature.equals("profiles") ? found.placed().item().text("conceptType") : "";
            if (!concept.isEmpty()
                    && !concept.equals(TypeNames.simple(at.item().handle.type()))) {
                String message = "{0} has {1}, which is for a " + concept;
                out.accept(Defect.of(
                        "archi-specialization-type", at, found.handle().key(), message, found.placed()));
            }
        } else if (!found.moved()) {
            wantedInstead(at.item(), feature, TypeNames.simple(found.handle().type()))
                    .ifPresent(wanted -> out.accept(Conformance.wrongTarget(at, feature, found.placed(), wanted)));
        }
    }

    /** A file need not state the class of an element, so only a class that is known to be another counts. */
    private Optional<String> wantedInstead(ModelItem item, String feature, String actual) {
        if (feature.equals(item.baseFeature)) {
            boolean known = UML.values().stream().anyMatch(family -> family.contains(actual));
            return Optional.of(feature.substring("base_".length()))
                    .filter(wanted ->
                            known && !UML.getOrDefault(wanted, Set.of(actual)).contains(actual));
        }
        if (file.document.dialect == XmlDialect.BPMN) {
            return Optional.of("activity")
                    .filter(wanted -> feature.equals("attachedToRef") && actual.matches(".*(Gateway|Event)"));
        }
        return switch (file.document.dialect == XmlDialect.ECORE ? item.handle.type() + "." + feature : "") {
            case "EReference.eType", "EClass.eSuperTypes" ->
                Optional.of("EClass").filter(wanted -> actual.equals("EDataType") || actual.equals("EEnum"));
            case "EAttribute.eType" -> Optional.of("EDataType").filter(wanted -> actual.equals("EClass"));
            default -> Optional.empty();
        };
    }
}
