package dev.mergescope.internal.java.extract;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.mergescope.Progress;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.java.build.Build;
import dev.mergescope.internal.java.build.BuildFiles;
import dev.mergescope.internal.java.build.BuildTool;
import dev.mergescope.internal.java.build.Classpath;
import dev.mergescope.internal.java.build.Lazy;
import dev.mergescope.internal.java.build.gradle.GradleReader;
import dev.mergescope.internal.java.build.library.LibraryFiles;
import dev.mergescope.internal.java.build.library.LibraryOptions;
import dev.mergescope.internal.java.build.library.LibraryPoms;
import dev.mergescope.internal.java.build.maven.MavenReader;
import dev.mergescope.internal.java.source.Encodings;
import dev.mergescope.internal.kind.Memo;
import dev.mergescope.internal.kind.Phrases;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The builds of a repository's commits and merges. A tool's classes are loaded only if it has a file there. Thread-safe. */
public final class Builds {
    private static final int LARGEST_FILE = 4 << 20;
    private static final int MOST_FILES_KEPT = 40_000;
    private static final int MOST_COMMITS_KEPT = 2_000;
    private static final int MOST_NAMED = 3;

    /** Java and its builds are two kinds of file, and need not both resolve the libraries. */
    private static final ConcurrentMap<User, Builds> IN_USE =
            Caffeine.newBuilder().weakValues().<User, Builds>build().asMap();

    private final GitRepository repository;
    private final LibraryFiles libraries;
    private final Supplier<MavenReader> maven;
    private final Supplier<GradleReader> gradle;
    private final Map<String, byte[]> mergedBlobs = new ConcurrentHashMap<>();

    /** By the sides of each pair, what the classpaths of its compiled files lack. */
    private final Map<List<String>, Set<Gaps>> gaps = new ConcurrentHashMap<>();

    private final Memo<String, OptionalLong> sizes = new Memo<>(MOST_FILES_KEPT);
    private final Memo<SortedMap<String, String>, Build> builds =
            new Memo<>(MOST_FILES_KEPT / 10, build -> 2 + build.files().blobs().size());
    /** Most commits share their build, so they do not count against the room for builds. */
    private final Cache<String, Build> byCommit = Caffeine.newBuilder()
            .maximumSize(MOST_COMMITS_KEPT)
            .weakValues()
            .executor(Runnable::run)
            .build();

    private volatile Map.@Nullable Entry<String, Build> latest;

    private record User(GitRepository repository, LibraryOptions options, Progress progress) {}

    private record Gaps(Set<String> missing, Optional<String> doubt) {}

    private Builds(GitRepository repository, Optional<LibraryOptions> options, Progress progress) {
        Set<String> told = ConcurrentHashMap.newKeySet();
        this.repository = repository;
        this.libraries = new LibraryFiles(options, new Progress() {
            @Override
            public void warn(String message) {
                if (told.add(message)) {
                    progress.warn(message);
                }
            }

            @Override
            public void advance(String task, long done, long total) {
                progress.advance(task, done, total);
            }
        });
        LibraryPoms poms = new LibraryPoms(libraries);
        this.maven = new Lazy<>(() -> new MavenReader(poms));
        this.gradle = new Lazy<>(() -> new GradleReader(poms));
    }

    /** As the commits alone tell, whatever this machine holds. */
    public static Builds withoutLibraries(GitRepository repository) {
        return new Builds(repository, Optional.empty(), warning -> {});
    }

    public static Builds withLibraries(GitRepository repository, LibraryOptions options, Progress progress) {
        return IN_USE.computeIfAbsent(
                new User(repository, options, progress), key -> new Builds(repository, Optional.of(options), progress));
    }

    public GitRepository repository() {
        return repository;
    }

    public LibraryFiles libraries() {
        return libraries;
    }

    public Build of(String commit) {
        Build known = byCommit.getIfPresent(commit);
        if (known != null) {
            return known;
        }
        Map.Entry<String, Build> near = latest;
        Map<String, @Nullable String> changes = new HashMap<>();
        repository
                .changes(near == null ? null : near.getKey(), commit, BuildFiles::isBuildFile)
                .forEach(change -> changes.put(change.path(), change.after()));
        Build build = changed(near == null ? Build.NONE : near.getValue(), changes);
        byCommit.put(commit, build);
        latest = Map.entry(commit, build);
        return build;
    }

    /** That of a merge, which is given as changes to its left side. */
    public Build merged(Build left, Map<String, @Nullable String> blobs, Map<String, byte[]> newBlobs) {
        Map<String, @Nullable String> changes = new HashMap<>(blobs);
        changes.keySet()
                .removeIf(path ->
                        !BuildFiles.isBuildFile(path) || !repository.filter().accepts(path));
        changes.values().stream()
                .filter(blob -> blob != null && newBlobs.containsKey(blob))
                .forEach(blob -> mergedBlobs.put(blob, newBlobs.get(blob)));
        return changed(left, changes);
    }

    /** By path, why the build's files that are too large or absent cannot be read. */
    public SortedMap<String, String> unloadable(Build build) {
        SortedMap<String, String> reasons = new TreeMap<>();
        build.files().blobs().forEach((path, blob) -> whyUnreadable(blob).ifPresent(why -> reasons.put(path, why)));
        return reasons;
    }

    /** A clause that follows the name of a build file, with the remedy. */
    public Optional<String> whyUnreadable(String blob) {
        OptionalLong size = sizes.get(blob, repository::size);
        if (size.isEmpty()) {
            return Optional.of("is missing from this clone; fetch it");
        }
        return Optional.of("is larger than the limit of 4 MiB; --exclude leaves it out")
                .filter(clause -> size.getAsLong() > LARGEST_FILE);
    }

    private Build changed(Build build, Map<String, @Nullable String> changes) {
        if (changes.isEmpty()) {
            return build;
        }
        SortedMap<String, String> blobs = new TreeMap<>(build.files().blobs());
        changes.forEach((path, blob) -> blobs.compute(path, (key, old) -> blob));
        BuildFiles files = new BuildFiles(blobs, this::text);
        return builds.get(blobs, key -> new Build(files, () -> toolsOf(files)));
    }

    private List<BuildTool> toolsOf(BuildFiles files) {
        List<BuildTool> tools = new ArrayList<>();
        if (files.blobs().keySet().stream().anyMatch(path -> path.endsWith("pom.xml"))) {
            tools.add(maven.get().read(files));
        }
        if (files.blobs().keySet().stream().anyMatch(path -> path.contains(".gradle"))) {
            tools.add(gradle.get().read(files));
        }
        return tools;
    }

    private Optional<String> text(String blob) {
        return Optional.ofNullable(mergedBlobs.get(blob))
                .or(() -> repository.read(blob, LARGEST_FILE))
                .map(bytes -> Encodings.decode(bytes)
                        .replace("\r\n", "\n"));
    }

    /** Remembers it for the report if the files under a root are compiled without knowing what they see. */
    public void noteUse(List<String> sides, Build build, String root) {
        if (build.sourceSetOf(root).isPresent()) {
            Classpath classpath = build.classpathOf(root);
            gaps.computeIfAbsent(sides, key -> ConcurrentHashMap.newKeySet())
                    .add(new Gaps(
                            classpath.missing(), classpath.doubts().stream().findFirst()));
        }
    }

    /** Sentences on what the files that were compiled so far had to do without. */
    public List<String> limits() {
        return sentences(libraries.missing(), gapsOf(gaps.keySet()));
    }

    /** The same for the files of just some pairs. */
    public List<String> limitsOf(Set<List<String>> pairs) {
        Set<Gaps> met = gapsOf(pairs);
        return sentences(
                met.stream()
                        .flatMap(some -> some.missing().stream())
                        .distinct()
                        .sorted()
                        .toList(),
                met);
    }

    private Set<Gaps> gapsOf(Set<List<String>> pairs) {
        return pairs.stream()
                .flatMap(sides -> gaps.getOrDefault(sides, Set.of()).stream())
                .collect(Collectors.toSet());
    }

    private List<String> sentences(List<String> missing, Set<Gaps> met) {
        List<String> sentences = new ArrayList<>();
        List<String> doubts = met.stream()
                .flatMap(some -> some.doubt().stream())
                .distinct()
                .sorted()
                .toList();
        if (!missing.isEmpty()) {
            sentences.add((missing.size() == 1 ? "1 library was" : missing.size() + " libraries were") + " missing ("
                    + String.join(", ", missing.subList(0, Math.min(MOST_NAMED, missing.size())))
                    + (missing.size() > MOST_NAMED ? ", ...)" : ")")
                    + (libraries.isAskedToDownload()
                            ? " and could not be downloaded; --classpath can name jars."
                            : "; --download fetches " + (missing.size() == 1 ? "it." : "them.")));
        }
        doubts.stream()
                .findFirst()
                .ifPresent(doubt -> sentences.add("Some modules were taken to see all others, because " + doubt
                        + (doubts.size() > 1
                                ? " (and for " + Phrases.count(doubts.size() - 1, "more reason") + ")."
                                : ".")));
        return sentences;
    }
}
