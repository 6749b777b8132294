package dev.mergescope.internal.git;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.selector.Selectors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.eclipse.jgit.errors.AmbiguousObjectException;
import org.eclipse.jgit.errors.IncorrectObjectTypeException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.errors.RevisionSyntaxException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;

/** The refs of a repository, read once so that a push in mid-run changes nothing. */
public final class Refs {
    /** The usual names of a trunk, the likeliest first. */
    public static final List<String> TRUNK_NAMES = List.of("main", "master", "trunk", "develop");

    private static final Pattern TRUNK =
            Pattern.compile("refs/(heads|remotes/[^/]+)/(" + String.join("|", TRUNK_NAMES) + ")");
    private static final Pattern PULL_REQUEST = Pattern.compile("refs/(pull|merge-requests)/[^/]+/head");

    private final GitRepository repository;
    private final List<NamedCommit> branches = new ArrayList<>();
    private final List<NamedCommit> tags = new ArrayList<>();
    private final List<NamedCommit> others = new ArrayList<>();
    private final List<String> remoteDefaults = new ArrayList<>();

    private final Map<String, String> moved;

    /** A ref that leads to a commit. */
    public record NamedCommit(String fullName, String commit) {
        public String withoutRemote() {
            return fullName.replaceFirst("^refs/(heads|remotes/[^/]+)/", "");
        }

        /** Whether a glob or a plain name fits it, with or without its remote. */
        public boolean matches(String glob) {
            return Stream.of(fullName, name(), withoutRemote())
                    .anyMatch(Glob.ofRef(glob).asMatchPredicate());
        }

        /** As git shortens it: {@code main}, {@code origin/main}, {@code pull/7/head}. */
        public String name() {
            return Repository.shortenRefName(fullName).replaceFirst("^refs/", "");
        }
    }

    public Refs(GitRepository repository) {
        this(repository, Map.of());
    }

    /** As if some refs, given by their full names or as {@code HEAD}, were at other commits.  */
    public Refs(GitRepository repository, Map<String, String> moved) {
        this.repository = repository;
        this.moved = moved;
        repository.withReader(reader -> {
            RevWalk walk = new RevWalk(reader);
            walk.setRetainBody(false);
            for (Ref ref : sortedRefs()) {
                add(ref, walk);
            }
            return this;
        });
        new TreeMap<>(moved).forEach((name, commit) -> {
            if (name.startsWith(WorkTree.DETACHED)) {
                branches.add(new NamedCommit(name, commit));
            }
        });
    }

    /** Local before remote ones, and a trunk first, since the first of a commit's refs names it. */
    private List<Ref> sortedRefs() throws IOException {
        return repository.jgit().getRefDatabase().getRefsByPrefix(Constants.R_REFS).stream()
                .sorted(Comparator.comparing((Ref ref) -> !ref.getName().startsWith(Constants.R_HEADS))
                        .thenComparing(ref -> !TRUNK.matcher(ref.getName()).matches())
                        .thenComparing(Ref::getName))
                .toList();
    }

    private void add(Ref ref, RevWalk walk) throws IOException {
        String name = ref.getName();
        ObjectId target = ref.getObjectId();
        if (target == null) {
            return;
        }
        if (ref.isSymbolic() || name.endsWith("/HEAD")) {
            if (ref.isSymbolic() && name.startsWith(Constants.R_REMOTES)) {
                remoteDefaults.add(
                        name.startsWith("refs/remotes/origin/") ? 0 : remoteDefaults.size(),
                        ref.getTarget().getName());
            }
        } else if (name.startsWith(Constants.R_TAGS)) {
            taggedCommit(walk, target).ifPresent(commit -> tags.add(new NamedCommit(name, commit)));
        } else {
            boolean isBranch = name.startsWith(Constants.R_HEADS) || name.startsWith(Constants.R_REMOTES);
            (isBranch ? branches : others).add(new NamedCommit(name, moved.getOrDefault(name, target.name())));
        }
    }

    /** A tag can also point at a tree or a blob, or at something that the clone lacks. */
    private static Optional<String> taggedCommit(RevWalk walk, ObjectId tag) throws IOException {
        try {
            return walk.peel(walk.parseAny(tag)) instanceof RevCommit commit
                    ? Optional.of(commit.name())
                    : Optional.empty();
        } catch (MissingObjectException e) {
            return Optional.empty();
        }
    }

    /** The local branches, then the remote ones. */
    public List<NamedCommit> branches() {
        return List.copyOf(branches);
    }

    public List<NamedCommit> tags() {
        return List.copyOf(tags);
    }

    /** The heads of the pull and merge requests that were fetched. */
    public List<NamedCommit> pullRequests() {
        return others.stream()
                .filter(ref -> PULL_REQUEST.matcher(ref.fullName()).matches())
                .toList();
    }

    /** The branch that a remote's {@code HEAD} names; of several remotes, origin's. */
    public Optional<NamedCommit> remoteDefault() {
        return remoteDefaults.stream()
                .flatMap(name -> branches.stream().filter(ref -> ref.fullName().equals(name)))
                .findFirst();
    }

    /** The remote's default branch, by its local name while both are at one commit; else one with a usual name. */
    public Optional<NamedCommit> trunk() {
        return remoteDefault()
                .map(remote -> find(remote.withoutRemote())
                        .filter(local -> local.commit().equals(remote.commit()))
                        .orElse(remote))
                .or(() -> TRUNK_NAMES.stream()
                        .flatMap(name -> branches.stream()
                                .filter(ref -> ref.withoutRemote().equals(name)))
                        .findFirst());
    }

    /** The commits that carry a branch. Some CI jobs check out a commit and no branch; then it is that one. */
    public List<String> tips() {
        return branches.isEmpty() ? lookUp(Constants.HEAD).stream().toList() : commits(branches);
    }

    /** The commits from which the whole history is reached. */
    public List<String> tipsAndTags() {
        return Stream.concat(tips().stream(), commits(tags).stream()).distinct().toList();
    }

    /** The refs that a glob matches. Others than branches and tags only match a glob that spells their folder out. */
    public List<NamedCommit> matching(String glob) {
        Pattern pattern = Glob.ofRef(glob);
        String folder = glob.replaceFirst("^refs/", "").replaceFirst("/.*", "/");
        List<NamedCommit> found = Stream.concat(
                        branchesAndTags(),
                        others.stream().filter(ref -> ref.name().startsWith(folder)))
                .filter(ref -> pattern.matcher(ref.name()).matches()
                        || pattern.matcher(ref.fullName()).matches())
                .toList();
        found = found.isEmpty() ? onRemotes(pattern) : found;
        if (found.isEmpty()) {
            throw new MergescopeException("No branch or tag of " + repository.folder() + " matches '" + glob
                    + "'. 'git branch --all' lists the branches.");
        }
        return found;
    }

    /** Whatever {@code git rev-parse} takes for a commit, or a branch that only one remote has. */
    public NamedCommit resolve(String name) {
        return find(name)
                .orElseThrow(() -> new MergescopeException(
                        repository.folder() + " has no branch, tag or commit '" + name + "'." + remedyFor(name)));
    }

    /** Like {@link #resolve}. What is no ref keeps the name that it was given by. */
    public Optional<NamedCommit> find(String name) {
        Optional<String> commit = Selectors.atDate(name).flatMap(this::lookUp).or(() -> lookUp(name));
        if (commit.isEmpty()) {
            List<NamedCommit> remote = onRemotes(Pattern.compile(Pattern.quote(name)));
            return commits(remote).size() == 1 ? Optional.of(remote.get(0)) : Optional.empty();
        }
        return Stream.concat(branchesAndTags(), others.stream())
                .filter(ref -> ref.commit().equals(commit.get())
                        && (ref.name().equals(name) || ref.fullName().equals(name)))
                .findFirst()
                .or(() -> Optional.of(new NamedCommit(name, commit.get())));
    }

    private String remedyFor(String unknown) {
        LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
        return unknown.matches("[0-9a-f]{7,}")
                ? " If it is a commit from elsewhere, fetch it first."
                : branchesAndTags()
                        .map(NamedCommit::name)
                        .min(Comparator.comparing(known -> distance.apply(unknown, known)))
                        .map(nearest -> " Did you mean '" + nearest + "'?")
                        .orElse(" It has no branches yet.");
    }

    private Optional<String> lookUp(Selectors.AtDate at) {
        return find(at.ref())
                .map(ref -> repository.graph().firstParents(ref.commit()).stream()
                        .filter(commit -> !repository.graph().time(commit).isAfter(at.moment()))
                        .findFirst()
                        .orElseThrow(at::tooEarly));
    }

    private Optional<String> lookUp(String name) {
        return Stream.of(name.equals("@") ? Constants.HEAD : name, Constants.R_REFS + name, Constants.R_HEADS + name)
                .flatMap(fullName -> Stream.ofNullable(moved.get(fullName)))
                .findFirst()
                .or(() -> lookUpStored(name));
    }

    private Optional<String> lookUpStored(String name) {
        try {
            return Optional.ofNullable(repository.jgit().resolve(name + "^{commit}"))
                    .map(ObjectId::name);
        } catch (AmbiguousObjectException e) {
            throw new MergescopeException("Several objects start with '" + name + "'. Give more of the commit id.", e);
        } catch (MissingObjectException | IncorrectObjectTypeException | RevisionSyntaxException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw repository.unreadable(e);
        }
    }

    private List<NamedCommit> onRemotes(Pattern branch) {
        return branches.stream()
                .filter(ref -> ref.fullName().startsWith(Constants.R_REMOTES))
                .filter(ref ->
                        branch.matcher(ref.name().replaceFirst("^[^/]+/", "")).matches())
                .toList();
    }

    private Stream<NamedCommit> branchesAndTags() {
        return Stream.concat(branches.stream(), tags.stream());
    }

    /** The distinct commits of the refs, which the clone must have. */
    public List<String> commits(Collection<NamedCommit> refs) {
        for (NamedCommit ref : refs) {
            if (!repository.has(ref.commit())) {
                throw new MergescopeException("The branch " + ref.name() + " points to a commit that "
                        + repository.folder() + " lacks. Fetch it again, or delete it with 'git update-ref -d "
                        + ref.fullName() + "'.");
            }
        }
        return refs.stream().map(NamedCommit::commit).distinct().toList();
    }
}
