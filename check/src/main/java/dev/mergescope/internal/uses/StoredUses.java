package dev.mergescope.internal.uses;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Change;
import dev.mergescope.Edge;
import dev.mergescope.Location;
import dev.mergescope.Model;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Node;
import dev.mergescope.internal.git.CommitDetails;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.pipeline.LineOrigins;
import dev.mergescope.internal.pipeline.Places;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.internal.uses.Uses.Edit;
import dev.mergescope.internal.uses.Uses.Row;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares what each branch and its base have of a symbol. */
record StoredUses(GitRepository repository, Setup setup, MultiVersionModel model) {
    /** These only hold the model together. */
    private static final Set<String> STRUCTURE =
            Set.of("declares", "contains", "dependsOn", "needs", "duplicates", "DECLARED_IN", "IN_FOLDER", "TAKES_KEY");

    /** {@code open} are those of the {@code searched} that are stored. */
    Uses answer(
            String given,
            Symbol symbol,
            List<SearchedBranch> searched,
            List<SearchedBranch> open,
            NamingFiles files,
            Map<String, String> unread) {
        List<SearchedBranch> touched = open.stream()
                .filter(branch -> branch.base()
                        .map(base -> !model.diff(base, branch.commit()).equals(Change.NONE))
                        .orElse(true))
                .toList();
        Map<String, Model> models = new HashMap<>();
        touched.stream()
                .flatMap(branch -> Stream.concat(branch.base().stream(), Stream.of(branch.commit())))
                .forEach(commit -> models.computeIfAbsent(commit, model::project));
        touched.forEach(branch -> noteUnresolved(branch, requireNonNull(models.get(branch.commit())), symbol, unread));
        List<List<String>> candidates = symbol.among(models.values());
        Set<String> onTrunks = touched.stream()
                .filter(branch -> branch.base().isEmpty())
                .flatMap(trunk -> declared(requireNonNull(models.get(trunk.commit()))).keySet().stream())
                .collect(Collectors.toSet());
        List<List<String>> likeliest = candidates.size() == 1
                ? candidates
                : candidates.stream()
                        .filter(ids -> !Collections.disjoint(ids, onTrunks))
                        .toList();
        List<String> ids = likeliest.size() == 1 ? likeliest.get(0) : List.of();
        List<Row> rows = touched.stream()
                .sorted(Comparator.comparing(branch -> branch.base().isEmpty()))
                .flatMap(branch -> rowsOf(branch, ids, commit -> requireNonNull(models.get(commit)), files))
                .toList();
        return new Uses(
                given,
                ids,
                // It may be inherited, or its owner mistyped.
                (candidates.isEmpty() ? new Symbol(symbol.word()).among(models.values()) : candidates)
                        .stream()
                                .filter(other -> !other.equals(ids))
                                .flatMap(List::stream)
                                .toList(),
                withoutRepeats(rows),
                models.values().stream()
                        .flatMap(some -> some.nodes().stream())
                        .collect(Collectors.toMap(
                                Symbol::idOf,
                                Symbol::labelOf,
                                BinaryOperator.minBy(Comparator.<String>naturalOrder()))),
                searched.stream()
                        .filter(branch -> branch.base().isEmpty())
                        .map(SearchedBranch::name)
                        .toList(),
                (int) searched.stream()
                        .filter(branch -> branch.base().isPresent())
                        .count(),
                unread);
    }

    private void noteUnresolved(SearchedBranch branch, Model some, Symbol symbol, Map<String, String> unread) {
        List<String> ids =
                some.nodes().stream().filter(Symbol::isUnresolved).map(Node::id).toList();
        Map<Edge, Node> uses = usesIn(some, ids);
        located(branch.commit(), List.copyOf(uses.keySet()), uses::get).values().stream()
                .sorted(Comparator.comparing(Location::line))
                .forEach(place -> unread.putIfAbsent(
                        place.path(),
                        place.path() + ":" + place.line() + " in " + branch.name() + " uses " + symbol.word()
                                + " of a type that only its compiler could tell."));
    }

    private Stream<Row> rowsOf(
            SearchedBranch branch, List<String> ids, Function<String, Model> models, NamingFiles files) {
        String tip = branch.commit();
        String base = branch.base().orElse(tip);
        Map<Edge, Node> before = usesIn(models.apply(base), ids);
        Map<Edge, Node> after = usesIn(models.apply(tip), ids);
        // The same use in code that is the same, is no edit.
        List<Edge> kept = after.keySet().stream()
                .filter(use -> branch.base().isEmpty() || !Objects.equals(before.get(use), after.get(use)))
                .toList();
        List<Edge> dropped =
                before.keySet().stream().filter(use -> !after.containsKey(use)).toList();
        Map<Edge, Location> places = new HashMap<>(located(tip, kept, after::get));
        places.putAll(located(base, dropped, before::get));
        return Stream.concat(kept.stream(), dropped.stream())
                .flatMap(use -> {
                    Optional<Location> place = Optional.ofNullable(places.get(use));
                    Optional<Edit> edit = branch.base()
                            .map(any -> !after.containsKey(use)
                                    ? Edit.REMOVED
                                    : before.containsKey(use) ? Edit.CHANGED : Edit.ADDED);
                    boolean isElsewhere = edit.equals(Optional.of(Edit.CHANGED))
                            && !use.type().equals(Uses.DECLARES)
                            && place.filter(at -> files.linesOf(base, at.path()).equals(files.linesOf(tip, at.path())))
                                    .isPresent();
                    return isElsewhere
                            ? Stream.empty()
                            : Stream.of(new Row(
                                    branch.name(),
                                    edit,
                                    use.source(),
                                    use.type(),
                                    use.target(),
                                    place,
                                    edit.flatMap(made -> place.map(at -> commitOf(at, base, tip)))
                                            .orElse(Map.of())));
                })
                .sorted(Comparator.comparing((Row row) -> !row.relation().equals(Uses.DECLARES))
                        .thenComparing(row -> row.location().map(Location::path).orElse(""))
                        .thenComparing(row -> row.location().map(Location::line).orElse(0)));
    }

    /** That a class implements a type says that it uses it. */
    private static List<Row> withoutRepeats(List<Row> rows) {
        Function<Row, List<?>> occasion =
                row -> List.of(row.branch(), row.edit(), row.user(), row.target(), row.location());
        Set<List<?>> told = rows.stream()
                .filter(row -> !row.relation().equals("uses"))
                .map(occasion)
                .collect(Collectors.toSet());
        return rows.stream()
                .filter(row -> !row.relation().equals("uses") || !told.contains(occasion.apply(row)))
                .toList();
    }

    /** Each with its user. A declaration counts as an edge from the element to itself. */
    private static Map<Edge, Node> usesIn(Model model, List<String> ids) {
        Map<String, Node> declared = declared(model);
        Map<Edge, Node> uses = new LinkedHashMap<>();
        Stream.concat(
                        ids.stream().map(StoredUses::declarationOf),
                        model.edges().stream()
                                .filter(edge -> ids.contains(edge.target()) && !STRUCTURE.contains(edge.type())))
                .forEach(use -> Optional.ofNullable(declared.get(use.source())).ifPresent(user -> uses.put(use, user)));
        return uses;
    }

    private static Edge declarationOf(String id) {
        return new Edge(id, Uses.DECLARES, id, id);
    }

    private static Map<String, Node> declared(Model model) {
        return model.nodes().stream()
                .filter(node -> !node.attributes().containsKey("external"))
                .collect(Collectors.toMap(Symbol::idOf, node -> node, (first, repeated) -> first));
    }

    private Map<Edge, Location> located(String version, List<Edge> uses, Function<Edge, @Nullable Node> users) {
        List<List<Location>> found = new Places(setup, model)
                .ofElements(
                        repository,
                        version,
                        uses.stream()
                                .map(use -> Stream.of(
                                                requireNonNull(users.apply(use)).id(), use.id())
                                        .limit(use.type().equals(Uses.DECLARES) ? 1 : 2)
                                        .toList())
                                .toList());
        Map<Edge, Location> places = new HashMap<>();
        for (int index = 0; index < uses.size(); index++) {
            Edge use = uses.get(index);
            found.get(index).stream().findFirst().ifPresent(place -> places.put(use, place));
        }
        return places;
    }

    private Map<String, String> commitOf(Location place, String base, String tip) {
        Location onBranch = new Location(tip, place.path(), place.line());
        int line = new LineOrigins(repository)
                .lines(place, onBranch)
                .map(map -> map.map(place.line()))
                .orElse(1);
        String commit = new LineOrigins(repository)
                .commitOf(new Location(tip, place.path(), line), base, "")
                .orElse(tip);
        return repository.isCommitted(commit) ? CommitDetails.of(repository, commit) : Map.of();
    }

    /** The id of the last element that starts at or before the place. */
    Optional<String> declaredUpTo(Location place) {
        Map<Edge, Node> declarations = new HashMap<>();
        Symbol.definitionsIn(model.project(place.version()))
                .filter(node -> !node.attributes().containsKey("implicit"))
                .forEach(node -> declarations.put(declarationOf(Symbol.idOf(node)), node));
        return located(place.version(), List.copyOf(declarations.keySet()), declarations::get).entrySet().stream()
                .filter(found -> found.getValue().path().equals(place.path())
                        && found.getValue().line() <= place.line())
                .max(Comparator.comparing((Map.Entry<Edge, Location> found) ->
                                found.getValue().line())
                        .thenComparing(found -> found.getKey().id()))
                .map(found -> found.getKey().id());
    }
}
