package dev.mergescope.benchmarks.javacode;

import dev.mergescope.benchmarks.Stopwatch;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A work tree of its own for a repository, in which git and the compilers run as processes. */
final class Checkout {
    private final Path scratch;
    private final Path tree;

    Checkout(Path repository, Path scratch) {
        this.scratch = scratch;
        this.tree = scratch.resolve("tree");
        require(run(List.of(
                "git", "clone", "--quiet", "--shared", "--no-checkout", repository.toString(), tree.toString())));
    }

    /** The newest commit's Java files alone, since a clone may lack other files. */
    void checkOutSources() {
        require(git("checkout", "--quiet", "HEAD", "--", "*.java"));
    }

    /** Whether git merges the two commits without a conflict. After one, the left side's lines stand. */
    boolean merge(String left, String right) {
        require(git("reset", "--hard", "--quiet", left));
        boolean clean = git(
                "-c", "user.name=Benchmark", "-c", "user.email=benchmark@example.org", "merge", "--no-commit", right);
        if (!clean) {
            git("checkout", "--ours", ".");
        }
        return clean;
    }

    /** The seconds for all branches, scaled up from some. A branch that conflicts is not built. */
    double buildEachBranch(String command, int sample) throws IOException {
        List<String> build = List.of("sh", "-c", "cd \"$0\" && " + command, tree.toString());
        require(git("reset", "--hard", "--quiet", "origin/HEAD") && run(build));
        require(git("for-each-ref", "--format=%(refname)", "--no-merged=origin/HEAD", "refs/remotes"));
        List<String> branches = Files.readAllLines(log());
        int count = Math.min(sample, branches.size());
        return IntStream.range(0, count)
                        .mapToObj(index -> branches.get(index * branches.size() / count))
                        .mapToDouble(branch -> Stopwatch.once(() -> {
                            if (merge("origin/HEAD", branch)) {
                                run(build);
                            }
                        }))
                        .average()
                        .orElseThrow()
                * branches.size();
    }

    /** A copy of the repository's refs in which HEAD's branch is one commit back. */
    Path mirrorBeforeLastCommit(Path repository) {
        String mirror = scratch.resolve("before.git").toString();
        require(run(List.of("git", "clone", "--quiet", "--shared", "--mirror", repository.toString(), mirror)));
        require(run(List.of("git", "-C", mirror, "update-ref", "HEAD", "HEAD~")));
        return Path.of(mirror);
    }

    boolean compilesWithJavac() {
        return run(List.of(tool("javac"), "-proc:none", "-nowarn", "-d", classes(), sourceList()));
    }

    /** Absent libraries make errors, after which this compiler goes on. */
    void compileWithEcj(List<String> jvmOptions) {
        List<String> command = new ArrayList<>(List.of(tool("java")));
        command.addAll(jvmOptions);
        command.addAll(
                List.of("-cp", System.getProperty("java.class.path"), "org.eclipse.jdt.internal.compiler.batch.Main"));
        command.addAll(List.of("-17", "-proc:none", "-nowarn", "-proceedOnError", "-d", classes(), sourceList()));
        run(command);
        try (Stream<Path> files = Files.walk(Path.of(classes()))) {
            require(files.anyMatch(file -> file.toString().endsWith(".class")));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The unit of the speed targets: a cold ECJ process without libraries, which writes nothing. */
    void compileOnce() {
        String ecj = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(jar -> jar.matches(".*ecj-[\\d.]+jar"))
                .findFirst()
                .orElseThrow();
        run(List.of(
                tool("java"),
                "-jar",
                ecj,
                "-17",
                "-proc:none",
                "-nowarn",
                "-proceedOnError",
                "-d",
                "none",
                sourceList()));
    }

    private boolean git(String... arguments) {
        return run(Stream.concat(Stream.of("git", "-C", tree.toString()), Stream.of(arguments))
                .toList());
    }

    private String classes() {
        return scratch.resolve("classes").toString();
    }

    private String sourceList() {
        try (Stream<Path> files = Files.walk(tree)) {
            List<String> sources = files.filter(Files::isRegularFile)
                    .map(file -> file.toString().replace('\\', '/'))
                    .filter(file -> file.endsWith(".java") && !file.endsWith("module-info.java"))
                    .map(file -> '"' + file + '"')
                    .toList();
            return "@" + Files.write(scratch.resolve("sources"), sources);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    private boolean run(List<String> command) {
        try {
            ProcessBuilder builder =
                    new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log().toFile());
            return builder.start().onExit().join().exitValue() == 0;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void require(boolean success) {
        if (!success) {
            throw new IllegalStateException("a process failed; see " + log());
        }
    }

    private Path log() {
        return scratch.resolve("baseline.log");
    }
}
