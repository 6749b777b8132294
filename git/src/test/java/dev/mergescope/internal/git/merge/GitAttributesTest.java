package dev.mergescope.internal.git.merge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.git.merge.FastImport.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("tools")
class GitAttributesTest {
    private static final List<String> PATTERNS = List.of(
            "*",
            "**",
            "x",
            "/x",
            "a",
            "a/",
            "a/*",
            "a/**",
            "a/**/",
            "/**",
            "**/x",
            "**/b/x",
            "**/b/**",
            "a/**/x",
            "a/*/x",
            "*/x",
            "a/x",
            "a**",
            "a/**x",
            "**.md",
            "*.md",
            "*.MD",
            "?.md",
            "[mn].md",
            "[!m].md",
            "[^m].md",
            "[a-n].*",
            "[[:alpha:]]",
            "[x",
            "x]",
            "!x",
            "\\!x",
            "\\#x",
            "#x",
            "\\x",
            "x\\",
            "\"x y\"",
            "x[[:space:]]y",
            "\"x",
            "*.{md,txt}",
            "a//x",
            "./x",
            "a+(b)",
            "\u00c3\u00a9*",
            "\"\\303\\251.md\"",
            "\"\"",
            "/");
    private static final List<String> FILES = List.of(
            "x\tmerge=one\r\n",
            "x merge=one\r* merge=two",
            "  x   merge=one  merge=two  ",
            "x merge=one\nx !merge",
            "x merge=one\nx",
            "x merge=",
            "x merge=a=b",
            "x merge=one # comment",
            "x merge=one in/valid",
            "x binary merge",
            "x merge binary",
            "x binary\nx -binary",
            "x outer",
            "[attr]local merge=one\nx local",
            "\u00ff\nx merge=one",
            "");
    private static final List<String> PATHS = List.of(
            "x",
            "a",
            "ab",
            "a/x",
            "a/bx",
            "a/b/x",
            "a/b/c/x",
            "c/a/x",
            "b/x",
            "n.md",
            "m.md",
            "a/n.md",
            "!x",
            "#x",
            "x y",
            "[x",
            "x]",
            "\"x",
            "a+(b)",
            "\u00c3\u00a9.md");

    @Test
    void findsTheDriverThatGitFinds(@TempDir Path folder) {
        Map<String, File> files =
                new HashMap<>(Map.of(".gitattributes", File.plain("[attr]inner merge=macro\n[attr]outer inner outer")));
        List<String> paths = new ArrayList<>();
        List<String> texts = Stream.concat(PATTERNS.stream().map(pattern -> pattern + " merge=found"), FILES.stream())
                .toList();
        for (int number = 0; number < texts.size(); number++) {
            files.put(number + "/.gitattributes", File.plain(texts.get(number)));
            for (String path : PATHS) {
                paths.add(number + "/" + path);
            }
        }
        FastImport history = new FastImport();
        history.pair("", history.commit(files), 1);
        GitOracle git = new GitOracle(folder);
        String commit = history.writeWith(git).get(0).left();
        git.run("", "read-tree", commit).orElseThrow();
        String[] fields = git.run(String.join("\0", paths), "check-attr", "--cached", "-z", "--stdin", "merge")
                .orElseThrow()
                .split("\0", -1);

        List<String> differences = new ArrayList<>();
        try (GitRepository repository = GitRepository.open(folder, PathFilter.ALL)) {
            Trees trees = new Trees(repository);
            GitAttributes attributes = new GitAttributes(repository, trees, trees.root(commit));
            for (int at = 0; at < paths.size(); at++) {
                String value = fields[3 * at + 2];
                String expected = Map.of("unspecified", "text", "set", "text", "unset", "binary")
                        .getOrDefault(value, value);
                if (!attributes.mergeDriver(paths.get(at)).orElseThrow().equals(expected)) {
                    differences.add(texts.get(at / PATHS.size()) + " gives " + paths.get(at) + " " + expected);
                }
            }
        }
        assertThat(differences).isEmpty();
    }
}
