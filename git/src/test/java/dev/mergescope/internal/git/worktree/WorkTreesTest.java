package dev.mergescope.internal.git.worktree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.git.merge.Trees;
import dev.mergescope.testdata.git.RealGit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@DisabledOnOs(OS.WINDOWS)
@Tag("tools")
class WorkTreesTest {
    private static final List<String> PATHS =
            List.of("a.txt", "b", "b/c.txt", "d/e/größe.txt", "d/out.log", "target/x.txt", "d/keep.log", "d/f g.java");

    @TempDir
    Path folder;

    private RealGit git;

    @BeforeEach
    void create() throws IOException {
        git = RealGit.init(folder.resolve("main"))
                .write(".gitignore", "*.log\n!keep.log\ntarget/\n")
                .write(".gitattributes", "*.txt text\n")
                .write("a.txt", "a\n")
                .write("b/c.txt", "c\n")
                .commit();
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 10));
    }

    private Map<String, String> movedRefs() {
        try (GitRepository repository = GitRepository.open(git.folder(), PathFilter.ALL)) {
            return new WorkTrees(repository).movedRefs(repository.folder(), file -> false);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aWorkTreeCountsAsWhatGitWouldCommit(int seed) throws IOException {
        Random random = new Random(seed);
        RealGit linked = git.workTree(folder.resolve("linked"), "topic").write("new.txt", "new");
        for (int edit = 0; edit < 12; edit++) {
            edit(linked, PATHS.get(random.nextInt(PATHS.size())), random.nextInt(8));
        }
        List<String> before = files();

        String tree;
        try (GitRepository repository = GitRepository.open(git.folder(), PathFilter.ALL)) {
            Map<String, String> moved = new WorkTrees(repository).movedRefs(repository.folder(), file -> false);
            assertThat(moved).containsOnlyKeys("HEAD", "refs/heads/topic");
            tree = new Trees(repository)
                    .root(moved.get("refs/heads/topic"))
                    .id()
                    .name();
        }

        assertThat(files()).isEqualTo(before);
        linked.run("add", "--all");
        assertThat(tree).isEqualTo(linked.run("write-tree"));
    }

    private List<String> files() throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.map(file -> file + " " + file.toFile().lastModified())
                    .sorted()
                    .toList();
        }
    }

    private static void edit(RealGit tree, String path, int kind) throws IOException {
        Path file = tree.folder().resolve(path);
        if (Files.isDirectory(file)) {
            try (Stream<Path> children = Files.list(file)) {
                for (Path child : children.toList()) {
                    Files.delete(child);
                }
            }
            Files.delete(file);
        } else if (!Files.isDirectory(file.getParent())) {
            Files.deleteIfExists(file.getParent());
            Files.createDirectories(file.getParent());
        }
        switch (kind) {
            case 0 -> Files.deleteIfExists(file);
            case 1 -> tree.attempt("add", "--force", path);
            case 2 -> tree.attempt("rm", "--cached", "--force", path);
            case 3 -> file.toFile().setExecutable(true);
            case 4 -> {
                Files.deleteIfExists(file);
                Files.createSymbolicLink(file, Path.of("nowhere"));
            }
            default -> {
                Files.deleteIfExists(file);
                tree.write(path, "line " + kind + "\r\n");
            }
        }
    }

    @Test
    void ignoredFilesAndOtherWorkTreesWithinAreNoChange() throws IOException {
        git.write("target/Generated.java", "class {").write("run.log", "x");
        git.workTree(git.folder().resolve("agents/one"), "one");

        assertThat(movedRefs()).containsExactly(Map.entry("HEAD", git.run("rev-parse", "HEAD")));
    }

    @Test
    void workOnADetachedHeadIsABranchAndALookAtAnOldCommitIsNone() throws IOException {
        git.commit();
        git.run("worktree", "add", "--detach", "../look", "main~");
        git.run("worktree", "add", "--detach", "../work", "main~");
        new RealGit(folder.resolve("work")).write("w.txt", "w").commit();

        assertThat(movedRefs()).containsOnlyKeys("HEAD", "refs/worktrees/work");
    }
}
