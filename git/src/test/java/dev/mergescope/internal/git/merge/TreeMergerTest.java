package dev.mergescope.internal.git.merge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.git.merge.TextConflict.Kind;
import dev.mergescope.internal.git.merge.TextConflict.Place;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TreeMergerTest {
    private static final String BASE = "one\ntwo\nthree\nfour\nfive\nsix\nseven";
    private static final String FIRST = BASE.replace("one", "1");
    private static final String LAST = BASE.replace("seven", "7");
    private static final String BOTH = FIRST.replace("seven", "7");

    @TempDir
    Path folder;

    private TestRepository repository;
    private MergedTree merged;

    @BeforeEach
    void branch() {
        repository = TestRepository.bare(folder);
        repository.branch(
                "right", repository.commit("left").write("a/list", BASE).create());
    }

    @Test
    void joinsEditsOfOneFileAndKeepsItsOpenLastLine() {
        repository.commit("left").write("a/list", FIRST).create();
        repository.commit("right").write("a/list", LAST).write("new", "x").create();

        assertThat(filesFavouring(FileVersions.LEFT)).isEqualTo(Map.of("a/list", BOTH, "new", "x"));
        assertThat(merged.conflicts()).isEmpty();
    }

    @Test
    void followsARenameOnEitherSide() {
        repository.commit("left").delete("a/list").write("b/moved", FIRST).create();
        repository.commit("right").write("a/list", LAST).create();
        assertThat(filesFavouring(FileVersions.LEFT)).isEqualTo(Map.of("b/moved", BOTH));

        String left = repository.id("left");
        repository.branch("left", "right").branch("right", left);
        assertThat(filesFavouring(FileVersions.LEFT)).isEqualTo(Map.of("b/moved", BOTH));
        assertThat(merged.pathsOf("b/moved")).isEqualTo(new MergedTree.Paths("a/list", "b/moved"));
        assertThat(merged.conflicts()).isEmpty();
    }

    @Test
    void decidesAConflictBothWaysAndKeepsTheOtherEdits() {
        repository.commit("left").write("a/list", FIRST.replace("four", "left")).create();
        repository
                .commit("right")
                .write("a/list", LAST.replace("four", "right"))
                .create();

        assertThat(filesFavouring(FileVersions.LEFT)).containsEntry("a/list", BOTH.replace("four", "left"));
        assertThat(filesFavouring(FileVersions.RIGHT)).containsEntry("a/list", BOTH.replace("four", "right"));
        assertThat(merged.conflicts())
                .containsExactly(new TextConflict(Kind.SAME_LINES, new Place("a/list", 4), new Place("a/list", 4)));
    }

    @Test
    void stopsWhereOneSideDeletesWhatTheOtherEdits() {
        repository.commit("left").delete("a/list").create();
        repository.commit("right").write("a/list", LAST).create();

        assertThat(filesFavouring(FileVersions.LEFT)).isEmpty();
        assertThat(filesFavouring(FileVersions.RIGHT)).isEqualTo(Map.of("a/list", LAST));
        assertThat(merged.conflicts()).extracting(TextConflict::kind).containsExactly(Kind.LEFT_DELETES);
    }

    @Test
    void stopsWhereTheSidesMoveAFileApart() {
        repository.commit("left").move("a/list", "b").create();
        repository.commit("right").move("a/list", "c").create();

        assertThat(filesFavouring(FileVersions.RIGHT)).containsOnlyKeys("c");
        assertThat(merged.conflicts()).extracting(TextConflict::kind).containsExactly(Kind.MOVED_APART);
    }

    @Test
    void stopsAtClashingAdditions() {
        repository
                .commit("left")
                .write("binary", "\0left")
                .write("same", "x")
                .write("text", "left")
                .write("x", "file")
                .create();
        repository
                .commit("right")
                .write("binary", "\0right")
                .write("same", "x")
                .write("text", "right")
                .write("x/y", "file")
                .create();

        filesFavouring(FileVersions.LEFT);
        assertThat(merged.conflicts())
                .extracting(TextConflict::kind)
                .containsExactly(Kind.NOT_TEXT, Kind.BOTH_ADD, Kind.FILE_AND_FOLDER);
    }

    @Test
    void stopsAtAFileAddedToAMovedFolder() {
        repository.commit("left").move("a/list", "b/list").create();
        repository.commit("right").write("a/new", "x").create();

        assertThat(filesFavouring(FileVersions.LEFT)).containsOnlyKeys("a/new", "b/list");
        assertThat(merged.conflicts()).extracting(TextConflict::kind).containsExactly(Kind.RIGHT_ADDS_TO_MOVED_FOLDER);
    }

    @Test
    void mergesTheBasesOfACrissCross() {
        String first = repository.commit("left").write("a/list", FIRST).create();
        String last = repository.commit("right").write("a/list", LAST).create();
        repository
                .commit("left")
                .merging(last)
                .write("a/list", BOTH.replace("1", "uno"))
                .create();
        repository
                .commit("right")
                .merging(first)
                .write("a/list", BOTH.replace("7", "siete"))
                .create();

        assertThat(filesFavouring(FileVersions.LEFT))
                .containsEntry("a/list", BOTH.replace("1", "uno").replace("7", "siete"));
        assertThat(merged.conflicts()).isEmpty();
    }

    @Test
    void doesNotJudgeAFileWithACustomDriver() {
        repository
                .commit("left")
                .write("a/list", FIRST)
                .write("a/.gitattributes", "\uFEFFlist\tmerge=lockfile\r\n")
                .create();
        repository.commit("right").write("a/list", LAST).create();

        assertThat(filesFavouring(FileVersions.LEFT)).containsEntry("a/list", FIRST);
        assertThat(merged.unmerged())
                .isEqualTo(Map.of("a/list", "has the merge driver 'lockfile', which is never run"));
        assertThat(merged.conflicts()).isEmpty();
    }

    @Test
    void takesAttributesFromTheLeftSideAndFromTheGitDirectory() {
        repository.commit("left").write("a/list", FIRST).create();
        repository
                .commit("right")
                .write("a/list", LAST)
                .write(".gitattributes", "list binary")
                .create();
        assertThat(merge().conflicts()).isEmpty();

        repository.commit("left").write(".gitattributes", "list binary").create();
        assertThat(merge().conflicts()).extracting(TextConflict::kind).containsExactly(Kind.NOT_TEXT);

        repository.put("info/attributes", "a/* merge");
        assertThat(merge().conflicts()).isEmpty();
    }

    @Test
    void doesNotJudgeWhatTheCloneLacks() {
        repository.commit("left").write("a/list", FIRST).create();
        repository.commit("right").write("a/list", LAST).create();
        repository.loseBlob("right", "a/list");

        assertThat(filesFavouring(FileVersions.LEFT)).isEqualTo(Map.of("a/list", FIRST));
        assertThat(merged.unmerged()).isEqualTo(Map.of("a/list", "is missing from this clone"));
        assertThat(merged.conflicts()).isEmpty();

        repository.commit("right").move("a/list", "moved").create();
        assertThat(merge().conflicts()).isEmpty();
        assertThat(merged.unmerged().get("a/list")).startsWith("may have been moved");
    }

    @Test
    void doesNotJudgeWithoutTheAttributes() {
        repository
                .commit("left")
                .write("a/list", FIRST)
                .write(".gitattributes", "list binary")
                .create();
        repository.commit("right").write("a/list", LAST).create();
        repository.loseBlob("left", ".gitattributes");

        assertThat(merge().unmerged().get("a/list")).contains(".gitattributes");
    }

    @Test
    void doesNotJudgeAFileWhoseBasesCouldNotBeMerged() {
        String first = repository.commit("left").write("a/list", FIRST).create();
        String last = repository.commit("right").write("a/list", LAST).create();
        repository.commit("left").merging(last).write("a/list", BOTH + "!").create();
        repository.commit("right").merging(first).write("a/list", BOTH).create();
        repository.loseBlob(last, "a/list");

        assertThat(merge().unmerged()).containsOnlyKeys("a/list");
        assertThat(merged.conflicts()).isEmpty();
    }

    @Test
    void theFilterHidesConflictsButChangesNoMerge() {
        repository
                .commit("left")
                .move("a/list", "hidden/list")
                .write("hidden/x", "1")
                .write("y", "1")
                .create();
        repository
                .commit("right")
                .write("a/list", LAST)
                .write("hidden/x", "2")
                .write("y", "2")
                .symbolicLink("link", "y")
                .create();

        try (GitRepository git = GitRepository.open(folder, new PathFilter(List.of(), List.of("hidden")))) {
            merged = new TreeMerger(git).merge(repository.id("left"), repository.id("right"));

            assertThat(merged.conflicts())
                    .extracting(conflict -> conflict.left().path())
                    .containsExactly("y");
            TreeMerger merger = new TreeMerger(git);
            String left = repository.id("left");
            List<String> commits = merger.commits(left, repository.id("right"), merged);
            assertThat(git.changes(left, commits.get(0), path -> true)).isEmpty();
            assertThat(git.changes(left, commits.get(1), path -> true))
                    .map(FileChange::path)
                    .containsExactly("y");
            assertThat(merger.touchedPaths(left, commits.get(0))).containsExactly("hidden/list", "link");
        }
    }

    @Test
    void decidesBetweenAFileAndAFolder() {
        repository.commit("left").write("x", "file").create();
        repository.commit("right").write("x/y", "file in a folder").create();

        assertThat(filesFavouring(FileVersions.LEFT)).containsOnlyKeys("a/list", "x");
        assertThat(filesFavouring(FileVersions.RIGHT)).containsOnlyKeys("a/list", "x/y");
    }

    @Test
    void aMergeInMemoryCanBeMergedAgain() {
        String third = repository
                .branch("third", "left")
                .commit("third")
                .write("a/list", BASE.replace("four", "4"))
                .create();
        String left = repository.commit("left").write("a/list", FIRST).create();
        String right = repository
                .commit("right")
                .write("a/list", LAST)
                .submodule("module")
                .create();

        try (GitRepository git = GitRepository.open(folder, PathFilter.ALL)) {
            TreeMerger merger = new TreeMerger(git);
            String both = merger.commit(left, right, merger.merge(left, right));
            String all = merger.commit(both, third, merger.merge(both, third));

            assertThat(merger.commit(left, right, merger.merge(left, right))).isEqualTo(both);
            assertThat(git.graph().parents(both)).containsExactly(left, right);
            assertThat(git.graph().time(all)).isEqualTo(git.graph().time(right));
            assertThat(merger.touchedPaths(left, all)).containsExactly("a/list", "module");
            assertThat(git.blob(all, "a/list").flatMap(git::read)).contains(bytes(BOTH.replace("four", "4")));
        }
    }

    @Test
    void mapsLinesAcrossEdits() {
        LineMap lines = new LineMap(bytes("a\nb\nc\nd\n"), bytes("new\na\nc\nd\n"));

        assertThat(new int[] {lines.map(1), lines.map(3), lines.map(4)}).containsExactly(2, 3, 4);
        assertThat(new boolean[] {lines.keeps(1), lines.keeps(2), lines.keeps(3)})
                .containsExactly(true, false, true);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private MergedTree merge() {
        try (GitRepository git = GitRepository.open(folder, PathFilter.ALL)) {
            merged = new TreeMerger(git).merge(repository.id("left"), repository.id("right"));
            return merged;
        }
    }

    private Map<String, String> filesFavouring(int side) {
        try (GitRepository git = GitRepository.open(folder, PathFilter.ALL)) {
            String left = repository.id("left");
            String right = repository.id("right");
            TreeMerger merger = new TreeMerger(git);
            merged = merger.merge(left, right);
            List<String> commits = merger.commits(left, right, merged);
            Map<String, String> files = new TreeMap<>(
                    git.files(commits.get(side == FileVersions.LEFT ? 0 : commits.size() - 1), path -> true));
            files.replaceAll((path, blob) -> new String(git.read(blob).orElseThrow(), StandardCharsets.UTF_8));
            return files;
        }
    }
}
