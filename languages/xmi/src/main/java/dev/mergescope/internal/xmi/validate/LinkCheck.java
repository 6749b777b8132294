package dev.mergescope.internal.xmi.validate;

import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Placed;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Finds the references of a file that lead nowhere. */
record LinkCheck(Links links, ModelFile file, Consumer<Fault> out) {
    /** The merge editors of Eclipse load the sides under these schemes, and can leave them in the file that they save. */
    private static final Pattern INTO_GIT = Pattern.compile("(index|commit|remote):/");

    void run() {
        Set<String> told = new HashSet<>();
        for (ModelItem item : file.document.items()) {
            for (Reference reference : item.references()) {
                if (reference.local() == null) {
                    check(new Placed(file, item), reference, told);
                }
            }
        }
        String folder = file.folderFile();
        if (folder != null
                && links.workspace().file(folder) == null
                && links.filter().accepts(folder)) {
            Fault fault = Fault.of(
                    LoadRule.COARCHI_MISSING_FOLDER,
                    new Placed(file, file.document.roots.get(0)),
                    "",
                    new Fault.InFile(folder),
                    element -> "coArchi would not load " + element + ", whose folder has no folder.xml");
            // Without its top folders, it is only a part of a model.
            boolean top = folder.indexOf('/', file.unit.length()) == folder.lastIndexOf('/')
                    || folder.equals(file.unit + "folder.xml");
            out.accept(top ? fault.unlessInstalled(Fault.Absent.Kind.OTHER, folder) : fault);
        }
    }

    private void check(Placed at, Reference reference, Set<String> told) {
        Links.Target target = links.follow(file, reference);
        String name = ModelPaths.name(reference.file());
        if (target instanceof Links.Found found) {
            if (found.moved() || isRetyped(reference, found)) {
                String place = ModelPaths.name(found.file().path).equals(name)
                        ? found.file().path
                        : ModelPaths.name(found.file().path);
                out.accept(fault(
                        LoadRule.STALE_LINK,
                        at,
                        reference,
                        "is in " + place + ", but the link leads to " + reference.file()));
            }
        } else if (leadsIntoGit(reference)) {
            out.accept(fault(
                    LoadRule.DANGLING_REFERENCE,
                    at,
                    reference,
                    "is in " + reference.file() + ", which only a merge editor can open"));
        } else if (target instanceof Links.Missing missing && missing.sure()) {
            Fault fault = fault(LoadRule.DANGLING_REFERENCE, at, reference, loss(reference));
            // BPMN's editors complain, and then draw the file's first process.
            out.accept(at.item().handle.type().equals("bpmndi:BPMNPlane") ? fault.asWarning() : fault);
        } else if (target instanceof Links.Missing && !told.contains(reference.href())) {
            told.add(reference.href());
            out.accept(fault(LoadRule.MISSING_PROJECT, at, reference, loss(reference))
                    .unlessInstalled(Fault.Absent.Kind.LIBRARY, name));
        } else if (!name.isEmpty() && !reference.fragment().isEmpty() && told.add(reference.href())) {
            leadsOutside(at, reference);
        }
    }

    /** To Eclipse's installer Oomph, {@code index:} is its catalog. */
    private boolean leadsIntoGit(Reference reference) {
        return INTO_GIT.matcher(reference.file()).lookingAt()
                && file.document.namespaces.values().stream().noneMatch(uri -> uri.contains("eclipse.org/oomph/"));
    }

    private void leadsOutside(Placed at, Reference reference) {
        if (file.document.dialect == XmlDialect.COARCHI || ModelPaths.isEcoreItself(reference.file())) {
            return;
        }
        Fault fault = fault(LoadRule.DANGLING_REFERENCE, at, reference, loss(reference));
        out.accept(
                links.file(file, reference.file()) == null
                        ? fault.unlessInstalled(Fault.Absent.Kind.LIBRARY, ModelPaths.name(reference.file()))
                        : fault.unlessInstalled(Fault.Absent.Kind.OTHER, reference.href()));
    }

    /** coArchi names a file after its element's class, and a link states both. */
    private boolean isRetyped(Reference reference, Links.Found found) {
        return file.document.dialect == XmlDialect.COARCHI
                && ModelPaths.coArchiIdentifier(reference.file()) != null
                && !ModelPaths.name(reference.file()).equals(ModelPaths.name(found.file().path));
    }

    private String loss(Reference reference) {
        if (file.document.dialect == XmlDialect.COARCHI) {
            return "does not exist";
        }
        if (!reference.file().isEmpty() && links.file(file, reference.file()) == null) {
            return "is in " + reference.file() + ", which does not exist";
        }
        String place = ModelPaths.name(reference.file().isEmpty() ? file.path : reference.file());
        return reference.byPath()
                ? "is " + ModelPaths.name(reference.fragment()).replaceFirst("^@", "") + ", which " + place
                        + " does not have"
                : "is missing from " + place;
    }

    private static Fault fault(LoadRule rule, Placed at, Reference reference, String predicate) {
        return Fault.of(
                rule,
                at,
                reference.feature() + " " + reference.fragment(),
                new Fault.Link(reference),
                element -> "the " + reference.feature() + " of " + element + " " + predicate);
    }
}
