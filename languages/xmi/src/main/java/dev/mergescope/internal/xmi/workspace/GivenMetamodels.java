package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.DocumentBuilder;
import dev.mergescope.internal.xmi.document.MetamodelSet;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.xml.Content;
import dev.mergescope.internal.xmi.xml.ModelXml;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The metamodels of {@code --metamodel}. The store keeps a copy, so that a later check reads the files the same way. */
public final class GivenMetamodels {
    private static final String NOTE = "metamodel ";

    private final Map<String, byte[]> contents;
    private final List<ModelFile> files = new ArrayList<>();
    private final MetamodelSet schema;
    private final ModelXml xml;
    private final String fingerprint;

    private GivenMetamodels(Map<String, byte[]> contents) {
        this.contents = contents;
        this.fingerprint = fingerprintOf(contents);
        Workspace workspace = new Workspace();

        contents.forEach((path, bytes) -> files.add(new ModelFile(path, parse(path, bytes))));
        files.forEach(file -> workspace.apply(new Swap(null, file)));
        this.schema = Packages.of(new Links(workspace, PathFilter.ALL), files).schema();
        this.xml = new ModelXml(schema.packages().keySet().stream()
                .filter(uri -> !uri.isEmpty())
                .collect(Collectors.toSet()));
    }

    /** From Ecore files, and folders that hold some. */
    public static GivenMetamodels read(List<Path> paths) {
        Map<String, byte[]> contents = new TreeMap<>();
        for (Path path : paths) {
            try (Stream<Path> below = Files.walk(path.toRealPath())) {
                List<Path> files = below.filter(Files::isRegularFile)
                        .filter(file ->
                                !Files.isDirectory(path) || file.toString().endsWith(".ecore"))
                        .toList();
                if (files.isEmpty()) {
                    throw new MergescopeException(path + " holds no .ecore file. Give --metamodel one.");
                }
                for (Path file : files) {
                    contents.put(file.toString().replace('\\', '/').replaceFirst("^/", ""), Files.readAllBytes(file));
                }
            } catch (IOException | UncheckedIOException e) {
                throw new MergescopeException(
                        "Cannot read the metamodel " + path + ". Give --metamodel an .ecore file or a folder of them.",
                        e);
            }
        }
        return new GivenMetamodels(contents);
    }

    public static boolean areIn(Map<String, String> notes) {
        return notes.keySet().stream().anyMatch(key -> key.startsWith(NOTE));
    }

    public static GivenMetamodels fromNotes(Map<String, String> notes) {
        Map<String, byte[]> contents = new TreeMap<>();
        notes.forEach((key, value) -> {
            if (key.startsWith(NOTE)) {
                contents.put(key.substring(NOTE.length()), Base64.getDecoder().decode(value));
            }
        });
        return new GivenMetamodels(contents);
    }

    private static Document parse(String path, byte[] bytes) {
        Content content = new ModelXml(Set.of()).read(bytes);
        if (content instanceof Content.Model model && XmlDialect.of(model) == XmlDialect.ECORE) {
            return DocumentBuilder.build(model, MetamodelSet.NONE);
        }
        throw new MergescopeException("The metamodel " + ModelPaths.name(path) + " "
                + (content instanceof Content.Broken broken ? broken.reason() : "defines no EPackage")
                + ". Give --metamodel an .ecore file that EMF can open.");
    }

    /** Replaces the copies of an earlier import. */
    public void addTo(Map<String, String> notes) {
        notes.keySet().removeIf(key -> key.startsWith(NOTE));
        contents.forEach(
                (path, bytes) -> notes.put(NOTE + path, Base64.getEncoder().encodeToString(bytes)));
    }

    /** Their names and digests, wherever they lie; empty if there are none. */
    public String fingerprint() {
        return fingerprint;
    }

    private static String fingerprintOf(Map<String, byte[]> contents) {
        return contents.entrySet().stream()
                .map(file -> ModelPaths.name(file.getKey()) + " "
                        + UUID.nameUUIDFromBytes(file.getValue()).toString().substring(0, 13))
                .sorted(Comparator.naturalOrder())
                .collect(Collectors.joining(", "));
    }

    public List<ModelFile> files() {
        return files;
    }

    public MetamodelSet schema() {
        return schema;
    }

    /** A reader that takes their instances for models. */
    public ModelXml xml() {
        return xml;
    }
}
