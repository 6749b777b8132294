package dev.mergescope.internal.plugin;

import dev.mergescope.Check;
import dev.mergescope.MergeViolation;
import dev.mergescope.MergescopeException;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Scope;
import dev.mergescope.internal.facade.StoredVersions;
import dev.mergescope.internal.store.StoredModel;
import dev.mergescope.rules.Rule;
import dev.mergescope.rules.RuleException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.UserFunction;
import org.roaringbitmap.RoaringBitmap;

/** What Cypher can call. Neo4j makes an instance for each call and fills its fields. */
public final class Procedures {
    @Context
    public Transaction transaction;

    @Context
    public TerminationGuard guard;

    @Procedure(name = "mergescope.violations", mode = Mode.READ)
    @Description("A row for each match of the rule, with the versions that have it.")
    public Stream<ViolationRow> violations(
            @Name("rule") @Nullable String rule,
            @Name(value = "versions", defaultValue = "tips") @Nullable String versions) {
        return explained(() -> {
            MultiVersionModel model = model();
            Check check = check(model, versions);
            return rows(rules(model, rule).stream().map(check::violations), found -> new ViolationRow(found, graph()));
        });
    }

    @Procedure(name = "mergescope.conflicts", mode = Mode.READ)
    @Description("A row for each edge or value that one side of a merge hangs on a node that the other deletes.")
    public Stream<ConflictRow> conflicts(@Name(value = "versions", defaultValue = "tips") @Nullable String versions) {
        return explained(
                () -> rows(Stream.of(check(model(), versions).conflicts()), found -> ConflictRow.of(found, graph())));
    }

    @Procedure(name = "mergescope.mergeViolations", mode = Mode.READ)
    @Description("A row for each match of the rule that a merge has however its conflicts are resolved.")
    public Stream<MergeViolationRow> mergeViolations(
            @Name("rule") @Nullable String rule,
            @Name(value = "versions", defaultValue = "tips") @Nullable String versions) {
        return explained(() -> {
            MultiVersionModel model = model();
            Check check = check(model, versions);
            return rows(
                    MergeViolation.ATTRIBUTE_CLASH.equals(rule)
                            ? Stream.of(check.attributeClashes())
                            : rules(model, rule).stream().map(check::mergeViolations),
                    found -> new MergeViolationRow(found, graph()));
        });
    }

    @Procedure(name = "mergescope.project", mode = Mode.READ)
    @Description("A row for each node and edge of one version.")
    public Stream<ElementRow> project(@Name("version") @Nullable String version) {
        return explained(() -> {
            StoredModel model = stored();
            RoaringBitmap content = model.graph().changes().content(model.version(given(version, "version")));
            RoaringBitmap nodesAndEdges =
                    RoaringBitmap.andNot(content, model.catalog().valueKeys());
            return rows(
                    Stream.of(nodesAndEdges.stream().boxed()),
                    key -> new ElementRow(graph().withKey(key), content::contains));
        });
    }

    @UserFunction("mergescope.present")
    @Description("Whether the version has the element, which is a stored node, edge or value, or an id.")
    public @Nullable Boolean present(
            @Name("element") @Nullable Object element, @Name("version") @Nullable String version) {
        if (element == null || version == null) {
            return null;
        }
        if (!(element instanceof Node || element instanceof String)) {
            throw new MergescopeException("the element must be a node or an id; an edge is stored as a node too");
        }
        OpenModel open = OpenModel.of(database());
        int number = open.version(version);
        Optional<Node> node = element instanceof String id ? graph().find(id) : Optional.of((Node) element);
        return node.flatMap(StoredGraph::keyOf)
                .filter(key -> open.through(database()).lives().isPresent(key, number))
                .isPresent();
    }

    /** The analyses run now, and each row is made when it is asked for, which {@code flatMap} would not keep to. */
    private <F, R> Stream<R> rows(Stream<Stream<F>> findings, Function<F, R> row) {
        return findings.reduce(Stream::concat).orElseGet(Stream::empty).map(finding -> {
            guard.check();
            return row.apply(finding);
        });
    }

    /** Neo4j shows only a failure's innermost cause, which would leave out the remedy. */
    private static <T> T explained(Supplier<T> work) {
        try {
            return work.get();
        } catch (MergescopeException | RuleException failure) {
            var alone = new MergescopeException(String.valueOf(failure.getMessage()));
            alone.addSuppressed(failure);
            throw alone;
        }
    }

    private static Check check(MultiVersionModel model, @Nullable String versions) {
        return model.check(Scope.parse(given(versions, "versions")));
    }

    private static List<Rule> rules(MultiVersionModel model, @Nullable String rule) {
        return RuleArgument.read(given(rule, "rule"), model.origin());
    }

    private static String given(@Nullable String argument, String name) {
        if (argument == null) {
            throw new MergescopeException("the argument " + name + " is null; give a string");
        }
        return argument;
    }

    private MultiVersionModel model() {
        return StoredVersions.of(stored());
    }

    private StoredModel stored() {
        return OpenModel.of(database()).through(database());
    }

    private TransactionDatabase database() {
        return new TransactionDatabase(transaction, guard);
    }

    private StoredGraph graph() {
        return new StoredGraph(transaction);
    }
}
