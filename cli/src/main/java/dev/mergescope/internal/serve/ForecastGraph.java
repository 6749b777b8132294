package dev.mergescope.internal.serve;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.Finding;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.report.ForecastDigest;
import dev.mergescope.internal.report.LiveReport;
import dev.mergescope.internal.report.Report;
import dev.mergescope.internal.watch.LandingVersions;
import dev.mergescope.internal.watch.WatchedForecast;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Forecast;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;

/** Writes one forecast in place of the last. Its nodes have labels of their own, and touch no imported version or element. */
public final class ForecastGraph {
    static final Label FORECAST = Label.label("MvForecast");
    static final Label LANDING = Label.label("MvLanding");
    static final Label FINDING = Label.label("MvFinding");
    static final Label SUBJECT = Label.label("MvSubject");

    private final LiveReport live;
    private final List<Finding> findings;
    private final ForecastDigest digest;
    private final Forecast forecast;
    private final Map<String, Element> elements;
    private final Map<String, Node> landings = new HashMap<>();
    private final Map<String, Node> subjects = new HashMap<>();

    public ForecastGraph(LiveReport live, WatchedForecast watched, Report report) {
        this.live = live;
        this.digest = new ForecastDigest(report);
        this.findings = report.findings();
        this.forecast = watched.forecast();
        this.elements = watched.elements();
    }

    static List<Node> all(Transaction transaction, Label label) {
        try (ResourceIterator<Node> nodes = transaction.findNodes(label)) {
            return nodes.stream().toList();
        }
    }

    void writeIn(Transaction transaction) {
        Node root = all(transaction, FORECAST).stream().findFirst().orElseGet(() -> transaction.createNode(FORECAST));
        transaction.acquireWriteLock(root);
        for (Label label : List.of(LANDING, FINDING, SUBJECT)) {
            for (Node old : all(transaction, label)) {
                old.getRelationships().forEach(Relationship::delete);
                old.delete();
            }
        }
        root.setProperty("name", forecast.trunk().label());
        root.setProperty("commit", forecast.trunk().name());
        root.setProperty("asOf", live.madeAt().atZone(ZoneOffset.UTC));
        root.setProperty("stamp", live.stamp());
        forecast.branches().forEach(branch -> describe(branch, transaction.createNode(LANDING)));
        Node previous = root;
        for (Branch branch : forecast.order()) {
            if (branch.position().orElseThrow() > 1
                    || forecast.trunkOf(branch.name()).equals(forecast.trunk())) {
                link(landing(branch.name()), "lands_after", previous);
            }
            previous = landing(branch.name());
        }
        forecast.branches()
                .forEach(branch -> branch.blockedBy()
                        .forEach(other -> link(landing(branch.name()), "blocked_by", landing(other))));
        for (int index = 0; index < findings.size(); index++) {
            addFinding(findings.get(index), transaction).setProperty("index", (long) index);
        }
    }

    private void describe(Branch branch, Node node) {
        Optional.ofNullable(forecast.checked().context().history().get(branch.commit()))
                .ifPresent(version -> version.details().forEach(node::setProperty));
        node.setProperty("index", (long) landings.size());
        node.setProperty("name", branch.name());
        node.setProperty("otherNames", branch.otherNames().toArray(String[]::new));
        node.setProperty("commit", branch.commit());
        node.setProperty("trunk", forecast.trunkOf(branch.name()).label());
        node.setProperty("status", branch.status().toString());
        if (LandingVersions.isStored(branch)) {
            node.setProperty("version", LandingVersions.refOf(forecast.trunkOf(branch.name()), branch));
        }
        branch.position().ifPresent(position -> node.setProperty("position", (long) position));
        if (!branch.reason().isEmpty()) {
            node.setProperty("reason", branch.reason());
        }
        node.setProperty(
                "unchecked",
                branch.unchecked().stream()
                        .map(gap -> gap.reason() + ": " + ForecastDigest.sentenceOn(gap))
                        .toArray(String[]::new));
        node.setProperty("fullyChecked", digest.isFullyChecked(branch));
        landings.put(branch.name(), node);
    }

    private Node landing(String name) {
        return requireNonNull(landings.get(name), name);
    }

    private Node addFinding(Finding finding, Transaction transaction) {
        Node node = transaction.createNode(FINDING);
        List<String> branches = forecast.branchesOf(finding);
        node.setProperty("rule", Findings.ruleOf(finding).orElse("conflict"));
        node.setProperty("level", finding.level().toString());
        node.setProperty("own", ForecastDigest.isOwn(finding));
        node.setProperty("message", finding.message());
        node.setProperty("branches", branches.toArray(String[]::new));
        node.setProperty(
                "places",
                finding.locations().stream()
                        .map(place -> place.path() + ":" + place.line())
                        .toArray(String[]::new));
        branches.forEach(name -> link(node, "involves", landing(name)));
        Findings.elementsOf(finding).forEach(id -> link(node, "about", subject(id, transaction)));
        return node;
    }

    /** What only git or the compiler names, such as a file in conflict, is in no model and has no type. */
    private Node subject(String id, Transaction transaction) {
        Node known = subjects.get(id);
        if (known != null) {
            return known;
        }
        Node node = transaction.createNode(SUBJECT);
        subjects.put(id, node);
        node.setProperty("id", id);
        node.setProperty("name", id);
        Element element = elements.get(id);
        if (element instanceof Edge edge) {
            node.setProperty("typeName", edge.type());
            node.setProperty("name", edge.type());
            link(subject(edge.source(), transaction), "source", node);
            link(node, "target", subject(edge.target(), transaction));
        } else if (element instanceof dev.mergescope.Node modelNode) {
            node.setProperty("typeName", modelNode.type());
            node.setProperty("name", String.valueOf(modelNode.attributes().getOrDefault("name", id)));
        }
        return node;
    }

    private static void link(Node from, String type, Node to) {
        from.createRelationshipTo(to, RelationshipType.withName(type));
    }
}
