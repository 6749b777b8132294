package dev.mergescope.internal.git.merge;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes many small histories into one repository with one run of git. Texts have one char for each byte. */
final class FastImport {
    private final StringBuilder stream = new StringBuilder();
    private final List<GitOracle.Pair> pairs = new ArrayList<>();
    private int commits;

    /** A submodule's content is its commit id. */
    record File(String mode, String content) {
        static final String PLAIN = "100644";
        static final String EXECUTABLE = "100755";
        static final String LINK = "120000";
        static final String SUBMODULE = "160000";

        static File plain(String content) {
            return new File(PLAIN, content);
        }
    }

    /** Gives the commit's number. */
    int commit(Map<String, File> files, int... parents) {
        stream.append("reset refs/heads/main\ncommit refs/heads/main\nmark :").append(++commits);
        stream.append("\ncommitter Test <test@example.org> ")
                .append(1_600_000_000 + commits)
                .append(" +0000\ndata 0\n");
        for (int at = 0; at < parents.length; at++) {
            stream.append(at == 0 ? "from :" : "merge :").append(parents[at]).append('\n');
        }
        stream.append("deleteall\n");
        files.forEach((path, file) -> stream.append("M ")
                .append(file.mode())
                .append(
                        file.mode().equals(File.SUBMODULE)
                                ? " " + file.content() + " " + path
                                : " inline " + path + "\ndata " + file.content().length() + "\n" + file.content())
                .append('\n'));
        return commits;
    }

    void pair(String name, int left, int right) {
        stream.append("get-mark :" + left + "\nget-mark :" + right + "\n");
        pairs.add(new GitOracle.Pair(name, "", ""));
    }

    List<GitOracle.Pair> writeWith(GitOracle git) {
        git.run("", "init", "--object-format=sha1").orElseThrow();
        var ids = git.run(stream.toString(), "fast-import", "--quiet", "--depth=0")
                .orElseThrow()
                .lines()
                .iterator();
        return pairs.stream()
                .map(pair -> new GitOracle.Pair(pair.name(), ids.next(), ids.next()))
                .toList();
    }
}
