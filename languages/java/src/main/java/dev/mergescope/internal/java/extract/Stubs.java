package dev.mergescope.internal.java.extract;

import dev.mergescope.internal.java.neighbour.JvmLanguage;
import dev.mergescope.internal.java.source.Encodings;
import dev.mergescope.internal.java.source.Outline;
import dev.mergescope.internal.java.source.ParsedText;
import dev.mergescope.internal.java.source.ReadFailure;
import dev.mergescope.internal.java.source.Scan;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.java.source.Stub;
import dev.mergescope.internal.java.source.StubGenerator;
import dev.mergescope.internal.kind.Memo;
import dev.mergescope.internal.kind.SourceGenerator;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Makes the files that stand in a snapshot for those of other languages. Thread-safe. */
final class Stubs {
    private static final List<StubGenerator> GENERATORS = Stream.<Stream<? extends StubGenerator>>of(
                    Stream.of(JvmLanguage.values()),
                    Stream.of(LombokFiles.CONFIG_FILES),
                    SourceGenerator.of("java").stream().map(GeneratedStubs::new))
            .<StubGenerator>flatMap(generators -> generators)
            .toList();
    private static final int MOST_FILES = 50_000;

    private final CompilerCaches caches;
    private final Memo<List<String>, SourceFile> known = new Memo<>(MOST_FILES);

    Stubs(CompilerCaches caches) {
        this.caches = caches;
    }

    static Optional<StubGenerator> generatorOf(String path) {
        return GENERATORS.stream().filter(generator -> generator.reads(path)).findFirst();
    }

    /** For a path that has a generator. {@code content} gives nothing if the blob is not at hand. */
    SourceFile of(String path, String blob, Supplier<Optional<byte[]>> content) {
        return known.get(
                List.of(path, blob),
                key -> content.get()
                        .map(bytes -> generatorOf(path).orElseThrow().stubOf(path, Encodings.decode(bytes)))
                        .map(stub ->
                                SourceFile.scanned(path, blob, stub.scan(), () -> parse(path, blob, stub, content)))
                        .orElseGet(() -> missing(path, blob)));
    }

    private ParsedText parse(String path, String blob, Stub stub, Supplier<Optional<byte[]>> content) {
        String key = blob + " as " + SourceFile.fileName(path);
        Outline outline = caches.outline(path, key, () -> stub.java().getBytes(StandardCharsets.UTF_8));
        ReadFailure failure = outline.parses() || stub.failure() != null
                ? stub.failure()
                : new ReadFailure(0, "has declarations that cannot be written in Java");
        return new ParsedText(key, outline, () -> content.get().orElse(new byte[0]), failure, stub.java());
    }

    private static SourceFile missing(String path, String blob) {
        Outline outline = Outline.unreadable("is missing from this clone, or larger than 16 MiB");
        return SourceFile.parsed(
                path,
                blob,
                new ParsedText(blob, outline, () -> new byte[0], outline.readFailure(), ""),
                () -> Scan.UNKNOWN);
    }
}
