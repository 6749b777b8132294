package dev.mergescope.benchmarks.javacode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A mirror of a repository, and the commits that a busy day would bring to it. */
final class Pushes {
    private final Path mirror;
    private final Random random = new Random(1);
    private int count;

    Pushes(Path original, Path mirror) throws IOException {
        this.mirror = mirror;
        run("", List.of("git", "clone", "--quiet", "--mirror", "--shared", original.toString(), mirror.toString()));
    }

    /** A commit on the branch that adds a field to one of its Java files or, if it has none, a line to a text file. */
    String commitOn(String branch) throws IOException {
        List<String> own = git("", "diff", "--name-only", "--diff-filter=d", "HEAD..." + branch, "--", "*.java")
                .lines()
                .filter(path -> !path.endsWith("-info.java"))
                .toList();
        count++;
        String path = "notes-" + branch.replace('/', '-') + ".txt";
        String text = "Push " + count;
        if (!own.isEmpty()) {
            path = own.get(random.nextInt(own.size()));
            String source = git("", "show", branch + ":" + path);
            int end = source.lastIndexOf('}');
            text = source.substring(0, end) + "  ; static final int PUSHED_" + count + " = 0;\n"
                    + source.substring(end);
        }
        git(
                "commit refs/pushed\ncommitter Benchmark <> now\ndata 4\nPush\nfrom " + branch + "^0\nM 100644 inline "
                        + path + "\ndata " + (text.length() + 1) + "\n" + text + "\n\n",
                "fast-import",
                "--quiet",
                "--force",
                "--date-format=now");
        return git("", "rev-parse", "refs/pushed");
    }

    /** The trunk's next commit, if the branch lands. */
    String landingOf(String branch) throws IOException {
        String tree = git("", "merge-tree", "--write-tree", "HEAD", branch);
        return git("Land", "commit-tree", "-p", "HEAD", "-p", branch, tree);
    }

    void move(String ref, String commit) throws IOException {
        git("", "update-ref", git("", "rev-parse", "--symbolic-full-name", ref), commit);
    }

    private String git(String input, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                "git", "-C", mirror.toString(), "-c", "user.name=Benchmark", "-c", "user.email=benchmark@example.org"));
        command.addAll(List.of(arguments));
        return run(input, command);
    }

    private static String run(String input, List<String> command) throws IOException {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(ISO_8859_1));
        }
        String output = new String(process.getInputStream().readAllBytes(), ISO_8859_1);
        if (process.onExit().join().exitValue() != 0) {
            throw new IllegalStateException(command + " failed");
        }
        return output.stripTrailing();
    }
}
