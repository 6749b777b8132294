package dev.mergescope.internal.xmi.review;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Location;
import dev.mergescope.MergeViolation;
import dev.mergescope.Violation;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.xmi.defects.Defect;
import dev.mergescope.internal.xmi.defects.LinkDefects;
import dev.mergescope.internal.xmi.document.DependencyNames;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.TypeNames;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.extract.DerivedRules;
import dev.mergescope.internal.xmi.workspace.Checkout;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.LocatedElement;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.NodeId;
import dev.mergescope.internal.xmi.workspace.Placed;
import dev.mergescope.internal.xmi.workspace.Workspace;
import dev.mergescope.rules.Level;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Leads from the matches of rules in one commit back to its files. The workspace is at that commit. */
final class MatchReview {
    static final String DUPLICATE_ID = "duplicate-id";

    private final Checkout checkout;
    private final Links links;
    private final String commit;
    private final Map<ModelFile, Map<String, Defect>> defectsById = new HashMap<>();

    MatchReview(Checkout checkout, String commit) {
        this.checkout = checkout;
        this.links = checkout.goTo(commit);
        this.commit = commit;
    }

    /** A finding about merges as the match that it is in one commit. */
    static Violation matchOf(MergeViolation found) {
        return new Violation(
                found.rule(), found.level(), found.message(), found.elements(), found.match(), List.of(), List.of());
    }

    /** The nodes of a match, those that the message names first. */
    static List<String> ids(Violation found) {
        String message = found.message();
        return Stream.concat(found.match().values().stream(), found.elements().stream())
                .distinct()
                .filter(id -> id.startsWith(NodeId.PREFIX) && !id.contains("->"))
                .sorted(Comparator.comparingInt(
                                (String id) -> message.contains(id) ? message.indexOf(id) : message.length())
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
    }

    /** Puts other words for the ids in a message. */
    static String inWords(Violation found, UnaryOperator<String> words) {
        List<String> ids = ids(found);
        String anyId = ids.stream()
                .sorted(Comparator.comparing(String::length).reversed())
                .map(Pattern::quote)
                .collect(Collectors.joining("|"));
        return ids.isEmpty()
                ? found.message()
                : Pattern.compile(anyId)
                        .matcher(found.message())
                        .replaceAll(id -> Matcher.quoteReplacement(words.apply(id.group())));
    }

    /** Several metamodels can have a class of one name. A derived rule holds only for the one that it came from. */
    static boolean applies(String rule, List<ModelItem> items) {
        return !DerivedRules.isDerived(rule)
                || (!(rule.endsWith("-unique-id") && items.stream().anyMatch(item -> item.original != null))
                        && items.stream().allMatch(item -> item.eClass != null)
                        && items.stream()
                                .anyMatch(item -> DerivedRules.of(requireNonNull(item.eClass), false)
                                        .containsKey(rule)));
    }

    /** A finding of a user's rule keeps its words, and gets the places of its elements. */
    Violation located(Violation found, Function<Placed, Location> place) {
        List<Location> places = elements(found).stream().map(place).distinct().toList();
        return (Violation) Findings.worded(found, found.level(), found.message(), places);
    }

    /** The elements of the nodes, or those that their stand-ins belong to. */
    private List<Placed> elements(Violation found) {
        return ids(found).stream().flatMap(id -> owner(id).stream()).distinct().toList();
    }

    private Optional<Placed> owner(String id) {
        Workspace workspace = links.workspace();
        return NodeId.parse(id)
                .flatMap(node -> node.in(workspace.holders(node.anchor()))
                        .filter(element -> element.idIn(workspace).equals(node.id()))
                        .findFirst());
    }

    /** A built-in rule's match and the defect behind it. The match has the name, level and ids by which it is reported. */
    record Reviewed(Violation match, Defect defect) {}

    /** Nothing if the files show that the tool takes it. */
    Optional<Reviewed> review(Violation found) {
        List<Placed> elements = elements(found);
        String standIn = found.match().getOrDefault("d", "");
        if (elements.isEmpty()) {
            return Optional.empty();
        }
        Placed at = elements.get(0);
        if (NodeId.isStandIn(standIn, TypeNames.DEFECT)) {
            return Optional.ofNullable(defectsById
                            .computeIfAbsent(at.file(), this::defectsOf)
                            .get(standIn))
                    .map(defect ->
                            new Reviewed(defect.asMatch(links.workspace(), found.level(), found.versions()), defect));
        }
        if (NodeId.isStandIn(standIn, TypeNames.DANGLING)) {
            // BPMN's editors complain, and then draw the file's first process.
            Level level = at.item().handle.type().equals("bpmndi:BPMNPlane") ? Level.WARNING : found.level();
            return at.item().references().stream()
                    .filter(link -> NodeId.ofStandIn(at.idIn(links.workspace()), link, TypeNames.DANGLING)
                            .equals(standIn))
                    .findFirst()
                    .map(link -> LinkDefects.describe(found.rule(), links, at, link))
                    .filter(this::isLost)
                    .map(defect -> new Reviewed((Violation) Findings.worded(found, level, "", List.of()), defect));
        }
        if (!applies(found.rule(), elements.stream().map(Placed::item).toList())
                || (found.rule().equals(DUPLICATE_ID) && !areLoadedTogether(elements))) {
            return Optional.empty();
        }
        String message = inWords(
                found,
                id -> owner(id)
                        .map(element -> "{" + elements.indexOf(element) + "}")
                        .orElse(id));
        List<String> feature =
                DerivedRules.isDerived(found.rule()) ? List.of(DerivedRules.featureOf(found.rule())) : List.of();
        return Optional.of(new Reviewed(
                found, new Defect(found.rule(), elements, "", message, feature, Optional.empty(), Optional.empty())));
    }

    private Map<String, Defect> defectsOf(ModelFile file) {
        return Defect.in(checkout, List.of(file.path)).stream()
                .collect(Collectors.toMap(
                        defect -> defect.idIn(links.workspace()), defect -> defect, (first, again) -> first));
    }

    /** A file under {@code ../} is in a neighbouring project, unless the repository has its folder. */
    private boolean isLost(Defect defect) {
        Predicate<String> exists = folder -> folder.isEmpty()
                || checkout.readings().repository().mayHold(commit, folder.substring(0, folder.length() - 1));
        return !defect.mayLeadToOtherFile(checkout, commit)
                && (!defect.rule().equals(Defect.MISSING_PROJECT)
                        || defect.pathWithoutModel(links.workspace())
                                .map(ModelPaths::folder)
                                .filter(exists)
                                .isPresent());
    }

    /** A plain attribute called id may repeat, and a folder can hold several Capella models. */
    private boolean areLoadedTogether(List<Placed> twins) {
        Placed later = twins.get(0);
        return later.item().original != null
                ? later.item().hasSureIdentifier
                : later.file().document.dialect == XmlDialect.COARCHI
                        || twins.stream().allMatch(twin -> topOf(twin.file()).equals(topOf(later.file())));
    }

    /** A fragment belongs to the model that contains its root. */
    private ModelFile topOf(ModelFile fragment) {
        Set<ModelFile> passed = new HashSet<>();
        ModelFile top = fragment;
        while (passed.add(top)) {
            ModelFile part = top;
            top = links.workspace().mentioning(Set.of(DependencyNames.presence(part.path))).stream()
                    .filter(other -> other.document.linksToParts.stream()
                            .anyMatch(link -> part.equals(links.file(other, link.file()))))
                    .min(Comparator.comparing(other -> other.path))
                    .orElse(part);
        }
        return top;
    }

    Violation worded(Reviewed reviewed) {
        List<LocatedElement> elements = reviewed.defect().elements().stream()
                .map(element -> LocatedElement.of(commit, links.workspace(), element))
                .toList();
        return (Violation) Findings.worded(
                reviewed.match(),
                reviewed.match().level(),
                reviewed.defect().worded(index -> elements.get(index).phrase()),
                elements.stream().map(LocatedElement::location).distinct().toList());
    }
}
