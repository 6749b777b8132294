package dev.mergescope.internal.cli;

import dev.mergescope.Progress;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Passes a watch's progress on, and keeps its warnings for the commands that it answers. */
final class WatchProgress implements Progress {
    private final Terminal terminal;
    private final Set<String> warnings = new LinkedHashSet<>();
    private volatile boolean showsTasks = true;

    WatchProgress(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Updates are too short for a progress bar. */
    void hideTasks() {
        showsTasks = false;
    }

    /** Those of an earlier forecast may be about a file that has been mended. */
    synchronized void forgetWarnings() {
        warnings.clear();
    }

    synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public synchronized void warn(String message) {
        warnings.add(message);
        terminal.warn(message);
    }

    @Override
    public void note(String line) {
        terminal.note(line);
    }

    @Override
    public void advance(String task, long done, long total) {
        if (showsTasks) {
            terminal.advance(task, done, total);
        }
    }
}
