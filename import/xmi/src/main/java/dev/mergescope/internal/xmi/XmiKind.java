package dev.mergescope.internal.xmi;

import dev.mergescope.internal.git.Extraction;
import dev.mergescope.internal.git.Extractor;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.ModelKind;
import dev.mergescope.internal.git.Review;
import dev.mergescope.internal.git.Verdict;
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
import org.jspecify.annotations.Nullable;

/** Ecore, XMI, UML, Capella and Archi files. */
public final class XmiKind implements ModelKind {
    private final List<Path> metamodels;
    private @Nullable GivenMetamodels given;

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
    public boolean claims(String path) {
        return ModelPaths.mayBeModel(path);
    }

    @Override
    public boolean needs(String path) {
        return ModelPaths.isModel(path);
    }

    @Override
    public int countFiles(GitRepository repository, String commit) {
        return (int) repository.files(commit, this::claims).entrySet().stream()
                .filter(file -> needs(file.getKey())
                        || Reading.content(repository, given().xml(), file.getValue()) instanceof Content.Model)
                .count();
    }

    @Override
    public boolean owns(String elementId) {
        return elementId.startsWith(NodeId.PREFIX);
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
    public Verdict review(Review review) {
        return new ModelReview(review).verdict();
    }
}
