package dev.mergescope.internal.xmi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.Change;
import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.Node;
import dev.mergescope.TypeGraph;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extraction.Step;
import dev.mergescope.internal.kind.Extractor;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The models that an extractor's changes add up to. It is as strict about them as the store. */
final class Extracted {
    final Map<String, Map<String, Element>> models = new HashMap<>();
    final List<String> warnings = new ArrayList<>();
    final TypeGraph types;
    final String rules;

    Extracted(TestRepository repository, List<Step> steps, PathFilter filter, Path... metamodels) {
        XmiKind kind = new XmiKind(List.of(metamodels));
        try (GitRepository files = GitRepository.open(repository.folder(), filter);
                Extractor extractor = kind.extractor(new Extraction(files, steps, Map.of(), warnings::add))) {
            for (Step step : steps) {
                Map<String, Element> model =
                        new TreeMap<>(step.parent() == null ? Map.of() : models.get(step.parent()));
                apply(extractor.change(step), model);
                models.put(step.commit(), model);
            }
            types = extractor.types();
            rules = kind.rules(extractor.notes());
        }
    }

    static Extracted of(TestRepository repository, String revision, Path... metamodels) {
        return new Extracted(repository, List.of(new Step(repository.id(revision), null)), PathFilter.ALL, metamodels);
    }

    static void apply(Change change, Map<String, Element> model) {
        change.remove()
                .forEach(id -> assertThat(model.remove(id)).as("removed %s", id).isNotNull());
        change.add()
                .forEach(element -> assertThat(model.put(element.id(), element))
                        .as("added twice")
                        .isNull());
        change.set().forEach((id, changed) -> {
            Node node = (Node) model.get(id);
            Map<String, Object> values = new HashMap<>(node.attributes());
            changed.forEach((name, value) -> values.compute(name, (key, old) -> value));
            model.put(id, new Node(id, node.type(), values));
        });
        for (Element element : model.values()) {
            if (element instanceof Edge edge
                    && !(model.containsKey(edge.source()) && model.containsKey(edge.target()))) {
                throw new AssertionError("An end is missing: " + edge.id());
            }
        }
    }

    Map<String, Element> model() {
        assertThat(models).hasSize(1);
        return models.values().iterator().next();
    }

    /** A line for each element, without the ids' common prefix and the edges to containers. */
    List<String> lines() {
        return model().values().stream()
                .filter(element -> !element.type().equals("eContainer"))
                .map(element -> element instanceof Node node
                        ? node.id() + (node.attributes().isEmpty() ? "" : " " + node.attributes())
                        : element.id())
                .map(line -> line.replace("xmi:", ""))
                .toList();
    }

    List<Object> dangling() {
        return model().values().stream()
                .filter(element -> element.type().equals("DanglingReference"))
                .map(element -> ((Node) element).attributes().get("href"))
                .toList();
    }
}
