package dev.mergescope.internal.xmi.validate;

import dev.mergescope.Edge;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.OwnEdges;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.document.TypeNames;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.workspace.DeclaredAt;
import dev.mergescope.internal.xmi.workspace.NodeId;
import dev.mergescope.internal.xmi.workspace.Placed;
import dev.mergescope.internal.xmi.workspace.Workspace;
import dev.mergescope.rules.Level;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Something that a modelling tool would refuse or reject.
 *
 * @param detail tells it from other faults of the same rule and element, in any version
 * @param sentence words it, given the phrases for the element and for its {@link Basis}
 * @param absent what the repository lacks, if that is all that is wrong. A tool may well have it installed, so it is a
 *     fault only in a merge whose sides do not lack it
 */
public record Fault(
        String rule,
        Level level,
        Placed at,
        String detail,
        Basis basis,
        BinaryOperator<String> sentence,
        Optional<Absent> absent) {

    /** What the element is at odds with. */
    public sealed interface Basis {}

    /** The target of one of its references. */
    public record Link(Reference reference) implements Basis {}

    /** Another element with the same id or key, and for a key the element that holds both. */
    public record Twin(Placed other, Optional<Placed> owner, String feature) implements Basis {}

    /** The first of these that a metamodel or profile has, and the element that the fault involves besides. */
    public record Declared(List<DeclaredAt> declarations, Optional<Placed> other) implements Basis {}

    /** The file of this path, or the one that defines this namespace. */
    public record InFile(String address) implements Basis {}

    /** A metamodel by its namespace, or a library by its file's name. The label is what people call it. */
    public record Absent(Kind kind, String name, String label) {
        public enum Kind {
            METAMODEL,
            LIBRARY,
            OTHER
        }
    }

    public static Fault of(LoadRule rule, Placed at, String detail, Basis basis, UnaryOperator<String> sentence) {
        return of(rule.ruleName(), at, detail, basis, (element, other) -> sentence.apply(element));
    }

    static Fault of(String rule, Placed at, String detail, Basis basis, BinaryOperator<String> sentence) {
        return new Fault(rule, Level.ERROR, at, detail, basis, sentence, Optional.empty());
    }

    Fault asWarning() {
        return new Fault(rule, Level.WARNING, at, detail, basis, sentence, absent);
    }

    Fault unlessInstalled(Absent.Kind kind, String name) {
        return unlessInstalled(new Absent(kind, name, name));
    }

    Fault unlessInstalled(Absent missing) {
        return new Fault(rule, level, at, detail, basis, sentence, Optional.of(missing));
    }

    /** The path that its link names, if no model file is there. That may lie in a submodule, or be another kind of file. */
    public Optional<String> pathWithoutModel(Workspace workspace) {
        return basis instanceof Link link
                        && !link.reference().file().isEmpty()
                        && at.file().document.dialect != XmlDialect.COARCHI
                        && !link.reference().file().contains(":")
                ? Optional.ofNullable(ModelPaths.resolve(
                                at.file().path, link.reference().file()))
                        .filter(path -> workspace.file(path) == null)
                : Optional.empty();
    }

    public Optional<Placed> other() {
        return basis instanceof Twin twin
                ? Optional.of(twin.other())
                : basis instanceof Declared declared ? declared.other() : Optional.empty();
    }

    /** What it is in another version of its file. The name of a container is no part of that, since a side may change it. */
    public List<String> identity() {
        String key = at.item().handle.key();
        return List.of(rule, at.item().canMove() ? key : ModelPaths.name(key), detail);
    }

    /** The ids that the rule's Cypher binds, where it has any. Baselines rest on those. */
    public Map<String, String> match(Workspace workspace) {
        String id = at.idIn(workspace);
        if (basis instanceof Link link) {
            return Map.of("e", id, "d", NodeId.ofStandIn(id, link.reference(), TypeNames.DANGLING));
        }
        if (basis instanceof Twin twin) {
            Map<String, String> match =
                    new TreeMap<>(Map.of("a", id, "b", twin.other().idIn(workspace)));
            twin.owner().ifPresent(owner -> match.put("e", owner.idIn(workspace)));
            return match;
        }
        return Map.of("e", id);
    }

    /** Those ids, and those of the edges between them. */
    public List<String> elements(Workspace workspace) {
        Map<String, String> match = match(workspace);
        Set<String> elements = new TreeSet<>(match.values());
        String id = at.idIn(workspace);
        if (basis instanceof Link link) {
            String type = rule.equals(LoadRule.STALE_LINK.ruleName())
                    ? OwnEdges.STALE_LINK
                    : link.reference().feature();
            elements.add(
                    Edge.of(id, type, Objects.requireNonNull(match.get("d"))).id());
        } else if (basis instanceof Twin twin) {
            String other = twin.other().idIn(workspace);
            twin.owner()
                    .ifPresent(owner -> Stream.of(id, other)
                            .forEach(part -> elements.add(Edge.of(owner.idIn(workspace), twin.feature(), part)
                                    .id())));
            if (twin.feature().equals(OwnEdges.SAME_ID)) {
                elements.add(Edge.of(id, OwnEdges.SAME_ID, other).id());
            }
        }
        return List.copyOf(elements);
    }
}
