package dev.mergescope.internal.uses;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Change;
import dev.mergescope.Edge;
import dev.mergescope.Location;
import dev.mergescope.MergescopeException;
import dev.mergescope.Model;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Node;
import dev.mergescope.Progress;
import dev.mergescope.Version;
import dev.mergescope.internal.commits.GitSource;
import dev.mergescope.internal.commits.Slice;
import dev.mergescope.internal.git.CommitDetails;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.kind.Reading;
import dev.mergescope.internal.pipeline.LineOrigins;
import dev.mergescope.internal.pipeline.Places;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.internal.pipeline.TemporaryStore;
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
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stores the part of each branch and of its base that is about a symbol, and compares the two. */
public final class UsesSearch {
    /** These only hold the model together. */
    private static final Set<String> STRUCTURE =
            Set.of("declares", "contains", "dependsOn", "needs", "duplicates", "DECLARED_IN", "IN_FOLDER", "TAKES_KEY");

    private static final Pattern PLACE = Pattern.compile("(?:\\./)?(.+\\.\\w+):(\\d{1,9})");

    private final GitSource source;
    private final Setup setup;
    private final TemporaryStore store;
    private final List<SearchedBranch> searched;

    /** The trunks come first among those that are {@code searched}. */
    public UsesSearch(GitSource source, Setup setup, TemporaryStore store, List<SearchedBranch> searched) {
        this.source = source;
        this.setup = setup;
        this.store = store;
        this.searched = searched;
    }

    /** A file and a line are those of the commit {@code head}. */
    public Uses of(String given, String head) {
        store.prepare();
        Matcher place = PLACE.matcher(given.strip());
        Symbol symbol = new Symbol(
                place.matches() ? declaredAt(head, place.group(1), Integer.parseInt(place.group(2))) : given.strip());
        NamingFiles files = new NamingFiles(source, symbol.word());
        String first = searched.get(0).commit();
        files.add(null, first);
        searched.forEach(branch -> files.add(branch.base().orElse(first), branch.commit()));
        List<SearchedBranch> open = searched.stream()
                .filter(branch -> branch.base()
                        .map(base -> files.mayBeChanged(base, branch.commit()))
                        .orElse(true))
                .toList();
        Map<String, Version> versions = new LinkedHashMap<>();
        versions.put(first, version(first, List.of()));
        for (SearchedBranch branch : open) {
            String parent = branch.base().orElse(first);
            versions.computeIfAbsent(parent, base -> {
                files.add(first, base);
                return version(base, List.of(first));
            });
            versions.putIfAbsent(branch.commit(), version(branch.commit(), List.of(parent)));
        }
        Map<String, String> unread = new ConcurrentSkipListMap<>(files.unread());
        MultiVersionModel model = stored(
                List.copyOf(versions.values()),
                files.byKind(),
                symbol::mayMean,
                warning -> files.byKind().values().stream()
                        .flatMap(Set::stream)
                        .filter(path -> warning.startsWith(path + " "))
                        .forEach(path -> unread.putIfAbsent(path, withBranchNames(warning))));
        return answer(given, symbol, open, model, files, unread);
    }

    private Uses answer(
            String given,
            Symbol symbol,
            List<SearchedBranch> open,
            MultiVersionModel model,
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
                .flatMap(branch -> rowsOf(branch, ids, commit -> requireNonNull(models.get(commit)), model, files))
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

    private Stream<Row> rowsOf(
            SearchedBranch branch,
            List<String> ids,
            Function<String, Model> models,
            MultiVersionModel model,
            NamingFiles files) {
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
        Map<Edge, Location> places = new HashMap<>(located(model, tip, kept, after::get));
        places.putAll(located(model, base, dropped, before::get));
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
                        ids.stream().map(UsesSearch::declarationOf),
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

    private Map<Edge, Location> located(
            MultiVersionModel model, String version, List<Edge> uses, Function<Edge, @Nullable Node> users) {
        List<List<Location>> found = new Places(setup, model)
                .ofElements(
                        source.repository(),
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
        GitRepository repository = source.repository();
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

    /** The id of the last element that starts at or before the line. */
    private String declaredAt(String head, String file, int line) {
        SortedMap<String, String> fitting = source.repository().files(head, path -> ("/" + path).endsWith("/" + file));
        if (fitting.size() != 1 && !fitting.containsKey(file)) {
            throw new MergescopeException(
                    fitting.isEmpty()
                            ? "HEAD has no file " + file
                                    + "; give its path from the top of the repository, or the end of that"
                            : file + " stands for several files; give one of "
                                    + Phrases.shortened(fitting.keySet().stream(), fitting.size(), "file"));
        }
        String path = fitting.containsKey(file) ? file : fitting.firstKey();
        MultiVersionModel model = stored(
                List.of(version(head, List.of())),
                source.kinds().stream()
                        .filter(kind -> kind.reading(source.repository(), path, requireNonNull(fitting.get(path)))
                                == Reading.WHOLE)
                        .collect(Collectors.toMap(kind -> kind, kind -> Set.of(path))),
                node -> !node.attributes().containsKey("external"),
                warning -> {});
        Map<Edge, Node> declarations = new HashMap<>();
        Symbol.definitionsIn(model.project(head))
                .filter(node -> !node.attributes().containsKey("implicit"))
                .forEach(node -> declarations.put(declarationOf(Symbol.idOf(node)), node));
        return located(model, head, List.copyOf(declarations.keySet()), declarations::get).entrySet().stream()
                .filter(found ->
                        found.getValue().path().equals(path) && found.getValue().line() <= line)
                .max(Comparator.comparing((Map.Entry<Edge, Location> found) ->
                                found.getValue().line())
                        .thenComparing(found -> found.getKey().id()))
                .map(found -> found.getKey().id())
                .orElseThrow(() -> new MergescopeException("nothing that is read of " + path
                        + " is declared up to line " + line + "; give a name, as in Cart.total"));
    }

    private MultiVersionModel stored(
            List<Version> versions, Map<FileKind, Set<String>> paths, Predicate<Node> wanted, Progress warnings) {
        Set<String> commits = versions.stream().map(Version::name).collect(Collectors.toSet());
        Map<FileKind, Slice> slices = new HashMap<>();
        paths.forEach((kind, some) -> slices.put(kind, new Slice(commits, Optional.of(some), true)));
        GitSource quiet = new GitSource(source.repository(), source.kinds(), source.options(), warnings);
        return store.fill(new Neighbourhood(quiet.historyOf(versions, slices), wanted), setup.progress());
    }

    private static Version version(String commit, List<String> parents) {
        return new Version(commit, parents, List.of(), List.of(), Map.of());
    }

    /** A work tree's commit exists only in memory, so its id would tell nobody anything. */
    private String withBranchNames(String warning) {
        String named = warning;
        for (SearchedBranch branch : searched) {
            named = named.replaceFirst(
                    " in (commit )?" + branch.commit().substring(0, 7),
                    Matcher.quoteReplacement(" in " + branch.name()));
        }
        return named;
    }
}
