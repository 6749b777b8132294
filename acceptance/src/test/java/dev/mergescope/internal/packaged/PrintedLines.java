package dev.mergescope.internal.packaged;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** What a process prints. A test's time limit cannot interrupt a read from a pipe, so another thread reads. */
final class PrintedLines {
    private final BlockingQueue<Optional<String>> unread = new LinkedBlockingQueue<>();
    private final List<String> read = new ArrayList<>();

    PrintedLines(Process process) {
        Thread reader = new Thread(() -> {
            try {
                process.inputReader(UTF_8).lines().map(Optional::of).forEach(unread::add);
            } finally {
                unread.add(Optional.empty());
            }
        });
        reader.setDaemon(true);
        reader.start();
    }

    /** If the process ends or stays silent, the failure has all that it has printed. */
    String next() throws InterruptedException {
        String line = Optional.ofNullable(unread.poll(2, TimeUnit.MINUTES))
                .flatMap(printed -> printed)
                .orElseThrow(() -> new AssertionError("No line came after:\n" + String.join("\n", read)));
        read.add(line);
        return line;
    }
}
