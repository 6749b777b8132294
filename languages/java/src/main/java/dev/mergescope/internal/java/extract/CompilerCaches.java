package dev.mergescope.internal.java.extract;

import dev.mergescope.internal.java.ecj.Libraries;
import dev.mergescope.internal.java.ecj.Outliner;
import dev.mergescope.internal.java.javac.Javac;
import dev.mergescope.internal.java.source.Outline;
import dev.mergescope.internal.java.source.Resolution.Depth;
import dev.mergescope.internal.java.source.Scan;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kind.Memo;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** What the compiler has worked out so far. It goes by content, so a review builds on the import before it. */
public final class CompilerCaches {
    private static final int BYTES_PER_DECLARATION = 150;
    /** Bounds the syntax trees in memory, and lets a large job use every core. */
    private static final int BATCH_SIZE = 150;

    private final Memo<String, Outline> outlines = new Memo<>(
            Runtime.getRuntime().maxMemory() / 8,
            outline -> 2000
                    + outline.skeleton().length()
                    + BYTES_PER_DECLARATION * outline.declarations().size());
    private final Memo<String, Scan> scans = new Memo<>(
            Runtime.getRuntime().maxMemory() / 16,
            scan -> 500
                    + 6 * scan.identifiers().hashCodes().length
                    + 150 * scan.signatures().size());
    public final Javac javac;
    public final KotlinResolver kotlin;
    public final Resolver references;
    public final MixedResolver withKotlin;
    public final Resolver problems;

    /** Slower, but repeatable: how the compiler recovers near an absent type depends on the files that it saw before. */
    public final Resolver problemsAlone;

    public CompilerCaches(List<Path> classpath) {
        Libraries libraries = new Libraries(classpath);
        this.javac = new Javac(classpath);
        this.kotlin = new KotlinResolver(classpath);
        this.references = new Resolver(libraries, Depth.REFERENCES, BATCH_SIZE);
        this.withKotlin = new MixedResolver(references);
        this.problems = new Resolver(libraries, Depth.PROBLEMS, BATCH_SIZE);
        this.problemsAlone = new Resolver(libraries, Depth.PROBLEMS, 1);
    }

    Scan scan(String blob, Supplier<Scan> scanner) {
        return scans.get(blob, key -> scanner.get());
    }

    /** {@code key} tells the content from all others. */
    Outline outline(String path, String key, Supplier<byte[]> content) {
        String name = SourceFile.fileName(path);
        return outlines.get(
                name.endsWith("-info.java") ? key + name : key, unknown -> Outliner.outline(path, content.get()));
    }
}
