package dev.mergescope.internal.java;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.builds.Builds;
import dev.mergescope.internal.builds.library.LibraryOptions;
import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.java.extract.CompilerCaches;
import dev.mergescope.internal.java.extract.JavaExtractor;
import dev.mergescope.internal.java.extract.SliceExtractor;
import dev.mergescope.internal.java.extract.Sources;
import dev.mergescope.internal.java.judge.MergeCompiler;
import dev.mergescope.internal.java.reach.Reach;
import dev.mergescope.internal.java.review.JavaReview;
import dev.mergescope.internal.java.source.KotlinFiles;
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
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    private final KindSetup setup;
    private final KindDescriptor descriptor;
    private @Nullable MergeCompiler compiler;
    private boolean usesNotes;

    /** Each entry of the setting {@code classpath} is a jar, a folder of class files, or a folder of jars. */
    public JavaKind(KindSetup setup) {
        this.setup = setup;
        this.libraryOptions = LibraryOptions.from(setup);
        this.classpath = setup.setting(CLASSPATH).stream()
                .flatMap(entries -> Pattern.compile(File.pathSeparator).splitAsStream(entries))
                .filter(entry -> !entry.isBlank())
                .flatMap(entry -> expand(Path.of(entry.strip().replaceFirst("\\*$", "."))))
                .toList();
        // The ids are Java's own names. Other languages declare what Java uses, and builds what it is compiled against.
        this.descriptor = new KindDescriptor(
                "java",
                "Java file",
                "",
                path -> Sources.isSource(path) || BuildFiles.isBuildFile(path),
                Sources::isJava,
                this::options,
                List.of(RuleChoice.COMPILE_ERROR),
                Optional.empty(),
                KindDescriptor.Matching.MERGED_MODELS);
    }

    /** Named in {@code META-INF/services}. */
    public static final class Factory implements Provider {
        @Override
        public FileKind create(KindSetup setup) {
            return new JavaKind(setup);
        }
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
    public KindDescriptor descriptor() {
        return descriptor;
    }

    @Override
    public Reading reading(GitRepository repository, String path, String blob) {
        if (!Sources.isSource(path)) {
            return Reading.NONE;
        }
        if (KotlinFiles.isCompiled(path)) {
            return Reading.CODE;
        }
        return Sources.isJava(path) ? Reading.WHOLE : Reading.DECLARATIONS;
    }

    /** Calls resolve to the libraries' methods, so versions that were read with other libraries do not fit together. */
    private Map<String, String> options() {
        String libraries = classpath.stream()
                .map(entry -> String.valueOf(entry.getFileName()))
                .collect(Collectors.joining(" "));
        return Map.of("jdk", String.valueOf(Runtime.version().feature()), CLASSPATH, libraries);
    }

    @Override
    public String rules(Map<String, String> notes) {
        return RULE_FILES.stream()
                .map(name -> RuleFiles.read(JavaKind.class, name + ".cypher"))
                .collect(Collectors.joining("\n"));
    }

    @Override
    public Extractor extractor(Extraction extraction) {
        Sources files = compiler(extraction.repository(), Map.of()).sources();
        String entries = classpath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        return extraction.slice().isPresent()
                ? new SliceExtractor(files, extraction)
                : new JavaExtractor(extraction, files, entries.isEmpty() ? Map.of() : Map.of(CLASSPATH, entries));
    }

    @Override
    public Map<String, Effect> effects(CheckContext context, String base, List<String> sides) {
        Sources sources = compiler(context.repository(), context.notes()).sources();
        return Reach.effects(sources.snapshot(base), sides, sources::snapshot);
    }

    @Override
    public Outcome validate(CheckContext context, Pair pair) {
        return new JavaReview(compiler(context.repository(), context.notes()), context).validate(pair);
    }

    @Override
    public Verdict explain(CheckContext context, Candidates candidates) {
        return new JavaReview(compiler(context.repository(), context.notes()), context).explain(candidates);
    }

    /** A check of a store that names no libraries takes those of the import. */
    private synchronized MergeCompiler compiler(GitRepository repository, Map<String, String> notes) {
        if (compiler == null
                || !compiler.sources().repository().equals(repository)
                || (classpath.isEmpty() && notes.containsKey(CLASSPATH) && !usesNotes)) {
            usesNotes = classpath.isEmpty() && notes.containsKey(CLASSPATH);
            Builds builds = Builds.withLibraries(repository, libraryOptions, setup.progress());
            compiler = new MergeCompiler(
                    new Sources(repository, new CompilerCaches(usesNotes ? librariesIn(notes) : classpath), builds));
        }
        return compiler;
    }

    private List<Path> librariesIn(Map<String, String> notes) {
        Map<Boolean, List<Path>> byPresence = Pattern.compile(File.pathSeparator)
                .splitAsStream(notes.getOrDefault(CLASSPATH, ""))
                .map(Path::of)
                .collect(Collectors.partitioningBy(Files::exists));
        byPresence
                .getOrDefault(false, List.of())
                .forEach(gone -> setup.progress()
                        .warn(gone + " of the import's --classpath is gone. Its classes count as absent."));
        return byPresence.getOrDefault(true, List.of());
    }
}
