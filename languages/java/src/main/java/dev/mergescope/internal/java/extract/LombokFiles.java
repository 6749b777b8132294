package dev.mergescope.internal.java.extract;

import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.java.ecj.Outliner;
import dev.mergescope.internal.java.source.Digest;
import dev.mergescope.internal.java.source.Outline;
import dev.mergescope.internal.java.source.ParsedText;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kind.Memo;
import dev.mergescope.internal.stubs.lombok.Expansion;
import dev.mergescope.internal.stubs.lombok.LombokConfig;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives the compilers each file as Lombok would leave it. The stored model has the files as written. Thread-safe. */
final class LombokFiles {

    private final CompilerCaches caches;
    private final Memo<String, Expansion> expansions = new Memo<>(
            Runtime.getRuntime().maxMemory() / 16, expansion -> expansion.text().length());

    LombokFiles(CompilerCaches caches) {
        this.caches = caches;
    }

    static boolean isConfig(String path) {
        return path.endsWith("/" + LombokConfig.FILE_NAME) || path.equals(LombokConfig.FILE_NAME);
    }

    /** The changes with their files expanded, and with the files for which they change the configuration. */
    Map<String, @Nullable SourceFile> expand(Snapshot before, Map<String, @Nullable SourceFile> changes) {
        List<String> reconfigured = changes.keySet().stream()
                .filter(LombokFiles::isConfig)
                .map(BuildFiles::folderOf)
                .toList();
        Map<String, LombokConfig> byFolder = new HashMap<>();
        Map<String, @Nullable SourceFile> expanded = new HashMap<>(changes);
        Stream<SourceFile> unchanged = reconfigured.isEmpty()
                ? Stream.of()
                : before.files().stream()
                        .filter(file -> !changes.containsKey(file.path())
                                && reconfigured.stream().anyMatch(folder -> BuildFiles.isWithin(file.path(), folder)));
        Stream.concat(changes.values().stream().flatMap(Stream::ofNullable), unchanged)
                .filter(file -> !file.isStub())
                .forEach(file -> {
                    LombokConfig config = byFolder.computeIfAbsent(
                            BuildFiles.folderOf(file.path()), folder -> configOf(folder, before, changes));
                    SourceFile now = expand(file.asWritten(), config);
                    if (changes.containsKey(file.path()) || !now.sameContent(file)) {
                        expanded.put(file.path(), now);
                    }
                });
        return expanded;
    }

    private static LombokConfig configOf(String folder, Snapshot before, Map<String, @Nullable SourceFile> changes) {
        return LombokConfig.of(BuildFiles.upFrom(folder).stream()
                .map(above -> (above.isEmpty() ? "" : above + "/") + LombokConfig.FILE_NAME)
                .flatMap(path -> Stream.ofNullable(changes.containsKey(path) ? changes.get(path) : before.find(path)))
                .map(SourceFile::writtenText)
                .toList());
    }

    private SourceFile expand(SourceFile file, LombokConfig config) {
        if (!file.mentions("lombok") && !config.affectsEveryFile()) {
            return file;
        }
        String variant = " with Lombok " + Digest.of(config.values().toString());
        return file.derived(variant, () -> parse(file, variant, config));
    }

    /** If the result does not parse, the file stays as written, and any member that Lombok could add is expected. */
    private ParsedText parse(SourceFile file, String variant, LombokConfig config) {
        ParsedText written = file.parsedText();
        if (written.derived() != null
                || !written.outline().parses()
                || written.outline().module() != null) {
            return written;
        }
        String key = written.blob() + variant;
        Expansion expansion = expansions.get(
                key,
                unknown -> Expansion.of(
                        file.text(),
                        Outliner.syntaxTree(
                                file.path(), file.text(), written.outline().dialect()),
                        config));
        Outline outline =
                caches.outline(file.path(), key, () -> expansion.text().getBytes(StandardCharsets.UTF_8));
        return outline.parses()
                ? new ParsedText(
                        key,
                        outline.expandedFrom(written.outline(), expansion.complete()),
                        written.content(),
                        written.failure(),
                        expansion.text())
                : written;
    }
}
