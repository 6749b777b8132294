package dev.mergescope.testdata.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** The git on the {@code PATH}, in one work tree, without the user's settings. Each call is a minute after the last. */
public record RealGit(Path folder) {
    private static final AtomicLong CLOCK = new AtomicLong(1_700_000_000);

    /** A new repository on the branch main. */
    public static RealGit init(Path folder) throws IOException {
        RealGit git = new RealGit(Files.createDirectories(folder));
        git.run("init", "--initial-branch=main");
        return git;
    }

    public String run(String... arguments) {
        return attempt(arguments)
                .orElseThrow(() -> new IllegalStateException("git failed at " + List.of(arguments) + " in " + folder));
    }

    /** The output, or nothing if git fails. */
    public Optional<String> attempt(String... arguments) {
        ProcessBuilder builder = new ProcessBuilder("git", "-c", "maintenance.auto=false", "-c", "gc.auto=0")
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.command().addAll(List.of(arguments));
        Map<String, String> environment = builder.environment();
        environment.keySet().removeIf(name -> name.startsWith("GIT_"));
        environment.putAll(
                Map.of("GIT_CONFIG_GLOBAL", folder.resolve("absent").toString(), "GIT_CONFIG_NOSYSTEM", "1"));
        String now = CLOCK.addAndGet(60) + " +0000";
        for (String role : List.of("GIT_AUTHOR_", "GIT_COMMITTER_")) {
            environment.putAll(Map.of(role + "NAME", "Test", role + "EMAIL", "test@example.org", role + "DATE", now));
        }
        try {
            Process git = builder.start();
            String output = new String(git.getInputStream().readAllBytes(), UTF_8);
            return git.onExit().join().exitValue() == 0 ? Optional.of(output.strip()) : Optional.empty();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public RealGit write(String path, String text) throws IOException {
        Path file = folder.resolve(path);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
        return this;
    }

    /** Commits all files. */
    public RealGit commit() {
        run("add", "--all");
        run("commit", "--allow-empty", "--message=Change");
        return this;
    }

    /** A linked work tree on a new branch. */
    public RealGit workTree(Path place, String branch) {
        run("worktree", "add", "-b", branch, place.toString());
        return new RealGit(place);
    }
}
