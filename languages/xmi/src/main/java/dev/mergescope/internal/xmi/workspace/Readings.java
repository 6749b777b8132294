package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.merge.MergedTree;
import dev.mergescope.internal.kind.Memo;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.xmi.document.MetamodelSet;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.ParsedBlob;
import dev.mergescope.internal.xmi.xml.Content;
import dev.mergescope.internal.xmi.xml.Edition;
import dev.mergescope.internal.xmi.xml.ModelXml;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads blobs as models. Safe to use from several threads. */
public final class Readings {
    /** An item takes some 600 bytes with its XML, so each memo fills a sixth of the heap at most. */
    private static final long MOST_ITEMS = Runtime.getRuntime().maxMemory() / 3_600;

    private final GitRepository repository;
    private final GivenMetamodels given;
    private final ModelXml xml;
    private final Memo<String, ParsedBlob> byBlob;
    private final TypedDocuments typed;
    private volatile boolean metamodelsLikely;

    public Readings(GitRepository repository, GivenMetamodels given, Edition edition) {
        this.repository = repository;
        this.given = given;
        this.xml = given.xml().in(edition);
        this.byBlob = new Memo<>(MOST_ITEMS, reading -> 1 + reading.itemCount());
        this.typed = new TypedDocuments(MOST_ITEMS);
        this.metamodelsLikely = !given.schema().packages().isEmpty();
    }

    public GitRepository repository() {
        return repository;
    }

    public GivenMetamodels given() {
        return given;
    }

    /** Where there are metamodels, a file keeps its XML to be read by them. */
    public void expect(List<FileChange> changes) {
        if (changes.stream().anyMatch(change -> change.path().endsWith(".ecore"))) {
            metamodelsLikely = true;
        }
    }

    public ParsedBlob of(String blob) {
        ParsedBlob reading = byBlob.get(blob, this::read);
        // A blob that the clone lacked may have been fetched since.
        return ParsedBlob.MISSING.equals(reading.broken()) ? read(blob) : reading;
    }

    private ParsedBlob read(String blob) {
        return ParsedBlob.of(() -> ParsedBlob.content(repository, xml, blob), metamodelsLikely);
    }

    public TypedDocuments typed() {
        return typed;
    }

    /** Nothing if there is no blob, or no readable model in it. */
    public Optional<ModelFile> file(String path, @Nullable String blob, MetamodelSet schema) {
        return Optional.ofNullable(blob)
                .map(id -> of(id).at(path).document())
                .map(document -> new ModelFile(path, typed.of(document, schema)));
    }

    public Optional<ModelFile> fileIn(String commit, String path, MetamodelSet schema) {
        return file(path, repository.blob(commit, path).orElse(null), schema);
    }

    /** A side's form of a file of the pair's merge, which may lie elsewhere there. */
    public Optional<ModelFile> fileIn(String side, Pair pair, String path, MetamodelSet schema) {
        return fileIn(side, path, schema).or(() -> {
            MergedTree.Paths paths = pair.tree().get().pathsOf(path);
            return fileIn(side, side.equals(pair.left()) ? paths.left() : paths.right(), schema);
        });
    }

    /** The model files and Eclipse projects that differ. */
    public List<FileChange> changes(String from, String to) {
        return repository.changes(from, to, ModelPaths::mayMatter).stream()
                .filter(change -> ModelPaths.isModel(change.path())
                        || Stream.of(change.after(), change.before())
                                .anyMatch(blob -> file(change.path(), blob, MetamodelSet.NONE)
                                        .isPresent())
                        || whyUnreadable(change).isPresent())
                .toList();
    }

    /** PlantUML shares the extension of UML2. */
    static boolean isSurelyModel(String path, Content.Broken broken) {
        return broken.evidence() == Content.Evidence.CERTAIN
                || (ModelPaths.isModel(path) && !(broken.reason().equals("is no XML") && path.endsWith(".uml")));
    }

    /** A predicate, if the change leaves a model file that cannot be read. */
    public Optional<String> whyUnreadable(FileChange change) {
        return Optional.ofNullable(change.after())
                .map(blob -> of(blob).at(change.path()).broken())
                .filter(broken -> isSurelyModel(change.path(), broken)
                        || file(change.path(), change.before(), MetamodelSet.NONE)
                                .isPresent())
                .map(Content.Broken::reason);
    }
}
