package dev.mergescope.internal.builds;

import dev.mergescope.Change;
import dev.mergescope.Element;
import dev.mergescope.Node;
import dev.mergescope.TypeGraph;
import dev.mergescope.internal.builds.model.Build;
import dev.mergescope.internal.builds.model.BuildModule.Refusal;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extractor;
import dev.mergescope.internal.kind.Memo;
import dev.mergescope.internal.kind.Phrases;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns the builds of commits into changes. Most commits leave the build as it is, and cost nothing. */
final class BuildExtractor implements Extractor {
    private final Builds builds;
    private final Extraction extraction;
    private final Set<String> warned = new HashSet<>();
    private final Memo<Build, Map<String, Element>> elements = new Memo<>(32);

    BuildExtractor(Builds builds, Extraction extraction) {
        this.builds = builds;
        this.extraction = extraction;
    }

    @Override
    public Change change(Extraction.Step step) {
        Build before = step.parent() == null ? Build.NONE : builds.of(step.parent());
        Build after = builds.of(step.commit());
        if (before.hasSameFiles(after)) {
            return Change.NONE;
        }
        for (Refusal refusal : after.unreadable()) {
            if (extraction.repository().isCommitted(step.commit()) && warned.add(refusal.path())) {
                String place = refusal.path() + " in " + Phrases.commit(step.commit());
                String why = (refusal.line() > 0 ? " at line " + refusal.line() : "") + ": " + refusal.message();
                extraction
                        .progress()
                        .warn(place + " cannot be read" + why + ". Its modules are taken to see all others.");
            }
        }
        return between(elementsOf(before), elementsOf(after));
    }

    private Map<String, Element> elementsOf(Build build) {
        return elements.get(build, key -> BuildElements.of(build, extraction));
    }

    private static Change between(Map<String, Element> before, Map<String, Element> after) {
        Map<String, Map<String, @Nullable Object>> set = new TreeMap<>();
        List<Element> add = new ArrayList<>();
        after.forEach((id, element) -> {
            Element old = before.get(id);
            if (old == null) {
                add.add(element);
            } else if (old instanceof Node was && element instanceof Node is && !was.equals(is)) {
                Map<String, @Nullable Object> values = new TreeMap<>();
                was.attributes().keySet().forEach(name -> values.put(name, null));
                values.putAll(is.attributes());
                was.attributes().forEach(values::remove);
                set.put(id, values);
            }
        });
        return new Change(
                before.keySet().stream().filter(id -> !after.containsKey(id)).toList(), add, set);
    }

    @Override
    public TypeGraph types() {
        return new TypeGraph(Map.of(), Map.of());
    }

    @Override
    public void close() {}
}
