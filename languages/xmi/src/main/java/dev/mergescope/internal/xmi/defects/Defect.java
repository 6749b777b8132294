package dev.mergescope.internal.xmi.defects;

import dev.mergescope.Edge;
import dev.mergescope.Violation;
import dev.mergescope.internal.xmi.document.Keys;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.OwnEdges;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.document.TypeNames;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.workspace.Checkout;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.NodeId;
import dev.mergescope.internal.xmi.workspace.Placed;
import dev.mergescope.internal.xmi.workspace.Workspace;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Something about an element that a modelling tool would refuse.
 *
 * @param elements the element at fault, then those that it is at odds with
 * @param detail tells it from the other defects of its rule and element
 * @param message has {@code {0}}, {@code {1}} and so on for the elements
 * @param declarations the names of the classes, features and so on that it rests on, the likeliest cause first
 * @param link the reference that it is about
 * @param absent what the repository lacks, if that is all that is wrong. The tool may well have it installed
 */
public record Defect(
        String rule,
        List<Placed> elements,
        String detail,
        String message,
        List<String> declarations,
        Optional<Reference> link,
        Optional<Absent> absent) {

    public static final String DANGLING_REFERENCE = "dangling-reference";
    public static final String MISSING_PROJECT = "missing-project";
    public static final String STALE_LINK = "stale-link";
    public static final String MISSING_FOLDER = "coarchi-missing-folder";
    public static final String WRONG_TYPE = "wrong-type";

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\d{1,3})}");

    /** A metamodel by its namespace, a file by its name, or a name within either. The label is what people call it. */
    public record Absent(Kind kind, String name, String label) {
        public enum Kind {
            METAMODEL,
            FILE,
            NAME
        }
    }

    public static Defect of(String rule, Placed at, String detail, String message, Placed... others) {
        List<Placed> elements = Stream.concat(Stream.of(at), Stream.of(others)).toList();
        return new Defect(rule, elements, detail, message, List.of(), Optional.empty(), Optional.empty());
    }

    public static Defect ofLink(String rule, Placed at, Reference link, String predicate) {
        String message = "the " + link.feature() + " of {0} " + predicate;
        String detail = link.feature() + " " + link.href();
        return new Defect(rule, List.of(at), detail, message, List.of(), Optional.of(link), Optional.empty());
    }

    public Defect restingOn(Stream<String> names) {
        return new Defect(rule, elements, detail, message, names.toList(), link, absent);
    }

    Defect unlessInstalled(Absent missing) {
        return new Defect(rule, elements, detail, message, declarations, link, Optional.of(missing));
    }

    Defect unlessInstalled(String name) {
        return unlessInstalled(new Absent(Absent.Kind.NAME, name, name));
    }

    Defect at(Placed other) {
        return new Defect(rule, List.of(other), detail, message, declarations, link, absent);
    }

    public Placed at() {
        return elements.get(0);
    }

    /** The name of the Cypher rule that matches it. One rule serves the bounds of all features. */
    public String matchedBy() {
        return rule.contains(".") ? "value-count" : rule;
    }

    /** The id of its node. */
    public String idIn(Workspace workspace) {
        return at().idIn(workspace) + "~" + Keys.escape(rule + " " + detail) + "(" + TypeNames.DEFECT + ")";
    }

    /** For one that no rule has matched. Papyrus opens a model that breaks the rules of UML. */
    public Level level() {
        return rule.startsWith("uml-") ? Level.WARNING : Level.ERROR;
    }

    /** The message, given the words for each of the elements. */
    public String worded(IntFunction<String> words) {
        return PLACEHOLDER.matcher(message).replaceAll(found -> {
            int index = Integer.parseInt(found.group(1));
            return Matcher.quoteReplacement(index < elements.size() ? words.apply(index) : found.group());
        });
    }

    /** The path that its link names, if no model file is there. That may lie in a submodule, or be another kind of file. */
    public Optional<String> pathWithoutModel(Workspace workspace) {
        return link.map(Reference::file)
                .filter(uri ->
                        !uri.isEmpty() && !uri.contains(":") && at().file().document.dialect != XmlDialect.COARCHI)
                .map(uri -> ModelPaths.resolve(at().file().path, uri))
                .filter(path -> workspace.file(path) == null);
    }

    /** With the ids by which baselines know it: those of the element, and of its lost link or its namesake. */
    public Violation asMatch(Workspace workspace, Level level, List<String> versions) {
        String id = at().idIn(workspace);
        Map<String, String> match = new TreeMap<>(Map.of("e", id));
        List<Edge> edges = new ArrayList<>();
        if (link.isPresent()) {
            String standIn = NodeId.ofStandIn(id, link.get(), TypeNames.DANGLING);
            match.put("d", standIn);
            edges.add(Edge.of(
                    id,
                    rule.equals(STALE_LINK) ? OwnEdges.STALE_LINK : link.get().feature(),
                    standIn));
        } else if (elements.size() == 3) {
            String owner = elements.get(2).idIn(workspace);
            match.putAll(Map.of("a", id, "b", elements.get(1).idIn(workspace), "e", owner));
            elements.subList(0, 2)
                    .forEach(part -> edges.add(Edge.of(owner, part.item().feature, part.idIn(workspace))));
        }
        List<String> ids = Stream.concat(match.values().stream(), edges.stream().map(Edge::id))
                .sorted()
                .toList();
        return new Violation(rule, level, "", ids, match, versions, List.of());
    }

    /** Those of the files at the paths, in the commit that the checkout is at. */
    public static List<Defect> in(Checkout checkout, Collection<String> paths) {
        Links links = checkout.links();
        List<Defect> defects = new ArrayList<>(0);
        links.workspace().files(paths).forEach(file -> {
            new LinkDefects(links, file, defects::add).read();
            if (!file.document.dialect.isArchi() && file.document.dialect != XmlDialect.BPMN) {
                new Stereotypes(checkout.readings(), links, file, defects::add).read();
                new ViewpointNames(links, file, defects::add).read();
                new RepeatedNames(file, defects::add).read();
                new Conformance(links, file, defects::add).read();
            }
        });
        return defects;
    }

    /** Whether the commit may have what its link names after all. */
    public boolean mayLeadToOtherFile(Checkout checkout, String commit) {
        return pathWithoutModel(checkout.goTo(commit).workspace())
                .filter(path -> checkout.readings().repository().mayHold(commit, path))
                .isPresent();
    }
}
