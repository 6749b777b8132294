package dev.mergescope.internal.xmi.review;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.merge.TextConflict;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.extract.BuiltInRules;
import dev.mergescope.internal.xmi.extract.DerivedRules;
import dev.mergescope.internal.xmi.merge.Reaches;
import dev.mergescope.internal.xmi.validate.Survey;
import dev.mergescope.internal.xmi.workspace.GivenMetamodels;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Readings;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EStructuralFeature;

/** The model files of one repository, read once for all steps of a check or a forecast. Not thread-safe. */
public record ModelRepository(Readings readings, Survey survey, Reaches reaches) {
    public static ModelRepository of(GitRepository repository, GivenMetamodels given) {
        Readings readings = Readings.remembering(repository, given);
        Survey survey = new Survey(readings);
        return new ModelRepository(readings, survey, new Reaches(readings, survey));
    }

    /** The paths of the commits' files that a tool's rule file is about. */
    public Set<String> pathsWithRules(List<String> commits) {
        List<FileChange> changes = IntStream.range(0, commits.size())
                .parallel()
                .boxed()
                .flatMap(at -> readings
                        .repository()
                        .changes(at == 0 ? null : commits.get(at - 1), commits.get(at), ModelPaths::mayBeModel)
                        .stream())
                .toList();
        readings.expect(changes);
        return changes.parallelStream()
                .filter(change -> Stream.ofNullable(change.after())
                        .flatMap(blob -> Stream.ofNullable(readings.of(blob).document()))
                        .anyMatch(document -> !BuiltInRules.filesFor(document).isEmpty()))
                .map(FileChange::path)
                .collect(Collectors.toSet());
    }

    /** Where git would stop there is no merged file to load, so the graph has to tell of the changed features. Gives how the names of their rules start. */
    public Set<String> derivedRulesAtConflicts(List<Pair> pairs) {
        Set<String> rules = new HashSet<>();
        for (Pair pair : reaches.meetings(pairs).keySet()) {
            for (TextConflict conflict : pair.tree().get().conflicts()) {
                ModelFile left = conflict.kind() == TextConflict.Kind.SAME_LINES
                                && ModelPaths.mayBeModel(conflict.left().path())
                        ? survey.goTo(pair.left()).file(conflict.left().path())
                        : null;
                if (left != null && !left.document.schema.packages().isEmpty()) {
                    Function<String, Document> on = version -> readings.repository()
                            .blob(version, conflict.right().path())
                            .flatMap(blob -> readings.document(blob, left.document.schema))
                            .orElse(Document.UNKNOWN);
                    addRules(on.apply(pair.base()), left.document, on.apply(pair.right()), rules);
                }
            }
        }
        return rules;
    }

    private static void addRules(Document base, Document left, Document right, Set<String> rules) {
        for (ModelItem item : base.items()) {
            ModelItem onLeft = left.item(item.handle.key());
            ModelItem onRight = right.item(item.handle.key());
            if (item.eClass == null || onLeft == null || onRight == null) {
                continue;
            }
            for (EStructuralFeature feature : item.eClass.getEAllStructuralFeatures()) {
                Set<Object> old = contentOf(base, item, feature);
                if (!old.equals(contentOf(left, onLeft, feature)) || !old.equals(contentOf(right, onRight, feature))) {
                    rules.addAll(DerivedRules.prefixesFor(item, feature));
                }
            }
        }
    }

    private static Set<Object> contentOf(Document document, ModelItem item, EStructuralFeature feature) {
        Set<Object> content = new HashSet<>(item.valuesOf(feature.getName()));
        content.addAll(item.targetsOf(feature.getName()));
        document.children(item, feature.getName()).forEach(part -> content.add(part.handle.key()));
        return content;
    }
}
