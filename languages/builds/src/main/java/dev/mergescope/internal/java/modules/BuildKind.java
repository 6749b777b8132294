package dev.mergescope.internal.java.modules;

import dev.mergescope.Conflict;
import dev.mergescope.Finding;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Progress;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.java.build.BuildFiles;
import dev.mergescope.internal.java.build.BuildModule;
import dev.mergescope.internal.java.build.library.LibraryOptions;
import dev.mergescope.internal.java.extract.Builds;
import dev.mergescope.internal.kind.former.Candidates;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extractor;
import dev.mergescope.internal.kind.former.FileKind;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.former.Slice;
import dev.mergescope.internal.kind.Verdict;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads Maven's and Gradle's files as a model of modules, and finds the merges whose build would not start. */
public final class BuildKind implements FileKind {
    private final LibraryOptions options;
    private Progress progress = warning -> {};
    private @Nullable Builds builds;

    public BuildKind() {
        this(LibraryOptions.USUAL);
    }

    private BuildKind(LibraryOptions options) {
        this.options = options;
    }

    @Override
    public String name() {
        return "builds";
    }

    @Override
    public String fileNoun() {
        return "build file";
    }

    @Override
    public FileKind with(Map<String, List<String>> settings) {
        return new BuildKind(LibraryOptions.from(settings));
    }

    @Override
    public synchronized void reportTo(Progress listener) {
        progress = listener;
    }

    @Override
    public boolean claims(String path) {
        return BuildFiles.isBuildFile(path);
    }

    /** A script that is not understood only leaves its module's classpath open. */
    @Override
    public Optional<String> whyUnreadable(GitRepository repository, String path, String blob) {
        if (!repository.has(blob)) {
            return Optional.of("is missing from this clone");
        }
        return Stream.of(path)
                .filter(pom -> pom.endsWith("pom.xml"))
                .flatMap(pom -> Builds.withoutLibraries(repository).alone(pom, blob).modules().stream())
                .flatMap(module -> module.errors().stream())
                .filter(BuildModule.Refusal::isUnreadable)
                .findFirst()
                .map(refusal -> "is refused by Maven: " + refusal.message());
    }

    @Override
    public synchronized boolean isOutdated() {
        return builds != null && builds.libraries().haveChanged();
    }

    @Override
    public String idPrefix() {
        return BuildElements.PREFIX;
    }

    @Override
    public String rules(Map<String, String> notes) {
        try (InputStream text = Objects.requireNonNull(BuildKind.class.getResourceAsStream("builds.cypher"))) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Extractor extractor(Extraction extraction) {
        return new BuildExtractor(Builds.withoutLibraries(extraction.repository()), extraction.progress());
    }

    @Override
    public Verdict confirm(Candidates candidates) {
        return new BuildReview(builds(candidates.repository()), candidates).run();
    }

    @Override
    public Slice slice(GitRepository repository, List<Pair> pairs) {
        Builds known = builds(repository);
        return new Slice(
                pairs.parallelStream()
                        .filter(pair -> !MergedBuild.faultsOf(pair, known).isEmpty())
                        .toList(),
                Optional.empty());
    }

    /** A library's node goes with its last use, which is nobody's deletion. */
    @Override
    public List<Finding> unconfirmed(MultiVersionModel model, List<Finding> findings) {
        return findings.stream()
                .filter(finding -> !(finding instanceof Conflict conflict && BuildElements.isLibrary(conflict.node())))
                .toList();
    }

    private synchronized Builds builds(GitRepository repository) {
        if (builds == null || !builds.repository().equals(repository)) {
            builds = Builds.withLibraries(repository, options, progress);
        }
        return builds;
    }
}
