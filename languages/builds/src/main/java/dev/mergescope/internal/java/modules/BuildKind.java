package dev.mergescope.internal.java.modules;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.java.build.BuildFiles;
import dev.mergescope.internal.java.build.library.LibraryOptions;
import dev.mergescope.internal.java.extract.Builds;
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
import dev.mergescope.internal.kind.Verdict;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads Maven's and Gradle's files as a model of modules, and finds the merges whose build would not start. */
public final class BuildKind implements FileKind {
    private static final Pattern CODE = Pattern.compile("\\.(?:java|kt|scala|groovy)$");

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
        this.options = LibraryOptions.from(setup.settings());
    }

    static boolean isCode(String path) {
        return CODE.matcher(path).find();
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

    /** Any build file can bear on any other. Code only needs its libraries, which a file that cannot be read hides. */
    @Override
    public Map<String, Effect> effects(CheckContext context, String base, List<String> sides) {
        Builds known = builds(context.repository());
        Map<String, Effect> effects = new HashMap<>();
        for (String side : sides) {
            Effect effect = new Effect(new HashSet<>(), new HashSet<>(), new HashSet<>());
            for (FileChange change :
                    context.repository().changes(base, side, path -> isCode(path) || BuildFiles.isBuildFile(path))) {
                if (!BuildFiles.isBuildFile(change.path())) {
                    effect.needs().add("libraries");
                    continue;
                }
                effect.changes().add("build");
                effect.paths().add(change.path());
                if (change.after() != null && known.whyUnloadable(change.after()).isPresent()) {
                    effect.changes().add("libraries");
                }
            }
            effects.put(side, effect);
        }
        return effects;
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
            setup.outdatedIf().accept(builds.libraries()::haveChanged);
        }
        return builds;
    }
}
