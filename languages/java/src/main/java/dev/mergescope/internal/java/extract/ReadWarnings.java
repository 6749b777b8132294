package dev.mergescope.internal.java.extract;

import dev.mergescope.Progress;
import dev.mergescope.internal.java.source.ReadFailure;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kind.Phrases;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells of each file that cannot be read or resolved, once. */
final class ReadWarnings {
    private final Progress progress;
    private final Set<String> warned = new HashSet<>();

    ReadWarnings(Progress progress) {
        this.progress = progress;
    }

    void of(String commit, Map<String, @Nullable Resolved> files) {
        files.values().stream().filter(Objects::nonNull).forEach(file -> of(commit, file));
    }

    private void of(String commit, Resolved resolved) {
        SourceFile file = resolved.ids().source();
        ReadFailure unreadable = file.readFailure();
        if (unreadable != null && warned.add(file.path() + unreadable.message())) {
            String consequence =
                    file.outline().parses() ? "Its last readable content stands in." : "Its code is left out.";
            progress.warn(
                    file.path() + " in " + Phrases.commit(commit) + " " + unreadable.clause() + ". " + consequence);
        }
        String failure = resolved.resolution().failure();
        if (failure != null && warned.add(file.path())) {
            progress.warn(file.path() + " " + failure + ". Its declarations are kept, and its references left out.");
        }
    }
}
