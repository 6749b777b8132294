package dev.mergescope.internal.cli;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.commits.GitOrigin;
import dev.mergescope.internal.commits.ReadOptions;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.KindSetup;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.repository.Mergescope;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** What to read of a git repository. */
final class GitOptions {
    @Option(
            names = "--model",
            paramLabel = "KIND",
            split = ",",
            description =
                    "What to read of a repository, such as java, xmi or keys (default: whatever it holds). Repeatable.")
    List<String> models = new ArrayList<>();

    @Option(names = "--include", paramLabel = "GLOB", description = "Read only these paths. Repeatable.")
    List<String> include = new ArrayList<>();

    @Option(names = "--exclude", paramLabel = "GLOB", description = "Leave these paths out. Repeatable.")
    List<String> exclude = new ArrayList<>();

    @Option(
            names = "--classpath",
            paramLabel = "PATH",
            description = "Jars, folders of jars and class folders that the code uses. Optional and repeatable.")
    List<String> classpath = new ArrayList<>();

    @Option(
            names = "--download",
            description = "Fetch the libraries that are not on this machine, from Maven Central or your mirror of it.")
    boolean download;

    @Option(
            names = "--maven-settings",
            paramLabel = "FILE",
            description = "Maven settings to use in place of ~/.m2/settings.xml.")
    List<String> mavenSettings = new ArrayList<>();

    @Option(
            names = "--metamodel",
            paramLabel = "FILE",
            description = "An .ecore file that the repository does not hold, or a folder of them. Repeatable.")
    List<String> metamodels = new ArrayList<>();

    /** Only mergescope.toml gives them. */
    List<String> teamKeys = List.of();

    Map<String, List<String>> settings() {
        return Map.of(
                "key",
                teamKeys,
                "classpath",
                classpath,
                "metamodel",
                metamodels,
                "download",
                List.of(String.valueOf(download)),
                "maven-settings",
                mavenSettings);
    }

    /** Takes those that the user has not given from an earlier import. */
    void defaultTo(GitOrigin earlier) {
        models = models.isEmpty() ? earlier.options().models() : models;
        include = include.isEmpty() ? earlier.options().include() : include;
        exclude = exclude.isEmpty() ? earlier.options().exclude() : exclude;
        classpath = classpath.isEmpty() ? earlier.setting("classpath") : classpath;
        metamodels = metamodels.isEmpty() ? earlier.setting("metamodel") : metamodels;
    }

    Mergescope mergescope(Terminal terminal) {
        Mergescope mergescope = new Mergescope()
                .models(models)
                .include(include)
                .exclude(exclude)
                .progress(terminal);
        settings().forEach(mergescope::setting);
        return mergescope;
    }

    List<FileKind> kinds() {
        return Setup.kinds(KindSetup.of(settings()));
    }

    ReadOptions readOptions() {
        return new ReadOptions(models, include, exclude);
    }

    /** An option that does nothing would let the user believe that it had. */
    void refuseUnused(String why) {
        if (!readOptions().equals(ReadOptions.EVERYTHING) || !metamodels.isEmpty()) {
            throw new MergescopeException(
                    "--model, --include, --exclude and --metamodel say how to read a git repository, but " + why
                            + "; leave them out");
        }
    }
}
