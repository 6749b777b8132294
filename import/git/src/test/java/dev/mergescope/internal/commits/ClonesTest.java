package dev.mergescope.internal.commits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.jgit.util.FS;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Repositories as git itself makes them. Each remedy that a message names is tried. */
class ClonesTest {
    @TempDir
    private Path folder;

    private TestRepository origin;

    @BeforeEach
    void forkAFeature() {
        origin = TestRepository.bare(folder.resolve("the origin.git"));
        origin.put("config", "[core]\nbare = true\n[uploadpack]\nallowFilter = true");
        for (int round = 0; round < 5; round++) {
            origin.commit("main").write("sub/a.txt", "round " + round).create();
        }
        origin.branch("feature", "main")
                .commit("feature")
                .write("größe/é e.txt", "f")
                .create();
        origin.commit("main")
                .write("b.txt", "m")
                .symbolicLink("link.txt", "b.txt")
                .submodule("lib.txt")
                .create();
    }

    @Test
    void aBareRepositoryHasItsRegularFilesOnly() {
        MemorySink sink = check(origin.folder());

        assertThat(sink.texts.get(origin.id("main"))).containsOnlyKeys("b.txt", "sub/a.txt");
        assertThat(sink.texts.get(origin.id("feature"))).containsOnlyKeys("größe/é e.txt", "sub/a.txt");
    }

    @Test
    void aSubfolderALinkedWorkTreeAndASymbolicLinkAllMeanTheWholeRepository() throws Exception {
        Path clone = cloned();
        git(clone, "worktree", "add", "--detach", "../linked", "main");
        Path link = Files.createSymbolicLink(folder.resolve("link"), clone.resolve("sub"));

        for (Path path :
                List.of(clone.resolve("sub"), clone.resolve(".git/refs"), folder.resolve("linked/sub"), link)) {
            MemorySink sink = check(path);
            assertThat(sink.versions.get(origin.id("main")).refs()).containsExactly("main", "origin/main");
            assertThat(sink.versions.get(origin.id("feature")).refs()).containsExactly("origin/feature");
            assertThat(sink.texts.get(origin.id("main"))).containsOnlyKeys("b.txt", "sub/a.txt");
        }
    }

    @Test
    void aLinkedWorkTreeHasItsOwnHead() throws Exception {
        git(cloned(), "worktree", "add", "--detach", "../linked", "main~2");
        String head = git(folder.resolve("linked"), "rev-parse", "HEAD");

        try (GitSource source = open(folder.resolve("linked"))) {
            assertThat(ChosenVersions.of(source.repository(), List.of("HEAD"), Optional.empty(), Since.EVER)
                            .commits())
                    .containsExactly(head);
        }
    }

    @Test
    void aCloneThatBorrowsItsObjectsWorks() throws Exception {
        git(folder, "clone", "--shared", origin.folder().toString(), "shared");

        assertThat(check(folder.resolve("shared")).texts).isEqualTo(check(origin.folder()).texts);
    }

    @Test
    void aShallowCloneThatHidesABaseIsRefused() throws Exception {
        Path clone = cloned("--depth=1", "--no-single-branch");

        assertThatThrownBy(() -> check(clone))
                .hasMessageContainingAll("main and origin/feature", "git fetch --unshallow");
        git(clone, "fetch", "--unshallow");
        assertThat(check(clone).versions).hasSize(3);
    }

    @Test
    void aShallowCloneThatHoldsTheBasesCanBeCheckedButNotImported() throws Exception {
        Path clone = cloned("--depth=3", "--no-single-branch");

        assertThat(check(clone).texts).isEqualTo(check(origin.folder()).texts);
        try (GitSource source = open(clone)) {
            assertThatThrownBy(source::wholeHistory).hasMessageContaining("git fetch --unshallow");
        }
    }

    @Test
    void aPartialCloneIsRefusedUntilItHasTheFiles() throws Exception {
        for (String filter : List.of("blob:none", "tree:0")) {
            Path clone = cloned("--filter=" + filter);

            assertThatThrownBy(() -> check(clone)).hasMessageContaining("git fetch --refetch --no-filter origin");
            git(clone, "fetch", "--refetch", "--no-filter", "origin");
            assertThat(check(clone).texts).isEqualTo(check(origin.folder()).texts);
        }
    }

    @Test
    void aSha256RepositoryIsRefusedWithAConversion() throws Exception {
        git(folder, "init", "--object-format=sha256", "long");
        Path source = folder.resolve("long");
        Files.writeString(source.resolve("a.txt"), "long");
        git(source, "add", "a.txt");
        git(
                source,
                "-c",
                "user.name=Test",
                "-c",
                "user.email=test@example.org",
                "commit",
                "--no-gpg-sign",
                "-m",
                "Start");

        assertThatThrownBy(() -> check(source)).hasMessageContainingAll("sha256", "git fast-export --all");
        git(source, "init", "--bare", "--object-format=sha1", "../copy.git");
        git(
                source,
                "-c",
                "alias.convert=!git fast-export --all --signed-tags=strip | git -C ../copy.git --git-dir=. fast-import",
                "convert");
        assertThat(check(folder.resolve("copy.git")).texts.values()).containsExactly(Map.of("a.txt", "long"));
    }

    @Test
    void aMissingBlobIsLeftToTheKindOfModel() {
        origin.loseBlob("main", "b.txt");

        assertThat(check(origin.folder()).texts.get(origin.id("main"))).containsEntry("b.txt", "missing");
    }

    @Test
    void whatIsNoUsableRepositoryIsNamedAsSuch() throws IOException {
        TestRepository empty = TestRepository.in(folder.resolve("empty"));
        origin.put("refs/heads/lost", "2".repeat(40));
        Files.writeString(Files.createDirectory(folder.resolve("moved")).resolve(".git"), "gitdir: ../gone\n");

        assertThatThrownBy(() -> check(empty.folder())).hasMessageContaining("has no commits yet");
        assertThatThrownBy(() -> check(folder.resolve("absent"))).hasMessageContaining("is in no git repository");
        assertThatThrownBy(() -> check(origin.folder())).hasMessageContaining("git update-ref -d refs/heads/lost");
        assertThatThrownBy(() -> check(folder.resolve("moved"))).hasMessageContaining("git worktree repair");
    }

    @Test
    void nothingIsWrittenNotEvenAProbe() throws Exception {
        Path clone = cloned();
        Map<Path, FileTime> before = modificationTimes(clone);

        check(clone);

        assertThat(modificationTimes(clone)).isEqualTo(before);
        // JGit probes once per process, so an earlier test could hide it; a measured value would be far finer.
        assertThat(FS.getFileStoreAttributes(clone).getFsTimestampResolution()).hasSeconds(1);
    }

    private static Map<Path, FileTime> modificationTimes(Path top) throws IOException {
        Map<Path, FileTime> times = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(top)) {
            for (Path path : paths.toList()) {
                times.put(path, Files.getLastModifiedTime(path));
            }
        }
        return times;
    }

    private static GitSource open(Path path) {
        return GitSource.open(path, List.of(new TextFileKind()), ReadOptions.EVERYTHING, warning -> {});
    }

    private static MemorySink check(Path path) {
        try (GitSource source = open(path)) {
            return new MemorySink()
                    .read(GitSourceTest.historyOf(
                            ChosenVersions.of(source.repository(), List.of("tips"), Optional.empty(), Since.EVER),
                            source));
        }
    }

    private Path cloned(String... options) throws Exception {
        Path clone = Files.createTempDirectory(folder, "a clone");
        List<String> arguments = new ArrayList<>(List.of("clone", "file://" + origin.folder(), clone.toString()));
        arguments.addAll(List.of(options));
        git(folder, arguments.toArray(String[]::new));
        return clone;
    }

    private static String git(Path directory, String... arguments) throws Exception {
        ProcessBuilder builder =
                new ProcessBuilder("git").directory(directory.toFile()).redirectErrorStream(true);
        builder.command().addAll(List.of("-c", "maintenance.auto=false", "-c", "gc.auto=0"));
        builder.command().addAll(List.of(arguments));
        builder.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
        Process process;
        try {
            process = builder.start();
        } catch (IOException e) {
            return abort("git is not installed");
        }
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output.strip();
    }
}
