package dev.mergescope.internal.xmi;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.merge.TextConflict;
import dev.mergescope.internal.kind.Candidates;
import dev.mergescope.internal.kind.CheckContext;
import dev.mergescope.internal.kind.Effect;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extractor;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.KindDescriptor;
import dev.mergescope.internal.kind.KindSetup;
import dev.mergescope.internal.kind.Outcome;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Reading;
import dev.mergescope.internal.kind.Verdict;
import dev.mergescope.internal.xmi.document.MetamodelSet;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.extract.BuiltInRules;
import dev.mergescope.internal.xmi.extract.Notes;
import dev.mergescope.internal.xmi.extract.TypeCatalog;
import dev.mergescope.internal.xmi.extract.XmiExtractor;
import dev.mergescope.internal.xmi.merge.ChangeEffect;
import dev.mergescope.internal.xmi.merge.MergeValidation;
import dev.mergescope.internal.xmi.review.ModelReview;
import dev.mergescope.internal.xmi.workspace.Checkout;
import dev.mergescope.internal.xmi.workspace.GivenMetamodels;
import dev.mergescope.internal.xmi.workspace.NodeId;
import dev.mergescope.internal.xmi.workspace.Readings;
import dev.mergescope.internal.xmi.xml.Edition;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Ecore, XMI, UML, Capella, Archi and BPMN files. */
public final class XmiKind implements FileKind {
    private final List<Path> metamodels;
    /** By each pair that screening has left, the model files at which git would stop. */
    private final Map<Pair, Set<String>> stops = new WeakHashMap<>();

    private @Nullable GivenMetamodels given;
    private @Nullable Checkout checkout;

    /** Takes the setting {@code metamodel}. */
    public static final class Provider implements FileKind.Provider {
        @Override
        public FileKind create(KindSetup setup) {
            return new XmiKind(setup.setting("metamodel").stream().map(Path::of).toList());
        }
    }

    /** The metamodels are Ecore files or folders of them, for models whose metamodel is not in the repository. */
    public XmiKind(List<Path> metamodels) {
        this.metamodels = List.copyOf(metamodels);
    }

    @Override
    public KindDescriptor descriptor() {
        return new KindDescriptor(
                "xmi",
                "model file",
                NodeId.PREFIX,
                ModelPaths::mayBeModel,
                ModelPaths::isModel,
                () -> metamodels.isEmpty() ? Map.of() : Map.of("metamodel", given().fingerprint()),
                MergeValidation.RULES,
                Optional.empty(),
                KindDescriptor.Matching.MERGED_FILES_AND_CONFLICTS);
    }

    @Override
    public Reading reading(GitRepository repository, String path, String blob) {
        boolean model = ModelPaths.isModel(path)
                || (ModelPaths.mayBeModel(path)
                        && readings(repository)
                                .file(path, blob, MetamodelSet.NONE)
                                .isPresent());
        return model ? Reading.WHOLE : Reading.NONE;
    }

    @Override
    public Extractor extractor(Extraction extraction) {
        return new XmiExtractor(extraction, readings(extraction.repository()));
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
    public synchronized Map<String, Effect> effects(CheckContext context, String base, List<String> sides) {
        ChangeEffect effect = new ChangeEffect(checkout(context.repository(), context.notes()));
        return sides.stream().distinct().collect(Collectors.toMap(side -> side, side -> effect.of(base, side)));
    }

    @Override
    public Outcome validate(CheckContext context, Pair pair) {
        // Git's merges can be made side by side, but there is one workspace.
        List<TextConflict> conflicts =
                pair.isFastForward() ? List.of() : pair.tree().get().conflicts();
        pair.results();
        synchronized (this) {
            stops.put(
                    pair,
                    conflicts.stream()
                            .flatMap(conflict -> Stream.of(
                                    conflict.left().path(), conflict.right().path()))
                            .filter(ModelPaths::mayMatter)
                            .collect(Collectors.toSet()));
            return new MergeValidation(
                            checkout(context.repository(), context.notes()), context.phrases(), pair, conflicts)
                    .outcome();
        }
    }

    @Override
    public synchronized Verdict explain(CheckContext context, Candidates candidates) {
        return new ModelReview(context, candidates, checkout(context.repository(), context.notes()), stops).verdict();
    }

    private Readings readings(GitRepository repository) {
        return checkout(repository, Map.of()).readings();
    }

    private synchronized GivenMetamodels given() {
        if (given == null) {
            given = GivenMetamodels.read(metamodels);
        }
        return given;
    }

    /** A store has a copy of the metamodels that it was imported with. They then serve its merges too. */
    private synchronized Checkout checkout(GitRepository repository, Map<String, String> stored) {
        boolean same = checkout != null && checkout.readings().repository().equals(repository);
        if (metamodels.isEmpty()
                && GivenMetamodels.areIn(stored)
                && (!same || requireNonNull(checkout).readings().given().files().isEmpty())) {
            checkout = new Checkout(
                    new Readings(repository, GivenMetamodels.fromNotes(stored), Edition.CURRENT), file -> {});
        } else if (!same) {
            checkout = new Checkout(new Readings(repository, given(), Edition.CURRENT), file -> {});
        }
        return requireNonNull(checkout);
    }
}
