package dev.mergescope.internal.git;

import dev.mergescope.History;
import dev.mergescope.MergescopeException;
import dev.mergescope.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;

/** A git repository as a source of versions. Once they are stored, {@link GitOrigin} takes over. */
public final class GitSource implements AutoCloseable {
    private static final String TIPS = "tips";
    private static final String ALL = "all";

    private final GitRepository repository;
    private final List<ModelKind> kinds;
    private final ReadOptions options;
    private final Progress progress;
    private final Refs refs;

    /**
     * What a check of the repository needs.
     *
     * @param history the chosen versions and their bases; fit for a store of its own only
     * @param versions the full ids of the chosen versions, {@code into} among them
     */
    public record Selection(History history, List<String> versions, Optional<String> into) {}

    private GitSource(GitRepository repository, List<ModelKind> kinds, ReadOptions options, Progress progress)
            throws IOException {
        this.repository = repository;
        this.kinds = kinds;
        this.options = options;
        this.progress = progress;
        this.refs = new Refs(repository);
    }

    /** Whether the path is a folder, or a file of a kind's, inside a repository. A history file there is neither. */
    public static boolean isSource(Path path, List<ModelKind> kinds) {
        boolean fits = Files.isDirectory(path)
                || path.endsWith(".git")
                || kinds.stream().anyMatch(kind -> kind.needs(path.toString()));
        return fits && RepositoryFolder.around(path).isPresent();
    }

    public static GitSource open(Path path, List<ModelKind> available, ReadOptions options, Progress progress) {
        List<ModelKind> kinds = options.choose(available);
        GitRepository repository = GitRepository.open(path, options.filter());
        try {
            return new GitSource(repository, kinds, options, progress);
        } catch (IOException e) {
            repository.close();
            throw repository.unreadable(e);
        }
    }

    /** Every commit that a branch or a tag reaches. */
    public History wholeHistory() {
        return repository.withReader(reader -> whole(new CommitGraph(reader, refs.tipsAndTags())));
    }

    /**
     * Chooses versions as {@code --versions}, {@code --into} and {@code --since} do.
     *
     * @param names {@code tips}, {@code all}, globs, or revisions; a revision is chosen however old it is
     */
    public Selection select(List<String> names, Optional<String> into, Since since) {
        return repository.withReader(reader -> {
            Set<ObjectId> named = new LinkedHashSet<>();
            Set<ObjectId> starts = new LinkedHashSet<>();
            Optional<ObjectId> target = into.isPresent() ? Optional.of(refs.resolve(into.get())) : Optional.empty();
            target.ifPresent(named::add);
            for (String name : names.isEmpty() ? List.of(TIPS) : names) {
                if (name.equals(TIPS) || name.equals(ALL)) {
                    starts.addAll(name.equals(ALL) ? refs.tipsAndTags() : refs.tips());
                } else if (Glob.isGlob(name)) {
                    starts.addAll(refs.matching(name));
                } else {
                    named.add(refs.resolve(name));
                }
            }
            starts.addAll(named);
            CommitGraph graph = new CommitGraph(reader, List.copyOf(starts));
            IntStream candidates = names.contains(ALL)
                    ? IntStream.range(0, graph.size())
                    : starts.stream().mapToInt(graph::number);
            List<Integer> chosen = withoutStale(graph, candidates.boxed().toList(), named, since);
            List<String> spoken = Stream.concat(into.stream(), names.stream()).toList();
            History history =
                    names.contains(ALL) ? whole(graph) : reduced(graph, chosen, target.map(graph::number), spoken);
            return new Selection(
                    history,
                    chosen.stream().map(commit -> graph.id(commit).name()).toList(),
                    target.map(ObjectId::name));
        });
    }

    private List<Integer> withoutStale(CommitGraph graph, List<Integer> candidates, Set<ObjectId> named, Since since) {
        refuseEmpty(graph);
        List<Integer> fresh = candidates.stream()
                .filter(commit -> named.contains(graph.id(commit)) || since.admits(graph.time(commit)))
                .toList();
        if (fresh.isEmpty()) {
            throw new MergescopeException("Nothing in " + repository.folder() + " was committed since " + since.start()
                    + ". Give --since an earlier date.");
        }
        return fresh;
    }

    private void refuseEmpty(CommitGraph graph) {
        if (graph.size() == 0) {
            throw new MergescopeException(
                    repository.folder() + " has no commits yet. Only committed files are read, so commit them first.");
        }
    }

    private History whole(CommitGraph graph) {
        refuseEmpty(graph);
        if (!graph.cutOff().isEmpty()) {
            throw shallow("it lacks the older commits");
        }
        List<Version> versions = IntStream.range(0, graph.size())
                .mapToObj(commit -> version(
                        graph,
                        commit,
                        Arrays.stream(graph.parents(commit)).boxed().toList(),
                        List.of()))
                .toList();
        return new GitHistory(repository, kinds, versions, options.toStored(), progress);
    }

    private History reduced(CommitGraph graph, List<Integer> chosen, Optional<Integer> into, List<String> spoken) {
        Reduction reduction = new Reduction(graph.size(), graph::parents, chosen, into);
        reduction.pairInDoubt(graph.cutOff()).ifPresent(pair -> {
            throw shallow("it cannot tell where "
                    + version(graph, pair.left(), List.of(), spoken).label() + " and "
                    + version(graph, pair.right(), List.of(), spoken).label() + " parted");
        });
        List<Version> versions = new ArrayList<>();
        reduction.keptWithParents().forEach((commit, parents) -> versions.add(version(graph, commit, parents, spoken)));
        Map<String, String> stored = new TreeMap<>(options.toStored());
        stored.put("versions", "only the chosen ones and their bases");
        return new GitHistory(repository, kinds, versions, stored, progress);
    }

    /** Of a commit's branches, one that the user spoke of comes first, so that reports use that name. */
    private Version version(CommitGraph graph, int commit, List<Integer> parents, List<String> spoken) {
        ObjectId id = graph.id(commit);
        return new Version(
                id.name(),
                parents.stream().map(parent -> graph.id(parent).name()).toList(),
                refs.branchesOf(id).stream()
                        .sorted(Comparator.comparing(branch -> !spoken.contains(branch)))
                        .toList(),
                refs.tagsOf(id),
                Map.of());
    }

    private MergescopeException shallow(String consequence) {
        return new MergescopeException(repository.folder() + " is a shallow clone, so " + consequence
                + ". Run 'git fetch --unshallow' there (with actions/checkout, set fetch-depth: 0).");
    }

    @Override
    public void close() {
        repository.close();
    }
}
