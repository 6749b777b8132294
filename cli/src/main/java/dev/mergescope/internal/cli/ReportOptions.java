package dev.mergescope.internal.cli;

import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.report.Baseline;
import dev.mergescope.internal.report.Format;
import dev.mergescope.internal.report.Report;
import dev.mergescope.internal.report.UploadedCommit;
import dev.mergescope.rules.Level;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How findings are written, which of them count, and which give exit status 1. */
final class ReportOptions {
    enum FailOn {
        ERROR,
        WARNING,
        NOTE,
        NEVER
    }

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            order = 40,
            description = "One of ${COMPLETION-CANDIDATES} (default: text).")
    Format format = Format.TEXT;

    @Mixin
    OutputOption output;

    @Option(
            names = "--also",
            paramLabel = "FORMAT=FILE",
            order = 42,
            description = "Write another format to a file as well, as in html=report.html. Repeatable.")
    Map<Format, Path> further = new LinkedHashMap<>();

    @Option(
            names = "--fail-on",
            paramLabel = "LEVEL",
            order = 43,
            description = "The level that gives exit status 1: error (default), warning, note or never.")
    FailOn failOn = FailOn.ERROR;

    @Option(
            names = "--baseline",
            paramLabel = "FILE",
            order = 44,
            description = "Accept the findings of an earlier jsonl run, so that only new ones count.")
    @Nullable
    Path baselineFile;

    @Option(
            names = "--sarif-commit",
            paramLabel = "REF",
            order = 45,
            description =
                    "The commit that SARIF is uploaded for (default: that of --into or --for; in a forecast else HEAD).")
    @Nullable
    String sarifCommit;

    /** The first of the defaults that the repository has, unless the user names a commit. */
    Optional<UploadedCommit> uploadedCommit(GitRepository repository, Stream<String> defaults) {
        return uploadedCommit(repository, () -> new Refs(repository), defaults);
    }

    Optional<UploadedCommit> uploadedCommit(GitRepository repository, Supplier<Refs> known, Stream<String> defaults) {
        if (!writesSarif()) {
            return Optional.empty();
        }
        Refs refs = known.get();
        return Optional.ofNullable(sarifCommit)
                .map(refs::resolve)
                .or(() -> defaults.flatMap(name -> refs.find(name).stream()).findFirst())
                .map(ref -> new UploadedCommit(repository, ref.commit()));
    }

    /** Call it before the slow part, so that a wrong path shows at once. */
    Optional<Baseline> prepare() {
        output.check();
        further.values().forEach(file -> OutputOption.to(file).check());
        return Optional.ofNullable(baselineFile).map(Baseline::read);
    }

    /** Gives the exit status. */
    int write(Report report, Terminal terminal) throws IOException {
        output.write(terminal, out -> format.write(report, out, terminal.colour() && output.isStandardOutput()));
        for (var other : further.entrySet()) {
            OutputOption.to(other.getValue())
                    .write(terminal, out -> other.getKey().write(report, out, false));
        }
        warningsOn(report).forEach(terminal::warn);
        return statusOf(report);
    }

    /** For writing later, or in another process. */
    RenderedReport render(Report report, boolean colour) throws IOException {
        List<String> texts = new ArrayList<>();
        for (Format each :
                Stream.concat(Stream.of(format), further.keySet().stream()).toList()) {
            StringWriter text = new StringWriter();
            each.write(report, text, colour && output.isStandardOutput() && texts.isEmpty());
            texts.add(text.toString());
        }
        return new RenderedReport(statusOf(report), warningsOn(report), texts);
    }

    int write(RenderedReport rendered, Terminal terminal) throws IOException {
        if (output.isStandardOutput()) {
            output.write(terminal, out -> out.write(rendered.texts().get(0)));
        }
        writeFiles(rendered, terminal);
        rendered.warnings().forEach(terminal::warn);
        return rendered.status();
    }

    /** All but the main format on standard output. */
    void writeFiles(RenderedReport rendered, Terminal terminal) throws IOException {
        if (!output.isStandardOutput()) {
            output.write(terminal, out -> out.write(rendered.texts().get(0)));
        }
        Iterator<String> texts = rendered.texts().listIterator(1);
        for (Path file : further.values()) {
            OutputOption.to(file).write(terminal, out -> out.write(texts.next()));
        }
    }

    List<Path> files() {
        return Stream.concat(Stream.ofNullable(output.file), further.values().stream())
                .filter(file -> !OutputOption.to(file).isStandardOutput())
                .toList();
    }

    private boolean writesSarif() {
        return format == Format.SARIF || further.containsKey(Format.SARIF);
    }

    private List<String> warningsOn(Report report) {
        return format == Format.TEXT && output.isStandardOutput()
                ? List.of()
                : report.unjudged().stream()
                        .map(open ->
                                Phrases.count(open.merges().size(), "merge") + " could not be judged: " + open.reason())
                        .toList();
    }

    private int statusOf(Report report) {
        return failOn != FailOn.NEVER && report.reaches(Level.valueOf(failOn.name())) ? Main.FINDINGS : Main.CLEAN;
    }
}
