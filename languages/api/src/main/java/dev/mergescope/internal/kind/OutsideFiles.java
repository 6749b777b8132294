package dev.mergescope.internal.kind;

import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The files outside of the repository that verdicts rest on, such as libraries, each as it was when a kind looked for it.
 * Once one has changed, a watch starts afresh and the cache is not believed. Thread-safe.
 */
public final class OutsideFiles {
    private final Map<String, String> stamps = new ConcurrentHashMap<>();
    private volatile boolean isRepeatable = true;

    /** It may be absent, or a folder that is listed. */
    public Path note(Path file) {
        stamps.computeIfAbsent(file.toAbsolutePath().toString(), OutsideFiles::stampOf);
        return file;
    }

    /** For trouble that the next run may not have, or should warn of again, such as a failed download. */
    public void noteTrouble() {
        isRepeatable = false;
    }

    public boolean isRepeatable() {
        return isRepeatable;
    }

    /** By path. */
    public Map<String, String> stamps() {
        return Map.copyOf(stamps);
    }

    public boolean haveChanged() {
        return !stillHold(stamps);
    }

    /** Takes over those of an earlier run, and tells whether they still hold. Otherwise it takes none. */
    public boolean adopt(Map<String, String> earlier) {
        boolean hold = stillHold(earlier);
        if (hold) {
            earlier.forEach(stamps::putIfAbsent);
        }
        return hold;
    }

    /** For when all that rests on them has been dropped. */
    public void forget() {
        stamps.clear();
    }

    private static boolean stillHold(Map<String, String> some) {
        return some.entrySet().stream().allMatch(known -> known.getValue().equals(stampOf(known.getKey())));
    }

    private static String stampOf(String path) {
        File file = new File(path);
        return file.length() + " " + file.lastModified();
    }
}
