package dev.mergescope.internal.cli;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.git.ModelKind;
import dev.mergescope.internal.git.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What to read of a git repository. */
final class GitOptions {
    @Option(
            names = "--model",
            paramLabel = "java|xmi",
            split = ",",
            order = 500,
            description = "What to read of a repository (default: whatever it holds). Repeatable.")
    List<String> models = new ArrayList<>();

    @Option(names = "--include", paramLabel = "GLOB", order = 501, description = "Read only these paths. Repeatable.")
    List<String> include = new ArrayList<>();

    @Option(names = "--exclude", paramLabel = "GLOB", order = 502, description = "Leave these paths out. Repeatable.")
    List<String> exclude = new ArrayList<>();

    @Mixin
    JavaOptions java;

    @Mixin
    XmiOptions xmi;

    List<ModelKind> kinds() {
        return List.of(java.kind(), xmi.kind());
    }

    ReadOptions readOptions() {
        return new ReadOptions(models, include, exclude);
    }

    /** An option that does nothing would let the user believe that it had. */
    void refuseUnused(String why) {
        if (!readOptions().equals(ReadOptions.EVERYTHING) || !xmi.metamodels.isEmpty()) {
            throw new MergescopeException(
                    "--model, --include, --exclude and --metamodel say how to read a git repository, but " + why
                            + "; leave them out");
        }
    }
}
