package dev.mergescope.internal.git;

import dev.mergescope.Merge;
import dev.mergescope.internal.graph.Ancestry;
import dev.mergescope.internal.graph.Merges;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.revwalk.RevCommit;
import org.roaringbitmap.RoaringBitmap;

/**
 * How a repository's commits descend from each other. It reads the ancestors of each commit that it is asked about, and
 * leaves the merge bases to the engine's {@link Ancestry}. Thread-safe.
 */
public final class CommitGraph {
    private final GitRepository repository;
    private final Ancestry ancestry = new Ancestry(new int[0][]);
    private final Map<String, Integer> numbers = new HashMap<>();

    /** Parents first and, where possible, each right after its parent. */
    private final List<Commit> commits = new ArrayList<>();

    /** The commits at which a shallow clone ends. */
    private final RoaringBitmap shallowEnds = new RoaringBitmap();

    private record Commit(String id, int time, List<String> parents, boolean lacksParent) {}

    CommitGraph(GitRepository repository) {
        this.repository = repository;
    }

    /** The committer's time. */
    public synchronized Instant time(String commit) {
        return Instant.ofEpochSecond(commits.get(number(commit)).time());
    }

    public synchronized List<String> parents(String commit) {
        return commits.get(number(commit)).parents();
    }

    /** The commit, its first parent, and so on. */
    public synchronized List<String> firstParents(String commit) {
        return Stream.iterate(List.of(commit), next -> !next.isEmpty(), next -> parents(next.get(0)))
                .map(next -> next.get(0))
                .toList();
    }

    /** Whether {@code later} is {@code earlier} or descends from it. */
    public synchronized boolean contains(String later, String earlier) {
        return later.equals(earlier) || ancestry.precedes(number(earlier), number(later));
    }

    /** What {@code git merge-base --all} prints, by id. */
    public synchronized List<String> bases(String left, String right) {
        return ids(Arrays.stream(ancestry.latest(RoaringBitmap.and(reached(left), reached(right))))).stream()
                .sorted()
                .toList();
    }

    /** The starts and all their ancestors, parents first. */
    public synchronized List<String> reachedFrom(Collection<String> starts) {
        return ids(RoaringBitmap.or(starts.stream().map(this::reached).iterator()).stream());
    }

    /** The commits of {@code git log base..tip}, parents first. */
    public synchronized List<String> between(String base, String tip) {
        return ids(RoaringBitmap.andNot(reached(tip), reached(base)).stream());
    }

    /** The merges of any two of the commits, or of those with {@code into}. A pair has one for each base. */
    public synchronized List<Merge> merges(Collection<String> among, Optional<String> into) {
        BitSet selected = new BitSet();
        among.forEach(commit -> selected.set(number(commit)));
        Merges merges = Merges.among(
                ancestry, selected, into.stream().mapToInt(this::number).findAny(), bases -> bases);
        return IntStream.range(0, merges.size())
                .mapToObj(merge -> new Merge(id(merges.left(merge)), id(merges.right(merge)), id(merges.base(merge))))
                .toList();
    }

    /** The kept commits, parents first, each with its nearest kept ancestors in place of its parents. */
    public synchronized Map<String, List<String>> restrictedTo(Collection<String> kept) {
        RoaringBitmap all = RoaringBitmap.bitmapOfUnordered(
                kept.stream().mapToInt(this::number).toArray());
        Map<String, List<String>> parents = new LinkedHashMap<>();
        all.forEach((int commit) -> parents.put(
                id(commit),
                ids(Arrays.stream(ancestry.latest(RoaringBitmap.and(all, ancestry.predecessors(commit)))))));
        return parents;
    }

    /** Whether a shallow clone lacks some of the commit's ancestors. */
    public synchronized boolean isShallow(String commit) {
        return RoaringBitmap.intersects(reached(commit), shallowEnds);
    }

    /** Whether the history that a shallow clone lacks could hold, or change, the merge bases of two commits. */
    public synchronized boolean mayLackBase(String left, String right) {
        return !contains(left, right)
                && !contains(right, left)
                && RoaringBitmap.intersects(RoaringBitmap.xor(reached(left), reached(right)), shallowEnds);
    }

    private RoaringBitmap reached(String commit) {
        int number = number(commit);
        return RoaringBitmap.or(ancestry.predecessors(number), RoaringBitmap.bitmapOf(number));
    }

    private String id(int number) {
        return commits.get(number).id();
    }

    private List<String> ids(IntStream some) {
        return some.mapToObj(this::id).toList();
    }

    private int number(String commit) {
        Integer known = numbers.get(commit);
        return known != null ? known : repository.withReader(reader -> readAncestors(reader, commit));
    }

    /** Without recursion, since histories are deep. */
    private int readAncestors(ObjectReader reader, String start) throws IOException {
        Set<ObjectId> shallow = reader.getShallowCommits();
        Deque<Commit> open = new ArrayDeque<>(List.of(read(reader, start, shallow)));
        while (!open.isEmpty()) {
            Commit commit = open.element();
            Optional<String> unread = commit.parents().stream()
                    .filter(parent -> !numbers.containsKey(parent))
                    .findFirst();
            if (unread.isPresent()) {
                open.push(read(reader, unread.get(), shallow));
                continue;
            }
            if (commit.lacksParent()) {
                shallowEnds.add(commits.size());
            }
            numbers.put(
                    commit.id(),
                    ancestry.add(
                            commit.parents().stream().mapToInt(this::number).toArray()));
            commits.add(open.pop());
        }
        return commits.size() - 1;
    }

    /** Git hides the parents of a shallow commit even where the clone has them; here only absent ones are left out. */
    private static Commit read(ObjectReader reader, String commit, Set<ObjectId> shallow) throws IOException {
        ObjectId id = ObjectId.fromString(commit);
        RevCommit parsed = parse(reader, id);
        List<String> parents = new ArrayList<>();
        for (RevCommit parent : parsed.getParents()) {
            if (!shallow.contains(id) || reader.has(parent)) {
                parents.add(parent.name());
            }
        }
        return new Commit(
                commit,
                parsed.getCommitTime(),
                parents.stream().distinct().toList(),
                parents.size() < parsed.getParentCount());
    }

    static RevCommit parse(ObjectReader reader, ObjectId id) throws IOException {
        return RevCommit.parse(reader.open(id, Constants.OBJ_COMMIT).getCachedBytes(Integer.MAX_VALUE));
    }
}
