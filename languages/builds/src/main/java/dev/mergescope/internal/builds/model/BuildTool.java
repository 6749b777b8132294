package dev.mergescope.internal.builds.model;

import java.util.List;
import java.util.Optional;

/** What one build tool makes of the build files of a commit or a merge. Thread-safe. */
public interface BuildTool {
    Optional<BuildModule> moduleAt(String folder);

    List<BuildModule> modules();

    /** The folder outside of which a module sees no sources that its classpath does not name. Empty for the top. */
    default String boundaryOf(BuildModule module) {
        return "";
    }

    /** How a source root below a module's folder is compiled that none of its source sets has. */
    default CompilerFlags flagsOfOtherRoot(BuildModule module, String root) {
        return CompilerFlags.UNKNOWN;
    }
}
