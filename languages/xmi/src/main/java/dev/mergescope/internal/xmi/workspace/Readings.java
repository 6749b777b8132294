package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.MetamodelSet;
import dev.mergescope.internal.xmi.document.Reading;
import dev.mergescope.internal.xmi.xml.Edition;
import dev.mergescope.internal.xmi.xml.ModelXml;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Reads blobs as models. Safe to use from several threads. */
public final class Readings {
    private final GivenMetamodels given;
    private final ModelXml xml;
    private final @Nullable Map<String, SoftReference<Reading>> known;
    private final GitRepository repository;
    private final TypedDocuments typed;
    private volatile boolean metamodelsLikely;

    private Readings(GitRepository repository, GivenMetamodels given, Edition edition, boolean remembers) {
        this.repository = repository;
        this.given = given;
        this.typed = new TypedDocuments(remembers);
        this.xml = given.xml().in(edition);
        this.known = remembers ? new ConcurrentHashMap<>() : null;
        this.metamodelsLikely = !given.schema().packages().isEmpty();
    }

    /** For an import, which asks for each blob once. */
    public static Readings once(GitRepository repository, GivenMetamodels given, Edition edition) {
        return new Readings(repository, given, edition, false);
    }

    /** Keeps what it has read, for as long as the heap has room. */
    public static Readings remembering(GitRepository repository, GivenMetamodels given) {
        return new Readings(repository, given, Edition.CURRENT, true);
    }

    public GitRepository repository() {
        return repository;
    }

    public GivenMetamodels given() {
        return given;
    }

    TypedDocuments typed() {
        return typed;
    }

    /** Where there are metamodels, a file keeps its XML to be read by them. */
    public void expect(List<FileChange> changes) {
        if (changes.stream().anyMatch(change -> change.path().endsWith(".ecore"))) {
            metamodelsLikely = true;
        }
    }

    public Reading of(String blob) {
        SoftReference<Reading> kept = known == null ? null : known.get(blob);
        Reading reading = kept == null ? null : kept.get();
        if (reading == null) {
            reading = Reading.of(() -> Reading.content(repository, xml, blob), metamodelsLikely);
            // A blob that the clone lacks may yet be fetched.
            if (known != null && (reading.broken() == null || repository.has(blob))) {
                known.put(blob, new SoftReference<>(reading));
            }
        }
        return reading;
    }

    /** For a text that is in no commit. */
    public Reading of(byte[] text) {
        return Reading.of(() -> xml.read(text), metamodelsLikely);
    }

    /** The document as the packages read it. */
    public Document typedBy(Packages packages, Document document) {
        return typed.of(document, typed.intern(packages.schema(), packages.files()));
    }

    /** The blob's model as the metamodels read it, or nothing if it holds none. */
    public Optional<Document> document(String blob, MetamodelSet schema) {
        return Optional.ofNullable(of(blob).document()).map(document -> typed.of(document, schema));
    }
}
