package dev.mergescope.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.git.merge.TreeMerger;
import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.TreeFormatter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class WorkTreeWriterTest {
    @TempDir
    Path folder;

    private GitRepository repository;

    @Test
    @Tag("tools")
    void writesAMergeThatExistsOnlyInMemoryAsGitWould() throws Exception {
        TestRepository origin = TestRepository.bare(folder.resolve("origin"));
        origin.commit("main")
                .write("src/a.txt", "1\n2\n3\n4\n")
                .write(".gitattributes", "*.bat text eol=crlf\n")
                .write("b.bat", "x\n")
                .create();
        origin.tag("v1", "main").branch("topic", "main");
        String left = origin.commit("main").write("src/a.txt", "one\n2\n3\n4\n").create();
        String right = origin.commit("topic")
                .write("src/a.txt", "1\n2\n3\nfour\n")
                .symbolicLink("link", "src/a.txt")
                .symbolicLink("sources", "src/")
                .submodule("lib")
                .create();
        List<String> before = files(origin.folder());
        repository = GitRepository.open(origin.folder(), PathFilter.ALL);
        TreeMerger merger = new TreeMerger(repository);
        String merge = merger.commit(left, right, merger.merge(left, right));
        Path out = folder.resolve("out");

        assertThat(new WorkTreeWriter(repository).write(merge, out)).isEmpty();

        assertThat(out.resolve("link")).isSymbolicLink().hasContent("one\n2\n3\nfour\n");
        assertThat(out.resolve("b.bat")).content().isEqualTo("x\r\n");
        assertThat(out.resolve("lib")).isEmptyDirectory();
        assertThat(git(out, "status", "--porcelain")).isEmpty();
        assertThat(git(out, "fsck", "--no-dangling", "--no-progress")).isEmpty();
        assertThat(git(out, "describe")).startsWith("v1-3-g" + merge.substring(0, 7));
        assertThat(git(out, "diff", "--name-only", "main")).isEqualTo("lib\nlink\nsources\nsrc/a.txt\n");
        assertThat(files(origin.folder())).isEqualTo(before);
    }

    @Test
    void keepsModesAndStaysInsideTheFolder() throws IOException {
        TestRepository origin = TestRepository.bare(folder.resolve("origin"));
        origin.commit("main").write("a", "").create();
        repository = GitRepository.open(origin.folder(), PathFilter.ALL);
        Path outside = Files.createDirectory(folder.resolve("outside"));
        Path parent = Files.createDirectory(folder.resolve("parent"));
        WorkTreeWriter writer = new WorkTreeWriter(repository);
        ObjectId script = tree(new TreeFormatter(), "x", FileMode.EXECUTABLE_FILE, blob("true"));

        assertThat(writer.write(commit(script), folder.resolve("out"))).isEmpty();
        assertThat(folder.resolve("out/x")).isExecutable();

        for (String name : List.of("..", ".git", ".GIT", "../../outside", outside.toString())) {
            Path out = parent.resolve("out" + name.hashCode());
            assertThat(writer.write(commit(tree(new TreeFormatter(), name, FileMode.TREE, script)), out))
                    .as(name)
                    .isPresent();
            assertThat(out.resolve(".git/x")).doesNotExist();
        }
        TreeFormatter linkAndFolder = new TreeFormatter();
        linkAndFolder.append("d", FileMode.SYMLINK, blob(outside.toString()));
        writer.write(commit(tree(linkAndFolder, "d", FileMode.TREE, script)), parent.resolve("twice"));

        assertThat(outside).isEmptyDirectory();
        assertThat(parent.resolve("x")).doesNotExist();
    }

    @Test
    void namesTheRemedyForAMissingFile() {
        TestRepository origin = TestRepository.bare(folder.resolve("origin"));
        String commit = origin.commit("main").write("a", "text").create();
        origin.loseBlob("main", "a");
        repository = GitRepository.open(origin.folder(), PathFilter.ALL);

        assertThatThrownBy(() -> new WorkTreeWriter(repository).write(commit, folder.resolve("out")))
                .isInstanceOf(MergescopeException.class)
                .hasMessageContaining("git fetch --refetch");
    }

    private ObjectId blob(String text) {
        return repository.addInMemory(Constants.OBJ_BLOB, text.getBytes(UTF_8));
    }

    private ObjectId tree(TreeFormatter tree, String name, FileMode mode, ObjectId id) {
        tree.append(name, mode, id);
        return repository.addInMemory(Constants.OBJ_TREE, tree.toByteArray());
    }

    private String commit(ObjectId tree) {
        String text = "tree " + tree.name() + "\nauthor a <> 0 +0000\ncommitter a <> 0 +0000\n\n";
        return repository
                .addInMemory(Constants.OBJ_COMMIT, text.getBytes(UTF_8))
                .name();
    }

    private static List<String> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.map(path -> path + " " + path.toFile().lastModified())
                    .sorted()
                    .toList();
        }
    }

    private static String git(Path folder, String... arguments) throws Exception {
        Process git = new ProcessBuilder(
                        Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(git.getInputStream().readAllBytes(), UTF_8);
        assertThat(git.waitFor()).as(output).isZero();
        return output;
    }
}
