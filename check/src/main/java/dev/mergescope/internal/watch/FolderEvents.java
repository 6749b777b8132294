package dev.mergescope.internal.watch;

import dev.mergescope.Progress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Tells in which folders something has changed. It can miss changes, as on a network drive, so it only spares waiting. */
final class FolderEvents implements AutoCloseable {
    /** A save or a push comes as several events. */
    private static final Duration SETTLING = Duration.ofMillis(10);

    private static final int MOST_SETTLING_ROUNDS = 30;

    private final Progress progress;
    private final Map<Path, WatchKey> keys = new HashMap<>();
    private final @Nullable WatchService service;

    FolderEvents(Progress progress) {
        this.progress = progress;
        this.service = newService();
    }

    private @Nullable WatchService newService() {
        try {
            return FileSystems.getDefault().newWatchService();
        } catch (IOException refused) {
            warnOf(refused);
            return null;
        }
    }

    private void warnOf(IOException refusal) {
        progress.warn("the system will not report changes to all folders (" + refusal.getMessage()
                + "), so some show later; on Linux, raise the limits fs.inotify.*");
    }

    /** Listens to just these folders. Gives the new ones, in which a change may have been missed. */
    Set<Path> listenTo(Set<Path> folders) {
        keys.forEach((folder, key) -> {
            if (!folders.contains(folder)) {
                key.cancel();
            }
        });
        keys.values().removeIf(key -> !key.isValid());
        Set<Path> added = new HashSet<>();
        for (Path folder : folders) {
            try {
                if (service != null && !keys.containsKey(folder)) {
                    keys.put(
                            folder,
                            folder.register(
                                    service,
                                    StandardWatchEventKinds.ENTRY_CREATE,
                                    StandardWatchEventKinds.ENTRY_DELETE,
                                    StandardWatchEventKinds.ENTRY_MODIFY));
                    added.add(folder);
                }
            } catch (FileSystemException goneOrUnreadable) {
                // The folder above tells of it.
            } catch (IOException refused) {
                warnOf(refused);
                break;
            }
        }
        return added;
    }

    /** Waits for changes. It gives none if the time runs out first. */
    Set<Path> await(Duration limit) throws InterruptedException {
        Set<Path> changed = new HashSet<>();
        if (service == null) {
            TimeUnit.NANOSECONDS.sleep(limit.toNanos());
            return changed;
        }
        long end = System.nanoTime() + limit.toNanos();
        while (changed.isEmpty() && System.nanoTime() - end < 0) {
            take(service.poll(end - System.nanoTime(), TimeUnit.NANOSECONDS), changed);
        }
        for (int round = 0; !changed.isEmpty() && round < MOST_SETTLING_ROUNDS; round++) {
            if (!take(service.poll(SETTLING.toNanos(), TimeUnit.NANOSECONDS), changed)) {
                break;
            }
        }
        return changed;
    }

    private static boolean take(@Nullable WatchKey key, Set<Path> changed) {
        if (key == null) {
            return false;
        }
        key.pollEvents();
        key.reset();

        changed.add((Path) key.watchable());
        return true;
    }

    @Override
    public void close() {
        try {
            if (service != null) {
                service.close();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
