package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.xmi.document.Handle;
import dev.mergescope.internal.xmi.document.Keys;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.document.XmlSource;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EcorePackage;
import org.jspecify.annotations.Nullable;

/** Follows the references that leave a file. Nothing outside the commit is ever opened. */
public record Links(Workspace workspace, PathFilter filter) {
    private static final Pattern PLATFORM = Pattern.compile("^platform:/+(resource|plugin)/");
    private static final Pattern ABSOLUTE = Pattern.compile("/|[A-Za-z][\\w+.-]*:");
    /** Eclipse writes a link to an installed plug-in as if that were a project next to this one. */
    private static final Pattern OTHER_PLUGIN = Pattern.compile("(\\.\\./)++(plugin/)?\\w++(\\.[\\w-]++)++/");

    /** Where a reference leads. */
    public sealed interface Target {}

    /** An element; {@code moved} if it is not in the file that the reference names. */
    public record Found(ModelFile file, Handle handle, boolean moved) implements Target {
        public Placed placed() {
            return new Placed(file, Objects.requireNonNull(file.document.item(handle.key())));
        }
    }

    /** Nowhere, although it stays within the repository; {@code sure} unless it may mean a neighbouring project. */
    public record Missing(boolean sure) implements Target {}

    public record Outside() implements Target {}

    public Target follow(ModelFile from, Reference reference) {
        if (reference.local() != null) {
            return new Found(from, reference.local(), false);
        }
        if (from.document.dialect == XmlDialect.COARCHI) {
            return inCoArchi(from, Keys.escape(reference.fragment()));
        }
        if (reference.file().isEmpty()) {
            return reference.byPath() && from.document.mayMean(reference.fragment())
                    ? new Outside()
                    : new Missing(true);
        }
        ModelFile file = file(from, reference.file());
        ModelItem item = file == null ? null : file.document.find(reference.fragment());
        if (file != null && item != null) {
            return new Found(file, item.handle, false);
        }
        Found inProject = file == null ? inProjectOfAnotherName(reference) : null;
        if (inProject != null) {
            return inProject;
        }
        return isOutside(from, reference, file) ? new Outside() : elsewhere(reference, file);
    }

    /** The element that a reference leads to, if the repository has it. */
    public Optional<Placed> target(ModelFile from, Reference reference) {
        return follow(from, reference) instanceof Found found ? Optional.of(found.placed()) : Optional.empty();
    }

    /** The other files that some items name in a feature. */
    public Stream<ModelFile> filesNamedIn(ModelFile from, Stream<ModelItem> items, String feature) {
        return items.flatMap(item -> item.references().stream())
                .filter(reference ->
                        reference.feature().equals(feature) && !reference.file().isEmpty())
                .flatMap(reference -> Stream.ofNullable(file(from, reference.file())))
                .distinct();
    }

    /** A coArchi link names a file but not its folder, so only the identifier counts. */
    private Target inCoArchi(ModelFile from, String anchor) {
        for (ModelFile holder : workspace.holders(anchor)) {
            ModelItem item = holder.document.item(anchor);
            if (item != null && holder.unit.equals(from.unit)) {
                return new Found(holder, item.handle, false);
            }
        }
        return workspace.mayBeUnknown(anchor) || !filter.acceptsAll() ? new Outside() : new Missing(true);
    }

    /** An Eclipse project need not be named like its folder. The file's name and the identifier still tell. */
    private @Nullable Found inProjectOfAnotherName(Reference reference) {
        String uri = reference.file();
        if (reference.byPath()
                || !(uri.startsWith("platform:/resource/")
                        || OTHER_PLUGIN.matcher(uri).lookingAt())) {
            return null;
        }
        String anchor = Keys.escape(reference.fragment());
        List<ModelFile> holders = workspace.holders(anchor);
        ModelItem item = holders.size() == 1
                        && ModelPaths.name(holders.get(0).path).equals(ModelPaths.name(uri))
                        && mayBeNamedBy(uri, holders.get(0))
                ? holders.get(0).document.item(anchor)
                : null;
        return item == null ? null : new Found(holders.get(0), item.handle, false);
    }

    /** A project's folder stands in for its name only if no {@code .project} tells the name. A plug-in has a third. */
    private boolean mayBeNamedBy(String uri, ModelFile file) {
        return !uri.startsWith(ModelPaths.PROJECTS)
                || new Projects(workspace).around(file.path).isEmpty();
    }

    private boolean isOutside(ModelFile from, Reference reference, @Nullable ModelFile file) {
        String uri = reference.file();
        if (reference.fragment().isEmpty()) {
            return true;
        }
        if (file != null) {
            // Under an absolute URI, the tool may well find another release of the file.
            return file.isUnknown()
                    || file.document.mayMean(reference.fragment())
                    || (ABSOLUTE.matcher(uri).lookingAt() && !uri.startsWith("platform:/resource"));
        }
        String path = ABSOLUTE.matcher(uri).lookingAt() ? null : ModelPaths.resolve(from.path, uri);
        return path == null
                || !filter.accepts(path)
                || !ModelPaths.mayBeModel(path)
                || OTHER_PLUGIN.matcher(uri).lookingAt();
    }

    private Target elsewhere(Reference reference, @Nullable ModelFile named) {
        String anchor = Keys.escape(reference.fragment());
        List<ModelFile> holders = reference.byPath() ? List.of() : workspace.holders(anchor);
        ModelItem item = holders.size() == 1 ? holders.get(0).document.item(anchor) : null;
        return item != null
                ? new Found(holders.get(0), item.handle, true)
                : new Missing(named != null || !reference.file().startsWith("../"));
    }

    /** The metamodel or profile with the namespace: the one that the file names, else the nearest. */
    public Optional<ModelFile> definer(ModelFile from, String namespace) {
        XmlSource source = from.document.source;
        return Optional.ofNullable(source == null ? null : source.locations().get(namespace))
                .map(location -> file(from, location))
                .filter(named -> named.document.definedNamespaces().contains(namespace))
                .or(() -> workspace.namedLike(namespace).stream()
                        .filter(file -> file.document.definedNamespaces().contains(namespace))
                        .min(Comparator.comparing(file -> file.path, ModelPaths.nearestTo(from.path))));
    }

    /** The file that a URI means: by its path, by its Eclipse project, or by the namespace that it defines. */
    @Nullable
    public ModelFile file(ModelFile from, String uri) {
        if (!ABSOLUTE.matcher(uri).lookingAt()) {
            String path = ModelPaths.resolve(from.path, uri);
            ModelFile file = path == null ? null : workspace.file(path);
            // Only a URI that ends in the name is known to depend on the file.
            if (file != null && ModelPaths.name(uri).equals(ModelPaths.name(file.path))) {
                return file;
            }
        }
        List<ModelFile> candidates = uri.equals(EcorePackage.eNS_URI) ? List.of() : workspace.namedLike(uri);
        if (candidates.isEmpty()) {
            return null;
        }
        ModelFile byProject = new Projects(workspace)
                .resolve(from.path, uri)
                .map(workspace::file)
                .orElse(null);
        if (byProject != null) {
            return byProject;
        }
        String inProject = PLATFORM.matcher(uri).replaceFirst("/");
        String inTopProject = uri.startsWith("platform:/resource") ? inProject.replaceFirst("^/[^/]*/", "") : "";
        return candidates.stream()
                .filter(file -> file.document.definedNamespaces().contains(uri)
                        || (((inProject.startsWith("/") && ("/" + file.path).endsWith(inProject))
                                        || file.path.equals(inTopProject))
                                && mayBeNamedBy(uri, file)))
                .min(Comparator.comparing(file -> file.path, ModelPaths.nearestTo(from.path)))
                .orElse(null);
    }
}
