package dev.mergescope.internal.java.extract;

import dev.mergescope.internal.java.source.Encodings;
import dev.mergescope.internal.java.source.JvmLanguage;
import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.Outline;
import dev.mergescope.internal.java.source.ParsedText;
import dev.mergescope.internal.java.source.ReadFailure;
import dev.mergescope.internal.java.source.Scan;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.java.source.Stub;
import dev.mergescope.internal.kind.Memo;
import dev.mergescope.internal.kind.SourceGenerator;
import dev.mergescope.internal.stubs.StubType;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Makes the files that stand in a snapshot for those of other languages. Thread-safe. */
final class Stubs {
    private static final List<SourceGenerator> GENERATORS = SourceGenerator.of("java");
    private static final int MOST_FILES = 50_000;

    private final CompilerCaches caches;
    private final Memo<List<String>, SourceFile> known = new Memo<>(MOST_FILES);

    Stubs(CompilerCaches caches) {
        this.caches = caches;
    }

    static boolean standFor(String path) {
        return JvmLanguage.of(path).isPresent()
                || LombokFiles.isConfig(path)
                || GENERATORS.stream().anyMatch(generator -> generator.reads(path));
    }

    private static Stub stubOf(String path, String text) {
        Optional<JvmLanguage> language = JvmLanguage.of(path);
        if (language.isPresent()) {
            return language.get().stubOf(path, text);
        }
        // A lombok.config is in a snapshot as a file that declares nothing.
        SourceGenerator.Declarations generated = GENERATORS.stream()
                .filter(generator -> generator.reads(path))
                .findFirst()
                .map(generator -> generator.generate(path, text))
                .orElse(new SourceGenerator.Declarations("", Optional.empty()));
        ReadFailure failure =
                generated.failure().map(clause -> new ReadFailure(0, clause)).orElse(null);
        return new Stub(
                generated.text().replace(SourceGenerator.UNKNOWN_TYPE, StubType.ANY_TYPE), NameSet.NONE, failure);
    }

    /** For a path that a stub stands for. {@code content} gives nothing if the blob is not at hand. */
    SourceFile of(String path, String blob, Supplier<Optional<byte[]>> content) {
        return known.get(
                List.of(path, blob),
                key -> content.get()
                        .map(bytes -> stubOf(path, Encodings.decode(bytes)))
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
