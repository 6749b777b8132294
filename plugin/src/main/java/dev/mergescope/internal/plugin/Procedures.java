package dev.mergescope.internal.plugin;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Check;
import dev.mergescope.MergeViolation;
import dev.mergescope.MergescopeException;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Scope;
import dev.mergescope.internal.asking.Typos;
import dev.mergescope.internal.facade.StoredVersions;
import dev.mergescope.internal.pattern.Mentions;
import dev.mergescope.internal.query.QueryRewriter;
import dev.mergescope.internal.schema.Schema;
import dev.mergescope.internal.store.StoredModel;
import dev.mergescope.rules.Rule;
import dev.mergescope.rules.RuleException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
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
    /** Lets a watch in this process store its landings only when somebody asks about versions. */
    public static final AtomicReference<Runnable> BEFORE_READING = new AtomicReference<>(() -> {});

    @Context
    public Transaction transaction;

    @Context
    public TerminationGuard guard;

    @Procedure(name = "mergescope.violations", mode = Mode.READ)
    @Description("A row for each match of the rule, with the versions that have it.")
    public Stream<ViolationRow> violations(
            @Name("rule") @Nullable String rule,
            @Name(value = "versions", defaultValue = "tips") @Nullable Object versions) {
        return explained(() -> {
            StoredModel stored = stored();
            Check check = check(StoredVersions.of(stored), versions);
            Map<String, String> asGiven = stored.names().asGiven(listed(versions));
            return rows(
                    rules(stored, rule).stream().map(check::violations),
                    found -> new ViolationRow(found, graph(), stored, asGiven));
        });
    }

    @Procedure(name = "mergescope.query", mode = Mode.READ)
    @Description("The rows that read-only Cypher gives on each of the versions, as if that were an ordinary graph.")
    public Stream<QueryRow> query(
            @Name("cypher") @Nullable String cypher,
            @Name(value = "versions", defaultValue = "tips") @Nullable Object versions,
            @Name(value = "parameters", defaultValue = "{}") @Nullable Map<String, Object> parameters) {
        return explained(() -> {
            StoredModel stored = stored();
            MultiVersionModel model = StoredVersions.of(stored);
            refuseSlips(stored, QueryRewriter.mentionsIn(given(cypher, "cypher")));
            Map<String, String> asGiven = stored.names().asGiven(listed(versions));
            return model
                    .query(
                            given(cypher, "cypher"),
                            Scope.of(listed(versions)),
                            Objects.requireNonNullElse(parameters, Map.of()))
                    .flatMap(result -> {
                        VirtualGraph graph = new VirtualGraph(model, result);
                        return result.rows().stream()
                                .map(row -> new QueryRow(
                                        asGiven.getOrDefault(result.version(), result.version()), row, graph));
                    })
                    .toList()
                    .stream();
        });
    }

    @Procedure(name = "mergescope.trend", mode = Mode.READ)
    @Description("A row for each version, with the number of the rule's matches in it.")
    public Stream<VersionRow.Count> trend(
            @Name("rule") @Nullable String rule,
            @Name(value = "versions", defaultValue = "all") @Nullable Object versions) {
        return explained(() -> {
            StoredModel stored = stored();
            Check check = check(StoredVersions.of(stored), versions);
            Map<String, String> asGiven = stored.names().asGiven(listed(versions));
            Map<String, Map<String, Integer>> trends = new LinkedHashMap<>();
            rules(stored, rule).forEach(each -> trends.put(each.name(), check.trend(each)));
            return check.versions().stream()
                    .flatMap(version -> trends.entrySet().stream()
                            .map(trend -> new VersionRow.Count(
                                    version,
                                    asGiven,
                                    trend.getKey(),
                                    requireNonNull(trend.getValue().get(version.name())))));
        });
    }

    @Procedure(name = "mergescope.blame", mode = Mode.READ)
    @Description("A row for each match of the rule, with the versions that bring it in and those that mend it.")
    public Stream<ViolationRow.Blamed> blame(
            @Name("rule") @Nullable String rule,
            @Name(value = "versions", defaultValue = "all") @Nullable Object versions) {
        return explained(() -> {
            StoredModel stored = stored();
            Check check = check(StoredVersions.of(stored), versions);
            Map<String, String> asGiven = stored.names().asGiven(listed(versions));
            return rows(
                    rules(stored, rule).stream().map(check::blame),
                    found -> new ViolationRow.Blamed(found, graph(), stored, asGiven));
        });
    }

    @Procedure(name = "mergescope.diff", mode = Mode.READ)
    @Description("A row for each match of the rule that only one of two versions has.")
    public Stream<ViolationRow.Changed> diff(
            @Name("rule") @Nullable String rule, @Name("from") @Nullable String from, @Name("to") @Nullable String to) {
        return explained(() -> {
            StoredModel stored = stored();
            MultiVersionModel model = StoredVersions.of(stored);
            String last = model.version(given(to, "to")).name();
            return rows(
                    rules(stored, rule).stream().map(each -> model.diff(given(from, "from"), last, each)),
                    found -> new ViolationRow.Changed(found, graph(), stored, last));
        });
    }

    @Procedure(name = "mergescope.log", mode = Mode.READ)
    @Description(
            "A row for each version that adds, changes or removes the element, which is an id or a qualified name.")
    public Stream<VersionRow.Logged> log(@Name("element") @Nullable String element) {
        return explained(() -> {
            MultiVersionModel model = model();
            return model.log(given(element, "element")).stream()
                    .map(entry -> new VersionRow.Logged(model.version(entry.version()), entry));
        });
    }

    @Procedure(name = "mergescope.conflicts", mode = Mode.READ)
    @Description("A row for each edge or value that one side of a merge hangs on a node that the other deletes.")
    public Stream<ConflictRow> conflicts(@Name(value = "versions", defaultValue = "tips") @Nullable Object versions) {
        return explained(
                () -> rows(Stream.of(check(model(), versions).conflicts()), found -> ConflictRow.of(found, graph())));
    }

    @Procedure(name = "mergescope.mergeViolations", mode = Mode.READ)
    @Description("A row for each match of the rule that a merge has however its conflicts are resolved.")
    public Stream<MergeViolationRow> mergeViolations(
            @Name("rule") @Nullable String rule,
            @Name(value = "versions", defaultValue = "tips") @Nullable Object versions) {
        return explained(() -> {
            MultiVersionModel model = model();
            Check check = check(model, versions);
            return rows(
                    MergeViolation.ATTRIBUTE_CLASH.equals(rule)
                            ? Stream.of(check.attributeClashes())
                            : rules(stored(), rule).stream().map(check::mergeViolations),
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

    @Procedure(name = "mergescope.versions", mode = Mode.READ)
    @Description("A row for each of the versions, parents first. Under a watch, those include its landings.")
    public Stream<VersionRow.Stored> versions(
            @Name(value = "versions", defaultValue = "all") @Nullable Object versions) {
        return explained(() -> {
            StoredModel stored = stored();
            Map<String, String> asGiven = stored.names().asGiven(listed(versions));
            return check(StoredVersions.of(stored), versions).versions().stream()
                    .map(version -> new VersionRow.Stored(
                            version,
                            asGiven,
                            transaction.findNode(Label.label(Schema.VERSION), "name", version.name())));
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

    private static Check check(MultiVersionModel model, @Nullable Object versions) {
        return model.check(versions instanceof String text ? Scope.parse(text) : Scope.of(listed(versions)));
    }

    private static List<String> listed(@Nullable Object versions) {
        if (versions instanceof List<?> names
                && !names.isEmpty()
                && names.stream().allMatch(String.class::isInstance)) {
            return names.stream().map(String.class::cast).toList();
        }
        if (versions instanceof String text) {
            return List.of(text.split(",", -1));
        }
        throw new MergescopeException("the argument versions is " + versions + "; give a string, or a list of strings");
    }

    private static List<Rule> rules(StoredModel stored, @Nullable String rule) {
        List<Rule> rules =
                RuleArgument.read(given(rule, "rule"), stored.catalog().origin());
        if (given(rule, "rule").contains("(")) {
            rules.forEach(each -> refuseSlips(stored, each.internalDefinition().mentions()));
        }
        return rules;
    }

    /** A procedure cannot warn. A name that is merely absent is let through. */
    private static void refuseSlips(StoredModel stored, Mentions mentions) {
        for (Typos.Typo typo : new Typos(stored).inNames(mentions)) {
            if (typo.isSlip()) {
                throw new MergescopeException("the query " + typo.clause());
            }
        }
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
        Objects.requireNonNull(BEFORE_READING.get()).run();
        return OpenModel.of(database()).through(database());
    }

    private TransactionDatabase database() {
        return new TransactionDatabase(transaction, guard);
    }

    private StoredGraph graph() {
        return new StoredGraph(transaction);
    }
}
