package dev.mergescope.internal.git.merge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.internal.git.merge.FastImport.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One small merge for each of git's rules that is easy to miss. Each runs both ways round. */
@Tag("tools")
class MergeCasesTest {
    private static final String ATTRIBUTES = "*.md merge=union\n*.bin binary\n*.lock -merge\nplain.bin merge=text\n";
    private static final File TEXT = lines(0, 20, "\n");
    private static final File FIRST = File.plain("first\n" + TEXT.content());
    private static final File LAST = File.plain(TEXT.content() + "last\n");
    private static final File OTHER = lines(50, 70, "\n");
    private static final File EMPTY = File.plain("");

    private final FastImport history = new FastImport();
    private final Map<String, Boolean> expectedClean = new HashMap<>();

    @Test
    void eachComesOutAsGits(@TempDir Path folder) throws IOException {
        renames();
        folders();
        modes();
        attributes();
        texts();
        crissCrosses();
        GitOracle git = new GitOracle(folder);
        List<GitOracle.Pair> pairs = history.writeWith(git);
        Files.writeString(folder.resolve(".gitattributes"), ATTRIBUTES);

        List<GitOracle.Answer> answers = git.merge(pairs);

        assertThat(answers)
                .hasSameSizeAs(pairs)
                .allSatisfy(answer -> assertThat(answer.clean())
                        .as(answer.pair().name())
                        .isEqualTo(expectedClean.get(answer.pair().name())));
        assertThat(git.differences(answers)).isEmpty();
    }

    private void renames() {
        Map<String, File> base = Map.of("a/x", TEXT);
        Map<String, File> edited = Map.of("a/x", LAST);
        clean("identical file of the same name", Map.of("a/w", TEXT, "a/x", TEXT), Map.of("b/x", TEXT), edited);
        clean("same name before more similar", base, Map.of("b/w", FIRST, "b/x", lines(4, 20, "\n")), edited);
        clean("copies in two new folders", base, Map.of("b/x", TEXT, "c/x", TEXT, "d/x", TEXT), edited);
        clean("half the bytes", base, Map.of("y", lines(10, 20, "\n")), Map.of("a/x", lines(10, 20, "\n")));
        stops("less than half", base, Map.of("y", lines(11, 20, "\n")), Map.of("a/x", lines(11, 20, "\n")));
        stops("empty files are not followed", Map.of("x", EMPTY), Map.of("y", EMPTY), Map.of("x", TEXT));
        clean("same move", base, Map.of("y", FIRST), Map.of("y", LAST));
        stops("moved apart", base, Map.of("y", TEXT), Map.of("z", TEXT));
        stops("moved apart, and a folder in its place", base, Map.of("y", TEXT), Map.of("a/x/z", TEXT));
        stops("moved and deleted", base, Map.of("y", TEXT), Map.of());
        stops("moved onto an addition", base, Map.of("y", TEXT), Map.of("a/x", LAST, "y", OTHER));
    }

    private void folders() {
        Map<String, File> base = Map.of("a/s/x", TEXT, "a/s/y", OTHER);
        Map<String, File> moved = Map.of("b/s/x", TEXT, "b/s/y", OTHER);
        stops("folder of folders", base, moved, with(base, "a/new", EMPTY));
        clean("new folder in a moved one", base, moved, with(base, "a/t/new", EMPTY));
        stops("split folder", base, Map.of("b/x", TEXT, "c/y", OTHER), with(base, "a/s/new", EMPTY));
        stops("moved into a file's way", base, with(moved, "b/s/new", FIRST), with(base, "a/s/new", EMPTY));
        stops("file and folder", Map.of(), Map.of("a", TEXT), Map.of("a/x", OTHER));
        clean("file replaced by a folder", Map.of("a", TEXT), Map.of("a/x", OTHER), Map.of("a", TEXT, "b", EMPTY));
        clean("folder emptied by both", base, Map.of("a", EMPTY), Map.of("a/s/x", TEXT));
    }

    private void modes() {
        File executable = new File(File.EXECUTABLE, TEXT.content());
        clean("mode and content", Map.of("x", TEXT), Map.of("x", executable), Map.of("x", LAST));
        stops("mode and deletion", Map.of("x", TEXT), Map.of("x", executable), Map.of());
        stops("added with two modes", Map.of(), Map.of("x", executable), Map.of("x", TEXT));
        stops("link and file", Map.of("x", TEXT), Map.of("x", link("y")), Map.of("x", LAST));
        stops("two links", Map.of("x", link("a")), Map.of("x", link("b")), Map.of("x", link("c")));
        stops("two submodules", Map.of("x", submodule("1")), Map.of("x", submodule("2")), Map.of("x", submodule("3")));
        clean("moved link", Map.of("x", link("a")), Map.of("y", link("a")), Map.of("x", link("b")));
    }

    private void attributes() {
        clean("union", Map.of("n.md", TEXT), Map.of("n.md", LAST), Map.of("n.md", File.plain(TEXT.content() + "end")));
        stops("binary macro", Map.of("m.bin", TEXT), Map.of("m.bin", FIRST), Map.of("m.bin", LAST));
        stops("unset merge", Map.of("m.lock", TEXT), Map.of("m.lock", FIRST), Map.of("m.lock", LAST));
        clean("later line wins", Map.of("plain.bin", TEXT), Map.of("plain.bin", FIRST), Map.of("plain.bin", LAST));
        File crLf = lines(0, 20, "\r\n");
        stops(
                "a binary file's carriage returns count",
                Map.of("m.bin", crLf),
                Map.of("m", lines(1, 20, "\r\n")),
                Map.of("m.bin", lines(0, 19, "\r\n")));
    }

    private void texts() {
        clean("both add an empty file", Map.of(), Map.of("x", EMPTY, "y", TEXT), Map.of("x", EMPTY));
        clean("both add, one of them empty", Map.of(), Map.of("x", EMPTY), Map.of("x", TEXT));
        clean("a hunk slides away", letters("abbbc"), letters("Abbbc"), letters("abbc"));
        stops("a hunk slides into another", letters("abbbc"), letters("abbbC"), letters("abbc"));
    }

    private void crissCrosses() {
        crissCross("changed and deleted, decided apart", Map.of("x", FIRST), Map.of(), TEXT);
        crissCross(
                "binary, decided apart",
                Map.of("x", File.plain("\0a")),
                Map.of("x", File.plain("\0b")),
                File.plain("\0"));
        crissCross("lines, decided apart", letters("aB"), letters("aC"), TEXT);
    }

    /** Each side merges the other and keeps its own files. */
    private void crissCross(String name, Map<String, File> left, Map<String, File> right, File original) {
        int root = commit(Map.of("x", original));
        int first = commit(left, root);
        int second = commit(right, root);
        add(name, false, commit(left, first, second), commit(right, second, first));
    }

    private void clean(String name, Map<String, File> base, Map<String, File> left, Map<String, File> right) {
        int root = commit(base);
        add(name, true, commit(left, root), commit(right, root));
    }

    private void stops(String name, Map<String, File> base, Map<String, File> left, Map<String, File> right) {
        int root = commit(base);
        add(name, false, commit(left, root), commit(right, root));
    }

    private void add(String name, boolean clean, int one, int another) {
        expectedClean.put(name, clean);
        history.pair(name, one, another);
        history.pair(name, another, one);
    }

    private int commit(Map<String, File> files, int... parents) {
        return history.commit(with(files, ".gitattributes", File.plain(ATTRIBUTES)), parents);
    }

    private static Map<String, File> with(Map<String, File> files, String path, File file) {
        Map<String, File> all = new TreeMap<>(files);
        all.put(path, file);
        return all;
    }

    private static File lines(int from, int to, String lineEnd) {
        return File.plain(IntStream.range(from, to)
                .mapToObj(line -> "line " + (100 + line) + lineEnd)
                .collect(Collectors.joining()));
    }

    /** One file, with a line for each letter. */
    private static Map<String, File> letters(String lines) {
        return Map.of("x", File.plain(lines.replaceAll(".", "$0\n")));
    }

    private static File link(String target) {
        return new File(File.LINK, target);
    }

    private static File submodule(String digit) {
        return new File(File.SUBMODULE, digit.repeat(40));
    }
}
