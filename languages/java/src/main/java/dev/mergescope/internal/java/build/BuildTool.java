package dev.mergescope.internal.java.build;

import java.util.List;
import java.util.Optional;

/** What one build tool makes of the build files of a commit or a merge. Thread-safe. */
public interface BuildTool {
    Optional<BuildModule> moduleAt(String folder);

    List<BuildModule> modules();
}
