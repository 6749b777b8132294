package dev.mergescope.internal.cli;

import dev.mergescope.MergescopeException;
import dev.mergescope.rules.RuleException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** Words a failure as one line that names the cause and the remedy. */
final class Failures {
    private static final int DEEPEST_CAUSE = 50;

    private Failures() {}

    static String explain(Throwable failure) {
        List<Throwable> chain = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(DEEPEST_CAUSE)
                .toList();
        if (chain.stream().anyMatch(OutOfMemoryError.class::isInstance)) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            return "out of memory in a heap of " + megabytes + " MiB; give Java more, as with JAVA_OPTS=-Xmx"
                    + Math.max(2, 1 + megabytes / 512) + "g";
        }
        if (mentions(chain, "No space left on device")
                || mentions(chain, "Disk quota exceeded")
                || mentions(chain, "File too large")) {
            return "the disk is full; free some space, or use another disk (--store, --output, TMPDIR)";
        }
        if (failure instanceof MergescopeException || failure instanceof RuleException) {
            return String.valueOf(failure.getMessage());
        }
        if (mentions(chain, "Broken pipe") || mentions(chain, "pipe is being closed")) {
            return "the output was closed before it was complete; read all of it, or use --output FILE";
        }
        for (Throwable cause : chain) {
            if (cause instanceof java.nio.file.FileSystemException denied) {
                String reason = Objects.requireNonNullElse(
                        denied.getReason(),
                        cause instanceof NoSuchFileException ? "no such folder" : "permission denied");
                return "cannot write " + denied.getFile() + " (" + reason.toLowerCase(Locale.ROOT)
                        + "); make it writable or choose another place." + " Neo4j writes to a store even to read it";
            }
        }
        return "unexpected failure: " + chain.get(chain.size() - 1)
                + "; run again with MERGESCOPE_DEBUG=1 for details, and report it";
    }

    private static boolean mentions(List<Throwable> chain, String text) {
        return chain.stream()
                .anyMatch(cause -> String.valueOf(cause.getMessage()).contains(text));
    }
}
