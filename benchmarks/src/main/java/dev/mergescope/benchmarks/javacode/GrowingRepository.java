package dev.mergescope.benchmarks.javacode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevSort;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;

/** A view of a repository's branches without their newest commits, which then arrive one at a time. */
final class GrowingRepository {
    private final Path folder;
    private final Deque<RevCommit> toCome = new ArrayDeque<>();
    private final Set<String> tips = new TreeSet<>();

    GrowingRepository(Path source, Path folder, int heldBack) throws IOException {
        this.folder = folder;
        try (Repository original = new FileRepositoryBuilder()
                        .findGitDir(source.toAbsolutePath().toFile())
                        .build();
                Repository view = FileRepositoryBuilder.create(folder.toFile());
                RevWalk walk = new RevWalk(original)) {
            view.create(true);
            Path objects = original.getCommonDirectory().toPath().resolve("objects");
            Files.write(folder.resolve("objects/info/alternates"), List.of(objects.toString()));
            for (Ref branch : original.getRefDatabase().getRefsByPrefix(Constants.R_HEADS)) {
                walk.markStart(walk.parseCommit(branch.getObjectId()));
            }
            walk.sort(RevSort.TOPO);
            walk.forEach(toCome::push);
        }
        grow(toCome.size() - heldBack);
    }

    Path folder() {
        return folder;
    }

    void grow(int commits) throws IOException {
        for (int count = 0; count < commits; count++) {
            RevCommit commit = toCome.pop();
            List.of(commit.getParents()).forEach(parent -> tips.remove(parent.name()));
            tips.add(commit.name());
        }
        Files.write(
                folder.resolve(Constants.PACKED_REFS),
                tips.stream()
                        .map(id -> id + " " + Constants.R_HEADS + "at-" + id)
                        .toList());
    }
}
