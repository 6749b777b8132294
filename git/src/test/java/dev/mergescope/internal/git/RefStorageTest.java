package dev.mergescope.internal.git;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jgit.internal.storage.reftable.ReftableWriter;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectIdRef;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.SymbolicRef;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RefStorageTest {
    private static final String CONFIG = "[core]\nrepositoryformatversion = 1\n[extensions]\nrefStorage = ";

    @TempDir
    Path folder;

    private TestRepository repository;
    private String root;
    private String main;
    private String side;

    @BeforeEach
    void branch() {
        repository = TestRepository.in(folder.resolve("main"));
        root = repository.commit("main").write("a", "1").create();
        side = repository.branch("side", root).commit("side").write("a", "2").create();
        main = repository.commit("main").write("a", "3").create();
    }

    @Test
    void readsARepositoryThatNamesTheDefaultStorage() throws IOException {
        repository.put("config", CONFIG + "files");

        assertThat(commits("main", "HEAD", "side")).containsExactly(main, side);
        assertThat(Files.readString(folder.resolve("main/.git/config"))).isEqualTo(CONFIG + "files\n");
    }

    @Test
    void eachWorkTreeOfAReftableRepositoryHasItsOwnHead() throws IOException {
        repository.put("config", CONFIG + "reftable");
        Ref mainBranch = ref("refs/heads/main", main);
        Ref sideBranch = ref("refs/heads/side", side);
        writeReftable("", new SymbolicRef("HEAD", mainBranch), mainBranch, sideBranch);
        linkWorkTree("attached", new SymbolicRef("HEAD", sideBranch));
        linkWorkTree("detached", ref("HEAD", root));

        assertThat(commits("main", "HEAD", "@")).containsExactly(main, main);
        assertThat(commits("attached", "HEAD", "HEAD~1", "@^", "main")).containsExactly(side, root, root, main);
        assertThat(commits("detached", "HEAD")).containsExactly(root);
    }

    private static Ref ref(String name, String commit) {
        return new ObjectIdRef.PeeledNonTag(Ref.Storage.PACKED, name, ObjectId.fromString(commit));
    }

    private void linkWorkTree(String name, Ref head) throws IOException {
        String directory = "worktrees/" + name + "/";
        repository.put(directory + "commondir", "../..");
        writeReftable(directory, head);
        Files.writeString(
                Files.createDirectory(folder.resolve(name)).resolve(".git"), "gitdir: ../main/.git/" + directory);
    }

    private void writeReftable(String directory, Ref... refs) throws IOException {
        repository
                .put(directory + "HEAD", "ref: refs/heads/.invalid")
                .put(directory + "reftable/tables.list", "one.ref");
        try (OutputStream table =
                Files.newOutputStream(folder.resolve("main/.git/" + directory + "reftable/one.ref"))) {
            new ReftableWriter(table).begin().sortAndWriteRefs(List.of(refs)).finish();
        }
    }

    private List<String> commits(String workTree, String... revisions) {
        try (GitRepository git = GitRepository.open(folder.resolve(workTree), PathFilter.ALL)) {
            Refs refs = new Refs(git);
            return Stream.of(revisions).map(name -> refs.resolve(name).commit()).toList();
        }
    }
}
