package dev.mergescope.internal.commits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mergescope.History;
import dev.mergescope.Location;
import dev.mergescope.Version;
import dev.mergescope.internal.git.CommitGraph;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.git.SourceLines;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GitSourceTest {
    private final TextFileKind kind = new TextFileKind();
    private final MemorySink sink = new MemorySink();
    private TestRepository repository;
    private String root;
    private String fork;

    @BeforeEach
    void forkTwoFeatures(@TempDir Path folder) {
        repository = TestRepository.in(folder);
        root = repository.commit("main").write("a.txt", "0").create();
        fork = repository
                .commit("main")
                .write("a.txt", "1")
                .message("Count up\n\nWhy")
                .create();
        repository
                .branch("feature/old", "main")
                .commit("feature/old")
                .write("old.txt", "")
                .create();
        repository.pass(Duration.ofDays(100));
        repository
                .branch("feature/new", "main")
                .commit("feature/new")
                .write("b.txt", "x")
                .create();
        repository.commit("feature/new").write("b.txt", "y").create();
        repository.commit("main").delete("a.txt").write("c.txt", "z").create();
    }

    @Test
    void versionsCarryTheirCommitsDetailsAndRefs() {
        repository.tag("v1", fork).remoteBranch("origin/main", fork).branch("zed", fork);
        repository.put("refs/remotes/origin/HEAD", "ref: refs/remotes/origin/main");

        importAll();

        assertThat(sink.versions).hasSize(6);
        assertThat(sink.versions.get(fork))
                .isEqualTo(new Version(
                        fork,
                        List.of(root),
                        List.of("zed", "origin/main"),
                        List.of("v1"),
                        Map.of(
                                "commit",
                                fork,
                                "author",
                                "Test",
                                "date",
                                "2020-01-01T02:00:00Z",
                                "subject",
                                "Count up")));
        assertThat(sink.types.supertypes()).containsEntry("Text", List.of("File"));
    }

    @Test
    void aCheckReadsOnlyTheTipsAndTheirBases() {
        ChosenVersions selection = select(List.of("tips"), Optional.empty(), Since.EVER);

        assertThat(selection.commits()).containsExactlyElementsOf(ids("main", "feature/new", "feature/old"));
        assertThat(kind.extracted).containsExactlyInAnyOrderElementsOf(ids(fork, "main", "feature/new", "feature/old"));
        assertThat(sink.versions.get(repository.id("feature/new")).parents()).containsExactly(fork);
        assertThat(sink.texts.get(repository.id("feature/new"))).isEqualTo(Map.of("a.txt", "1", "b.txt", "y"));
    }

    @Test
    void choosesByGlobRevisionAndRemoteBranch() {
        repository.remoteBranch("origin/fix", root);

        assertThat(chosen("feature/*")).isEqualTo(ids("feature/new", "feature/old"));
        assertThat(chosen("main~1", root.substring(0, 8))).isEqualTo(ids(fork, root));
        assertThat(chosen("fix")).isEqualTo(ids(root));
        assertThat(chosen("fi?")).isEqualTo(ids(root));
        assertThat(chosen("all")).hasSize(6);
    }

    @Test
    void aGlobReachesPullRequestsOnlyIfItNamesTheirFolder() {
        repository.put("refs/pull/7/head", root).put("refs/pull/7/merge", fork);

        assertThat(chosen("refs/pull/*/head")).isEqualTo(chosen("pull/*/head")).isEqualTo(ids(root));
        assertThat(sink.versions.get(root).label()).isEqualTo("pull/7/head");
        assertThat(chosen("*")).isEqualTo(chosen("tips"));
    }

    @Test
    void sinceLeavesOutStaleBranchesUnlessTheyAreNamed() {
        Since since = new Since(TestRepository.START.plus(Duration.ofDays(50)));

        assertThat(select(List.of("tips"), Optional.empty(), since).commits()).isEqualTo(ids("main", "feature/new"));
        ChosenVersions into = select(List.of("main"), Optional.of("feature/old"), since);
        assertThat(into.commits()).isEqualTo(ids("feature/old", "main"));
        assertThat(into.into()).contains(repository.id("feature/old"));
    }

    @Test
    void anUnknownNameIsRefusedWithTheNearestOne() {
        assertThatThrownBy(() -> chosen("feature/nwe")).hasMessageContaining("Did you mean 'feature/new'?");
        assertThatThrownBy(() -> chosen("release/*")).hasMessageContaining("matches 'release/*'");
        assertThatThrownBy(() -> chosen("a".repeat(40))).hasMessageContaining("fetch it first");
        for (String odd : List.of("", "main^9", "main~x", "@{", "a..b", "main:c.txt", "main^{tree}", "../HEAD")) {
            assertThatThrownBy(() -> chosen(odd), odd).hasMessageContaining("has no branch, tag or commit");
        }
    }

    @Test
    void aSecondImportReadsOnlyNewCommitsAndFollowsMovedAndDeletedRefs() {
        importAll();
        kind.extracted.clear();
        String dropped = repository.id("feature/new");
        String forced = repository
                .branch("feature/new", fork)
                .commit("feature/new")
                .write("d.txt", "")
                .create();
        repository.deleteBranch("feature/old").branch("release", root);

        importAll();

        assertThat(kind.extracted).containsExactly(forced);
        assertThat(sink.versions).doesNotContainKey(dropped);
        try (GitSource source = open(ReadOptions.EVERYTHING)) {
            MemorySink fresh = new MemorySink().read(source.wholeHistory());
            assertThat(sink.versions).isEqualTo(fresh.versions);
            assertThat(sink.origin).isEqualTo(fresh.origin);
        }
    }

    @Test
    void newCommitsThatChangeNoFileOfAKindCostThatKindNothing() {
        importAll();
        kind.extracted.clear();
        String parent = repository.id("main");
        String other = repository.commit("main").write("picture.png", "").create();

        importAll();

        assertThat(kind.extracted).isEmpty();
        assertThat(sink.texts.get(other)).isNotEmpty().isEqualTo(sink.texts.get(parent));
    }

    @Test
    void optionsShapeTheModelAndAreRecorded() {
        try (GitSource source = open(new ReadOptions(List.of("text"), List.of("*.txt"), List.of("a.*")))) {
            sink.read(source.wholeHistory());
        }

        assertThat(sink.texts.get(repository.id("feature/new"))).containsOnlyKeys("b.txt");
        assertThat(sink.origin.options())
                .isEqualTo(Map.of("source", "git", "model", "text", "include", "*.txt", "exclude", "a.*"));
        assertThatThrownBy(() -> open(new ReadOptions(List.of("cobol"), List.of(), List.of())))
                .hasMessageContaining("one of: text");
    }

    @Test
    void theStoredOriginLeadsBackToNotesAndLines() {
        repository
                .commit("main")
                .write("c.txt", "\uFEFFà\r\nb".getBytes(StandardCharsets.UTF_16LE))
                .create();
        importAll();
        Version main = sink.versions.get(repository.id("main"));

        GitOrigin origin = GitOrigin.of(sink.origin).orElseThrow();
        assertThat(origin.notesOf(kind)).isEqualTo(Map.of("charset", "UTF-8"));
        try (GitRepository files = origin.reopen().orElseThrow()) {
            assertThat(new SourceLines(files).at(new Location(main.name(), "c.txt", 1)))
                    .contains("à");
            assertThat(new SourceLines(files).at(new Location(main.name(), "a.txt", 1)))
                    .isEmpty();
        }
    }

    @Test
    void findsTheCommitsThatChangedAPathAndItsLastUsableContent() {
        String second = repository.id("feature/new");
        repository.commit("main").merging("feature/new").write("b.txt", "y").create();
        String main = repository.id("main");

        try (GitRepository files = GitRepository.open(repository.folder(), PathFilter.ALL)) {
            assertThat(files.changesOf(fork, main, "b.txt")).hasSize(2).startsWith(second);
            assertThat(files.changesOf(fork, second, "a.txt")).isEmpty();
            assertThat(files.latestUsableBlob(
                            second, "a.txt", blob -> files.read(blob).orElseThrow()[0] == '0'))
                    .isEqualTo(files.blob(root, "a.txt"));
            assertThat(files.latestUsableBlob(second, "b.txt", blob -> false)).isEmpty();
        }
    }

    private GitSource open(ReadOptions options) {
        return GitSource.open(repository.folder(), List.of(kind), options, warning -> {});
    }

    private void importAll() {
        try (GitSource source = open(ReadOptions.EVERYTHING)) {
            sink.read(source.wholeHistory());
        }
    }

    private ChosenVersions select(List<String> names, Optional<String> into, Since since) {
        try (GitSource source = open(ReadOptions.EVERYTHING)) {
            ChosenVersions selection = ChosenVersions.of(source.repository(), names, into, since);
            sink.read(historyOf(selection, source));
            return selection;
        }
    }

    static History historyOf(ChosenVersions chosen, GitSource source) {
        CommitGraph graph = source.repository().graph();
        return source.historyOf(chosen.withBasesOf(graph.merges(chosen.commits(), chosen.into()), graph));
    }

    private List<String> chosen(String... names) {
        return select(List.of(names), Optional.empty(), Since.EVER).commits();
    }

    private List<String> ids(String... revisions) {
        return List.of(revisions).stream().map(repository::id).toList();
    }
}
