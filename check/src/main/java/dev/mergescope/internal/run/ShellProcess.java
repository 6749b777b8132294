package dev.mergescope.internal.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * A shell command with all the processes that it starts. One whose parent has ended is no descendant any more, so they
 * are also known by having been seen, and on Linux by their session or by a variable that they inherit.
 */
final class ShellProcess {
    private static final String MARKER = "MERGESCOPE_RUN";
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration POLL_WHILE_ENDING = Duration.ofMillis(20);
    private static final Duration GRACE = Duration.ofSeconds(2);
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** Git sets these for its hooks. They would lead the command's git to the user's repository. */
    private static final Set<String> OF_REPOSITORY = Set.of(
            "GIT_DIR",
            "GIT_WORK_TREE",
            "GIT_COMMON_DIR",
            "GIT_INDEX_FILE",
            "GIT_OBJECT_DIRECTORY",
            "GIT_ALTERNATE_OBJECT_DIRECTORIES",
            "GIT_SHALLOW_FILE",
            "GIT_GRAFT_FILE",
            "GIT_NAMESPACE",
            "GIT_PREFIX");

    private final String id = UUID.randomUUID().toString();
    private final Set<ProcessHandle> seen = ConcurrentHashMap.newKeySet();
    private final Process shell;

    /** It reads nothing, and both its outputs go to the end of the log. */
    ShellProcess(String command, Path folder, Path log) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(arguments(command))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment().keySet().removeAll(OF_REPOSITORY);
        builder.environment().keySet().removeAll(Set.of("MERGESCOPE_TOKEN", "CI_JOB_TOKEN"));
        builder.environment().put(MARKER, id);
        shell = builder.start();
        seen.add(shell.toHandle());
        shell.getOutputStream().close();
    }

    private static List<String> arguments(String command) {
        if (File.separatorChar == '\\') {
            return List.of("cmd.exe", "/c", command);
        }
        List<String> arguments = new ArrayList<>(List.of("/bin/sh", "-c", command));
        Stream.of("/usr/bin/setsid", "/bin/setsid")
                .filter(program -> Files.isExecutable(Path.of(program)))
                .findFirst()
                .ifPresent(program -> arguments.add(0, program));
        return arguments;
    }

    /** The shell's exit status, or nothing if time ran out. */
    OptionalInt await(Optional<Duration> timeout) throws InterruptedException {
        long start = System.nanoTime();
        while (!shell.waitFor(POLL.toMillis(), TimeUnit.MILLISECONDS)) {
            shell.descendants().forEach(seen::add);
            seen.removeIf(process -> !process.isAlive());
            if (timeout.isPresent() && hasPassed(timeout.get(), start)) {
                return OptionalInt.empty();
            }
        }
        return OptionalInt.of(shell.exitValue());
    }

    /** Asks each process that is left to end, and kills those that do not. */
    void end() {
        long start = System.nanoTime();
        List<ProcessHandle> left = running();
        left.forEach(ProcessHandle::destroy);
        while (!left.isEmpty() && !hasPassed(PATIENCE, start)) {
            LockSupport.parkNanos(POLL_WHILE_ENDING.toNanos());
            left = running();
            if (hasPassed(GRACE, start)) {
                left.forEach(ProcessHandle::destroyForcibly);
            }
        }
    }

    private List<ProcessHandle> running() {
        ProcessHandle.allProcesses().filter(this::isMarked).forEach(seen::add);
        List.copyOf(seen).stream()
                .filter(ProcessHandle::isAlive)
                .flatMap(ProcessHandle::descendants)
                .forEach(seen::add);
        // Java takes a zombie for alive, and in a container nothing may ever reap it.
        return seen.stream()
                .filter(process -> process.isAlive() && !status(process, 0).equals("Z"))
                .toList();
    }

    private boolean isMarked(ProcessHandle process) {
        return status(process, 3).equals(String.valueOf(shell.pid()))
                || read(process, "environ").contains(MARKER + "=" + id);
    }

    /** After its name, Linux lists a process's state, parent, group and session. */
    private static String status(ProcessHandle process, int field) {
        String line = read(process, "stat");
        String[] fields = line.substring(line.lastIndexOf(')') + 1).strip().split(" ", -1);
        return field < fields.length ? fields[field] : "";
    }

    private static String read(ProcessHandle process, String file) {
        try {
            return Files.readString(Path.of("/proc", String.valueOf(process.pid()), file), ISO_8859_1);
        } catch (IOException goneOrNotOurs) {
            return "";
        }
    }

    private static boolean hasPassed(Duration time, long start) {
        return Duration.ofNanos(System.nanoTime() - start).compareTo(time) >= 0;
    }
}
