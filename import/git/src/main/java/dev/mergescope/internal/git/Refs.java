package dev.mergescope.internal.git;

import dev.mergescope.MergescopeException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.jspecify.annotations.Nullable;

/** The branches and tags of a repository, read once so that a push in mid-run changes nothing. */
final class Refs {
    /** Where a commit has several branches, one of these names it. */
    private static final Pattern MAIN_LINE = Pattern.compile("refs/(heads|remotes/[^/]+)/(main|master|trunk|develop)");

    private final GitRepository repository;
    private final List<Named> branches = new ArrayList<>();
    private final List<Named> tags = new ArrayList<>();
    private final Map<ObjectId, List<String>> branchesByCommit = new HashMap<>();
    private final Map<ObjectId, List<String>> tagsByCommit = new HashMap<>();

    private record Named(String fullName, ObjectId commit) {
        String name() {
            return Repository.shortenRefName(fullName);
        }
    }

    Refs(GitRepository repository) throws IOException {
        this.repository = repository;
        for (String prefix : List.of(Constants.R_HEADS, Constants.R_REMOTES)) {
            for (Ref ref : sorted(prefix)) {
                ObjectId commit = ref.getObjectId();
                if (commit != null && !ref.isSymbolic() && !ref.getName().endsWith("/HEAD")) {
                    add(new Named(ref.getName(), commit), branches, branchesByCommit);
                }
            }
        }
        try (RevWalk walk = new RevWalk(repository.jgit())) {
            walk.setRetainBody(false);
            for (Ref ref : sorted(Constants.R_TAGS)) {
                taggedCommit(walk, ref).ifPresent(commit -> add(new Named(ref.getName(), commit), tags, tagsByCommit));
            }
        }
    }

    private List<Ref> sorted(String prefix) throws IOException {
        return repository.jgit().getRefDatabase().getRefsByPrefix(prefix).stream()
                .sorted(Comparator.comparing(
                                (Ref ref) -> !MAIN_LINE.matcher(ref.getName()).matches())
                        .thenComparing(Ref::getName))
                .toList();
    }

    private static void add(Named ref, List<Named> all, Map<ObjectId, List<String>> byCommit) {
        all.add(ref);
        byCommit.computeIfAbsent(ref.commit(), commit -> new ArrayList<>()).add(ref.name());
    }

    /** A tag can also point at a tree or a blob, or at something that the clone lacks. */
    private static Optional<ObjectId> taggedCommit(RevWalk walk, Ref tag) throws IOException {
        try {
            return tag.getObjectId() != null && walk.peel(walk.parseAny(tag.getObjectId())) instanceof RevCommit commit
                    ? Optional.of(commit.copy())
                    : Optional.empty();
        } catch (MissingObjectException e) {
            return Optional.empty();
        }
    }

    List<String> branchesOf(ObjectId commit) {
        return branchesByCommit.getOrDefault(commit, List.of());
    }

    List<String> tagsOf(ObjectId commit) {
        return tagsByCommit.getOrDefault(commit, List.of());
    }

    /** The commits that carry a branch. Some CI jobs check out a commit and no branch; then it is that one. */
    List<ObjectId> tips() throws IOException {
        ObjectId head = branches.isEmpty() ? lookUp(Constants.HEAD) : null;
        return head == null ? commits(branches) : List.of(head);
    }

    /** The commits from which the whole history is reached. */
    List<ObjectId> tipsAndTags() throws IOException {
        return Stream.concat(tips().stream(), commits(tags).stream()).distinct().toList();
    }

    List<ObjectId> matching(String glob) {
        Pattern pattern = Glob.ofRef(glob);
        List<Named> found = all().filter(ref -> pattern.matcher(ref.name()).matches()
                        || pattern.matcher(ref.fullName()).matches())
                .toList();
        if (found.isEmpty()) {
            found = onRemotes(pattern);
        }
        if (found.isEmpty()) {
            throw new MergescopeException("No branch or tag of " + repository.folder() + " matches '" + glob
                    + "'. 'git branch --all' lists the branches.");
        }
        return commits(found);
    }

    /** Whatever {@code git rev-parse} takes for a commit, or a branch that only one remote has. */
    ObjectId resolve(String name) throws IOException {
        ObjectId commit = lookUp(name);
        if (commit != null) {
            return commit;
        }
        List<ObjectId> remote = commits(onRemotes(Pattern.compile(Pattern.quote(name))));
        if (remote.size() == 1) {
            return remote.get(0);
        }
        LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
        String remedy = name.matches("[0-9a-f]{7,}")
                ? " If it is a commit from elsewhere, fetch it first."
                : all().map(Named::name)
                        .min(Comparator.comparing(known -> distance.apply(name, known)))
                        .map(nearest -> " Did you mean '" + nearest + "'?")
                        .orElse(" It has no branches yet.");
        throw new MergescopeException(repository.folder() + " has no branch, tag or commit '" + name + "'." + remedy);
    }

    private @Nullable ObjectId lookUp(String name) throws IOException {
        try {
            ObjectId commit = repository.jgit().resolve(name + "^{commit}");
            return commit == null ? null : commit.copy();
        } catch (AmbiguousObjectException e) {
            throw new MergescopeException("Several objects start with '" + name + "'. Give more of the commit id.", e);
        } catch (MissingObjectException | IncorrectObjectTypeException | RevisionSyntaxException e) {
            return null;
        }
    }

    private List<Named> onRemotes(Pattern branch) {
        return branches.stream()
                .filter(ref -> ref.fullName().startsWith(Constants.R_REMOTES))
                .filter(ref ->
                        branch.matcher(ref.name().replaceFirst("^[^/]+/", "")).matches())
                .toList();
    }

    private Stream<Named> all() {
        return Stream.concat(branches.stream(), tags.stream());
    }

    private List<ObjectId> commits(Collection<Named> refs) {
        for (Named ref : refs) {
            if (!repository.has(ref.commit().name())) {
                throw new MergescopeException("The branch " + ref.name() + " points to a commit that "
                        + repository.folder() + " lacks. Fetch it again, or delete it with 'git update-ref -d "
                        + ref.fullName() + "'.");
            }
        }
        return refs.stream().map(Named::commit).distinct().toList();
    }
}
