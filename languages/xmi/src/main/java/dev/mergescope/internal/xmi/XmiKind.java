package dev.mergescope.internal.xmi;

import dev.mergescope.Finding;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.kind.Candidates;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extractor;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.Verdict;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.Reading;
import dev.mergescope.internal.xmi.extract.BuiltInRules;
import dev.mergescope.internal.xmi.extract.Notes;
import dev.mergescope.internal.xmi.extract.TypeCatalog;
import dev.mergescope.internal.xmi.extract.XmiExtractor;
import dev.mergescope.internal.xmi.review.ModelReview;
import dev.mergescope.internal.xmi.workspace.GivenMetamodels;
import dev.mergescope.internal.xmi.workspace.NodeId;
import dev.mergescope.internal.xmi.xml.Content;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Ecore, XMI, UML, Capella and Archi files. */
public final class XmiKind implements FileKind {
    private final List<Path> metamodels;
    private @Nullable GivenMetamodels given;

    public XmiKind() {
        this(List.of());
    }

    /** The metamodels are Ecore files or folders of them, for models whose metamodel is not in the repository. */
    public XmiKind(List<Path> metamodels) {
        this.metamodels = List.copyOf(metamodels);
    }

    private synchronized GivenMetamodels given() {
        if (given == null) {
            given = GivenMetamodels.read(metamodels);
        }
        return given;
    }

    @Override
    public String name() {
        return "xmi";
    }

    @Override
    public String fileNoun() {
        return "model file";
    }

    @Override
    public FileKind with(Map<String, List<String>> settings) {
        return new XmiKind(settings.getOrDefault("metamodel", List.of()).stream()
                .map(Path::of)
                .toList());
    }

    @Override
    public boolean claims(String path) {
        return ModelPaths.mayBeModel(path);
    }

    @Override
    public boolean needs(String path) {
        return ModelPaths.isModel(path);
    }

    @Override
    public boolean holds(GitRepository repository, String path, String blob) {
        return needs(path) || Reading.content(repository, given().xml(), blob) instanceof Content.Model;
    }

    @Override
    public Optional<String> whyUnreadable(GitRepository repository, String path, String blob) {
        return Reading.content(repository, given().xml(), blob) instanceof Content.Broken broken
                        && (needs(path) || broken.evidence() == Content.Evidence.CERTAIN)
                ? Optional.of(broken.reason())
                : Optional.empty();
    }

    @Override
    public String idPrefix() {
        return NodeId.PREFIX;
    }

    @Override
    public Map<String, String> options() {
        return metamodels.isEmpty() ? Map.of() : Map.of("metamodel", given().fingerprint());
    }

    @Override
    public String rules(Map<String, String> stored) {
        Notes notes = new Notes(stored);
        if (stored.isEmpty() && !metamodels.isEmpty()) {
            TypeCatalog.addRules(given().schema(), notes);
        }
        return BuiltInRules.of(notes);
    }

    @Override
    public Extractor extractor(Extraction extraction) {
        return new XmiExtractor(extraction, given());
    }

    @Override
    public Verdict confirm(Candidates candidates) {
        return new ModelReview(candidates).verdict();
    }

    @Override
    public List<Finding> unconfirmed(MultiVersionModel model, List<Finding> findings) {
        return ModelReview.worthTelling(findings);
    }
}
