package dev.mergescope.internal.java;

import dev.mergescope.Finding;
import dev.mergescope.MergescopeException;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Progress;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.java.build.BuildFiles;
import dev.mergescope.internal.java.build.library.LibraryOptions;
import dev.mergescope.internal.java.extract.Builds;
import dev.mergescope.internal.java.extract.CompilerCaches;
import dev.mergescope.internal.java.extract.JavaExtractor;
import dev.mergescope.internal.java.extract.SliceExtractor;
import dev.mergescope.internal.java.extract.Sources;
import dev.mergescope.internal.java.javac.Javac;
import dev.mergescope.internal.java.judge.Slices;
import dev.mergescope.internal.java.review.JavaReview;
import dev.mergescope.internal.java.review.UnconfirmedFindings;
import dev.mergescope.internal.java.source.ReadFailure;
import dev.mergescope.internal.kind.former.Candidates;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extractor;
import dev.mergescope.internal.kind.former.FileKind;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.former.Slice;
import dev.mergescope.internal.kind.Verdict;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code .java} files as a model, and lets the compiler judge their merges. */
public final class JavaKind implements FileKind {
    private static final List<String> RULE_FILES = List.of("inheritance", "overriding", "declarations", "access");
    private static final String CLASSPATH = "classpath";

    private final List<Path> classpath;
    private final LibraryOptions libraryOptions;
    private Progress progress = warning -> {};
    private @Nullable Sources sources;

    public JavaKind() {
        this(List.of());
    }

    /** Each entry is a jar, a folder of class files, or a folder of jars. */
    public JavaKind(List<Path> classpath) {
        this(classpath, LibraryOptions.USUAL);
    }

    private JavaKind(List<Path> classpath, LibraryOptions libraryOptions) {
        this.libraryOptions = libraryOptions;
        this.classpath = classpath.stream().flatMap(JavaKind::expand).toList();
    }

    private static Stream<Path> expand(Path given) {
        Path entry = given.toAbsolutePath().normalize();
        if (!Files.exists(entry)) {
            throw new MergescopeException(
                    given + " of --classpath does not exist. Name jars, folders of jars or folders of class files.");
        }
        if (!Files.isDirectory(entry)) {
            return Stream.of(entry);
        }
        try (Stream<Path> files = Files.list(entry)) {
            List<Path> jars = files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
            return jars.isEmpty() ? Stream.of(entry) : jars.stream();
        } catch (IOException e) {
            throw new MergescopeException("Cannot list " + given + " of --classpath. Check its permissions.", e);
        }
    }

    @Override
    public String name() {
        return "java";
    }

    @Override
    public String fileNoun() {
        return "Java file";
    }

    @Override
    public FileKind with(Map<String, List<String>> settings) {
        return new JavaKind(
                settings.getOrDefault(CLASSPATH, List.of()).stream()
                        .flatMap(entries -> Pattern.compile(File.pathSeparator).splitAsStream(entries))
                        .filter(entry -> !entry.isBlank())
                        .map(entry -> Path.of(entry.strip().replaceFirst("\\*$", ".")))
                        .toList(),
                LibraryOptions.from(settings));
    }

    @Override
    public synchronized void reportTo(Progress listener) {
        progress = listener;
    }

    @Override
    public List<String> limits() {
        return limits(Builds::limits);
    }

    @Override
    public List<String> limitsOf(Set<List<String>> pairs) {
        return limits(builds -> builds.limitsOf(pairs));
    }

    @Override
    public synchronized boolean isOutdated() {
        return sources != null && sources.builds().libraries().haveChanged();
    }

    private synchronized List<String> limits(Function<Builds, List<String>> ofBuilds) {
        Stream<String> ofCompiler = Javac.isAvailable()
                ? Stream.of()
                : Stream.of("This Java runtime has no javac, so ECJ alone judged the code; set JAVA_HOME to a JDK.");
        return sources == null
                ? List.of()
                : Stream.concat(ofBuilds.apply(sources.builds()).stream(), ofCompiler)
                        .toList();
    }

    /** Files of other languages declare what Java uses, and a build file decides what it is compiled against. */
    @Override
    public boolean differs(GitRepository repository, String from, String to) {
        return !repository
                .changes(from, to, path -> Sources.isSource(path) || BuildFiles.isBuildFile(path))
                .isEmpty();
    }

    @Override
    public boolean claims(String path) {
        return Sources.isJava(path);
    }

    @Override
    public boolean readsDeclarationsOf(String path) {
        return Sources.isSource(path) && !Sources.isJava(path);
    }

    /** The ids are Java's own names. */
    @Override
    public String idPrefix() {
        return "";
    }

    /** Calls resolve to the libraries' methods, so versions that were read with other libraries do not fit together. */
    @Override
    public Map<String, String> options() {
        String libraries = classpath.stream()
                .map(entry -> String.valueOf(entry.getFileName()))
                .collect(Collectors.joining(" "));
        return Map.of("jdk", String.valueOf(Runtime.version().feature()), CLASSPATH, libraries);
    }

    @Override
    public String rules(Map<String, String> notes) {
        return RULE_FILES.stream().map(JavaKind::ruleFile).collect(Collectors.joining("\n"));
    }

    private static String ruleFile(String name) {
        try (InputStream text = Objects.requireNonNull(JavaKind.class.getResourceAsStream(name + ".cypher"))) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Extractor extractor(Extraction extraction) {
        Sources files = sources(extraction.repository(), Map.of());
        String entries = classpath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        return extraction.slice().isPresent()
                ? new SliceExtractor(files, extraction.slice().get())
                : new JavaExtractor(extraction, files, entries.isEmpty() ? Map.of() : Map.of(CLASSPATH, entries));
    }

    @Override
    public Verdict confirm(Candidates candidates) {
        return new JavaReview(candidates, sources(candidates.repository(), candidates.notes())).run();
    }

    @Override
    public Optional<String> whyUnreadable(GitRepository repository, String path, String blob) {
        return Optional.ofNullable(
                        sources(repository, Map.of()).outline(path, blob).readFailure())
                .map(ReadFailure::clause);
    }

    @Override
    public Map<String, Set<String>> footprints(GitRepository repository, String trunk, List<String> landings) {
        return new Slices(sources(repository, Map.of())).footprints(trunk, landings);
    }

    @Override
    public Slice slice(GitRepository repository, List<Pair> pairs) {
        return new Slices(sources(repository, Map.of())).of(pairs);
    }

    @Override
    public List<Finding> unconfirmed(MultiVersionModel model, List<Finding> findings) {
        return UnconfirmedFindings.worthTelling(model, findings);
    }

    /** A check of a store that names no libraries takes those of the import, as far as they are still there. */
    private synchronized Sources sources(GitRepository repository, Map<String, String> notes) {
        if (sources == null || !sources.repository().equals(repository)) {
            List<Path> libraries = classpath.isEmpty() && notes.containsKey(CLASSPATH)
                    ? Arrays.stream(notes.get(CLASSPATH).split(File.pathSeparator))
                            .map(Path::of)
                            .filter(Files::exists)
                            .toList()
                    : classpath;
            sources = new Sources(
                    repository,
                    new CompilerCaches(libraries),
                    Builds.withLibraries(repository, libraryOptions, progress));
        }
        return sources;
    }
}
