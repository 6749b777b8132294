package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.internal.xmi.document.DependencyNames;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.Handle;
import dev.mergescope.internal.xmi.document.Keys;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.XmlDialect;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A document at a path. */
public final class ModelFile {
    static final String FOLDER_FILE = "folder.xml";

    public final String path;
    public final Document document;
    /** The files among which an identifier must be unique: a path, or a folder with its closing slash. */
    public final String unit;
    /** Stands in for the identifier of a root that has none. It survives a move to another folder. */
    final String rootName;

    /** For a coArchi file, the path of the file that describes its folder. */
    public final @Nullable String folderFile;

    private @Nullable String placeByPath;

    public ModelFile(String path, Document document) {
        this.path = path;
        this.document = document;
        this.unit = unit(path, document);
        String packageName = document.dialect == XmlDialect.ECORE && document.roots.size() == 1
                ? document.roots.get(0).text("name")
                : "";
        this.rootName = "@" + Keys.escape(packageName.isEmpty() ? ModelPaths.name(path) : packageName + ".ecore");
        this.folderFile = document.dialect == XmlDialect.COARCHI ? findFolderFile() : null;
    }

    private static String unit(String path, Document document) {
        return switch (document.dialect) {
            case COARCHI ->
                document.roots.get(0).handle.type().endsWith(":ArchimateModel")
                        ? ModelPaths.folder(path)
                        : ModelPaths.coArchiModel(path);
            case CAPELLA -> ModelPaths.folder(path).replaceFirst("(?<![^/])fragments/.*", "");
            default -> path;
        };
    }

    /** The identifier by which the element is known across files. */
    String anchor(Handle handle) {
        return handle.anchor().isEmpty() ? rootName : handle.anchor();
    }

    /** What the file is known by wherever it lies. */
    public String rootAnchor() {
        return document.roots.isEmpty() ? rootName : anchor(document.roots.get(0).handle);
    }

    private @Nullable String findFolderFile() {
        if (!isFolderFile()) {
            return ModelPaths.folder(path) + FOLDER_FILE;
        }
        return ModelPaths.folder(path).equals(unit) ? null : ModelPaths.resolve(path, "../" + FOLDER_FILE);
    }

    /** The document's mentions, and that of its folder. */
    Set<String> mentions() {
        return with(document.mentions, folderFile == null ? null : DependencyNames.folder(folderFile));
    }

    /** The identifiers by which its elements are known across files. */
    Set<String> anchors() {
        return with(document.identifiers, document.hasNamelessRoot() ? rootName : null);
    }

    private static Set<String> with(Set<String> names, @Nullable String more) {
        return more == null
                ? names
                : Stream.concat(names.stream(), Stream.of(more)).collect(Collectors.toSet());
    }

    /** For a coArchi file that cannot be read, the identifier in its name. */
    Optional<String> unknownIdentifier() {
        return Optional.ofNullable(isUnknown() ? ModelPaths.coArchiIdentifier(path) : null)
                .map(Keys::escape);
    }

    /** Whether no other file shares its unit. */
    public boolean isAlone() {
        return unit.equals(path);
    }

    String placeByPath() {
        if (placeByPath == null) {
            placeByPath = NodeId.place(path);
        }
        return placeByPath;
    }

    public boolean isFolderFile() {
        return ModelPaths.name(path).equals(FOLDER_FILE);
    }

    public boolean isUnknown() {
        return document.equals(Document.UNKNOWN);
    }

    /** Its path, and the namespaces that it defines. */
    public List<String> addresses() {
        List<String> addresses = new ArrayList<>(document.definedNamespaces());
        addresses.add(path);
        return addresses;
    }
}
