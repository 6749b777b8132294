package dev.mergescope.internal.git;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.revwalk.RevCommit;

/** The commits that some starts reach, numbered parents first and, where it can be, each right after its parent. */
final class CommitGraph {
    private final Map<ObjectId, Integer> numbers = new HashMap<>();
    private final List<Commit> commits = new ArrayList<>();
    private final BitSet cutOff = new BitSet();

    private static final class Commit {
        final ObjectId id;
        final int time;
        final List<ObjectId> parents = new ArrayList<>(1);
        boolean cutOff;
        int parentsVisited;

        Commit(ObjectId id, int time) {
            this.id = id;
            this.time = time;
        }
    }

    CommitGraph(ObjectReader reader, List<ObjectId> starts) throws IOException {
        Set<ObjectId> shallow = reader.getShallowCommits();
        Deque<Commit> open = new ArrayDeque<>();
        for (ObjectId start : starts) {
            if (!numbers.containsKey(start)) {
                open.push(read(reader, start, shallow));
            }
            while (!open.isEmpty()) {
                Commit commit = open.element();
                if (commit.parentsVisited == commit.parents.size()) {
                    cutOff.set(commits.size(), commit.cutOff);
                    numbers.put(commit.id, commits.size());
                    commits.add(open.pop());
                } else if (!numbers.containsKey(commit.parents.get(commit.parentsVisited++))) {
                    open.push(read(reader, commit.parents.get(commit.parentsVisited - 1), shallow));
                }
            }
        }
    }

    /** Git hides the parents of a shallow commit even where the clone has them; here only absent ones are left out. */
    private static Commit read(ObjectReader reader, ObjectId id, Set<ObjectId> shallow) throws IOException {
        RevCommit parsed = parse(reader, id);
        Commit commit = new Commit(id, parsed.getCommitTime());
        for (RevCommit parent : parsed.getParents()) {
            if (shallow.contains(id) && !reader.has(parent)) {
                commit.cutOff = true;
            } else if (!commit.parents.contains(parent)) {
                commit.parents.add(parent.copy());
            }
        }
        return commit;
    }

    static RevCommit parse(ObjectReader reader, ObjectId id) throws IOException {
        return RevCommit.parse(reader.open(id, Constants.OBJ_COMMIT).getCachedBytes(Integer.MAX_VALUE));
    }

    int size() {
        return commits.size();
    }

    int number(ObjectId id) {
        return Objects.requireNonNull(numbers.get(id));
    }

    ObjectId id(int commit) {
        return commits.get(commit).id;
    }

    Instant time(int commit) {
        return Instant.ofEpochSecond(commits.get(commit).time);
    }

    int[] parents(int commit) {
        return commits.get(commit).parents.stream().mapToInt(this::number).toArray();
    }

    /** The commits at which a shallow clone ends. */
    BitSet cutOff() {
        return (BitSet) cutOff.clone();
    }
}
