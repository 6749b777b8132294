package dev.mergescope.internal.git;

import org.jspecify.annotations.Nullable;

/** A path whose blob differs between two commits. A blob is null where the commit has no regular file there. */
public record FileChange(
        String path, @Nullable String before, @Nullable String after) {}
