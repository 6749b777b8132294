package dev.mergescope.internal.builds;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.mergescope.Progress;
import dev.mergescope.internal.builds.gradle.GradleAnswer;
import dev.mergescope.internal.builds.gradle.GradleQuestion;
import dev.mergescope.internal.builds.gradle.GradleReader;
import dev.mergescope.internal.builds.library.LibraryFiles;
import dev.mergescope.internal.builds.library.LibraryOptions;
import dev.mergescope.internal.builds.library.LibraryPoms;
import dev.mergescope.internal.builds.maven.MavenReader;
import dev.mergescope.internal.builds.model.Build;
import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.builds.model.BuildTool;
import dev.mergescope.internal.builds.model.Lazy;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.java.source.Encodings;
import dev.mergescope.internal.kind.Memo;
import dev.mergescope.internal.kind.TrunkShell;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The builds of a repository's commits. A tool's classes are loaded only if it has a file there. Thread-safe. */
public final class Builds {
    private static final int LARGEST_FILE = 4 << 20;
    private static final int MOST_FILES_KEPT = 10_000;

    /** Java and its builds are two kinds of file, and need not both resolve the libraries. */
    private static final LoadingCache<User, Builds> IN_USE = Caffeine.newBuilder()
            .weakValues()
            .build(user -> new Builds(user.repository(), Optional.of(user.options()), user.progress()));

    private final GitRepository repository;
    private final LibraryFiles libraries;
    private final Supplier<MavenReader> maven;
    private final Supplier<GradleReader> gradle;
    private final Memo<String, Optional<String>> texts =
            new Memo<>(LARGEST_FILE, text -> text.orElse("").length());
    private final Memo<String, OptionalLong> sizes = new Memo<>(MOST_FILES_KEPT);
    private final Memo<Input, Build> builds =
            new Memo<>(MOST_FILES_KEPT, build -> 2 + build.files().blobs().size());

    /** One that a Java snapshot still holds is not read again. */
    private final Cache<Input, Build> inUse =
            Caffeine.newBuilder().weakValues().executor(Runnable::run).build();

    private final Memo<String, SortedMap<String, String>> blobs =
            new Memo<>(20 * MOST_FILES_KEPT, files -> 1 + files.size());

    /** To compare two commits costs far less than to list one. */
    private volatile Map.@Nullable Entry<String, SortedMap<String, String>> latest;

    /** By the commit of a trunk. */
    private final Map<String, GradleAnswer> answers = new ConcurrentSkipListMap<>();

    private final Memo<String, GradleAnswer> holding = new Memo<>(MOST_FILES_KEPT);

    private record Input(SortedMap<String, String> blobs, GradleAnswer answer) {}

    private record User(GitRepository repository, LibraryOptions options, Progress progress) {}

    private Builds(GitRepository repository, Optional<LibraryOptions> options, Progress progress) {
        this.repository = repository;
        this.libraries = new LibraryFiles(options, progress);
        LibraryPoms poms = new LibraryPoms(libraries);
        this.maven = new Lazy<>(() -> new MavenReader(poms));
        this.gradle = new Lazy<>(() -> new GradleReader(poms));
    }

    /** As the commits alone tell, whatever this machine holds. */
    public static Builds withoutLibraries(GitRepository repository) {
        return new Builds(repository, Optional.empty(), warning -> {});
    }

    public static Builds withLibraries(GitRepository repository, LibraryOptions options, Progress progress) {
        return requireNonNull(IN_USE.get(new User(repository, options, progress)));
    }

    public GitRepository repository() {
        return repository;
    }

    public LibraryFiles libraries() {
        return libraries;
    }

    public Build of(String commit) {
        GradleAnswer answer =
                answers.isEmpty() ? GradleAnswer.NONE : holding.get(answers.size() + commit, key -> answerFor(commit));
        return builds.get(
                new Input(blobs.get(commit, this::blobsOf), answer),
                input -> requireNonNull(inUse.get(input, this::buildOf)));
    }

    private Build buildOf(Input input) {
        BuildFiles files = new BuildFiles(input.blobs(), blob -> texts.get(blob, this::text));
        return new Build(files, () -> toolsOf(files, input.answer()));
    }

    /** Gives a sentence on the outcome, if the trunk has a Gradle build that only running would tell all of. */
    Optional<String> askGradle(String trunk, TrunkShell shell) {
        BuildFiles files = of(trunk).files();
        if (answers.containsKey(trunk) || !hasGradle(files) || !gradle.get().needsRunning(files)) {
            return Optional.empty();
        }
        try {
            answers.put(
                    trunk,
                    new GradleQuestion(shell, repository.blob(trunk, "gradlew").isPresent()).ask());
            return Optional.of("Gradle has told what the trunk's modules see, and their compiler flags.");
        } catch (GradleQuestion.Unanswered failure) {
            return Optional.of("The trunk's Gradle scripts were only read, since Gradle " + failure.getMessage() + ".");
        }
    }

    private GradleAnswer answerFor(String commit) {
        return answers.entrySet().stream()
                .map(ofTrunk -> ofTrunk.getValue()
                        .after(repository.changes(ofTrunk.getKey(), commit, GradleAnswer::restsOn).stream()
                                .map(FileChange::path)
                                .collect(Collectors.toSet())))
                .max(Comparator.comparing(answer -> answer.sourceSets().size()))
                .orElseThrow();
    }

    private static boolean hasGradle(BuildFiles files) {
        return files.blobs().keySet().stream().anyMatch(path -> path.contains(".gradle"));
    }

    private SortedMap<String, String> blobsOf(String commit) {
        Map.Entry<String, SortedMap<String, String>> near = latest;
        SortedMap<String, String> found = near == null ? new TreeMap<>() : new TreeMap<>(near.getValue());
        repository
                .changes(near == null ? null : near.getKey(), commit, BuildFiles::isBuildFile)
                .forEach(change -> found.compute(change.path(), (path, old) -> change.after()));
        latest = Map.entry(commit, found);
        return found;
    }

    private List<BuildTool> toolsOf(BuildFiles files, GradleAnswer answer) {
        List<BuildTool> tools = new ArrayList<>();
        if (files.blobs().keySet().stream().anyMatch(path -> path.endsWith("pom.xml"))) {
            tools.add(maven.get().read(files));
        }
        if (hasGradle(files)) {
            tools.add(gradle.get().read(files, answer));
        }
        return tools;
    }

    private Optional<String> text(String blob) {
        return repository
                .read(blob, LARGEST_FILE)
                .map(bytes -> Encodings.decode(bytes).replace("\r\n", "\n"));
    }

    /** By path, why the build's files that are too large or absent cannot be read. */
    public SortedMap<String, String> unloadable(Build build) {
        SortedMap<String, String> reasons = new TreeMap<>();
        build.files().blobs().forEach((path, blob) -> whyUnloadable(blob).ifPresent(why -> reasons.put(path, why)));
        return reasons;
    }

    /** A clause that follows the name of a build file, with the remedy. */
    public Optional<String> whyUnloadable(String blob) {
        OptionalLong size = sizes.get(blob, repository::size);
        return size.isEmpty()
                ? Optional.of("is missing from this clone; fetch it")
                : Optional.of("is larger than the limit of 4 MiB; --exclude leaves it out")
                        .filter(clause -> size.getAsLong() > LARGEST_FILE);
    }
}
