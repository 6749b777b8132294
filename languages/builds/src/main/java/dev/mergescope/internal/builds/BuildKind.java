package dev.mergescope.internal.builds;

import dev.mergescope.internal.builds.library.LibraryOptions;
import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.kind.Candidates;
import dev.mergescope.internal.kind.CheckContext;
import dev.mergescope.internal.kind.Effect;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extractor;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.KindDescriptor;
import dev.mergescope.internal.kind.KindSetup;
import dev.mergescope.internal.kind.Outcome;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Reading;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.internal.kind.RuleFiles;
import dev.mergescope.internal.kind.TrunkShell;
import dev.mergescope.internal.kind.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads Maven's and Gradle's files as a model of modules, and finds the merges whose build would not start. */
public final class BuildKind implements FileKind {

    private final KindSetup setup;
    private final LibraryOptions options;
    private @Nullable Builds builds;

    /** Named in {@code META-INF/services}. */
    public static final class Provider implements FileKind.Provider {
        @Override
        public FileKind create(KindSetup setup) {
            return new BuildKind(setup);
        }
    }

    private BuildKind(KindSetup setup) {
        this.setup = setup;
        this.options = LibraryOptions.from(setup);
    }

    @Override
    public KindDescriptor descriptor() {
        return new KindDescriptor(
                "builds",
                "build file",
                BuildElements.PREFIX,
                BuildFiles::isBuildFile,
                BuildFiles::isBuildFile,
                Map::of,
                List.of(RuleChoice.COMPILE_ERROR),
                Optional.of(BuildElements.EDGE_TYPES),
                KindDescriptor.Matching.MERGED_FILES);
    }

    @Override
    public Reading reading(GitRepository repository, String path, String blob) {
        return BuildFiles.isBuildFile(path) ? Reading.WHOLE : Reading.NONE;
    }

    /** What users' rules see must not depend on the libraries that this machine has. */
    @Override
    public Extractor extractor(Extraction extraction) {
        GitRepository repository = extraction.repository();
        return new BuildExtractor(
                extraction.slice().isPresent() ? builds(repository) : Builds.withoutLibraries(repository), extraction);
    }

    @Override
    public String rules(Map<String, String> notes) {
        return RuleFiles.read(BuildKind.class, "builds.cypher");
    }

    @Override
    public Optional<String> askTool(GitRepository repository, String trunk, TrunkShell shell) {
        return builds(repository).askGradle(trunk, shell);
    }

    @Override
    public Map<String, Effect> effects(CheckContext context, String base, List<String> sides) {
        BuildScreening screening = new BuildScreening(builds(context.repository()), base, sides.size() > 1);
        return sides.parallelStream().distinct().collect(Collectors.toMap(side -> side, screening::effectOf));
    }

    @Override
    public Outcome validate(CheckContext context, Pair pair) {
        return new BuildValidation(builds(context.repository()), pair).outcome();
    }

    @Override
    public Verdict explain(CheckContext context, Candidates candidates) {
        return new Verdict(new BuildFindings(builds(context.repository()), context.rules()).of(candidates), List.of());
    }

    private synchronized Builds builds(GitRepository repository) {
        if (builds == null || !builds.repository().equals(repository)) {
            builds = Builds.withLibraries(repository, options, setup.progress());
        }
        return builds;
    }
}
