package dev.mergescope.internal.cli;

import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.report.Baseline;
import dev.mergescope.internal.report.Format;
import dev.mergescope.internal.report.Report;
import dev.mergescope.rules.Level;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How findings are written, which of them count, and which exit status they give. */
final class ReportOptions {
    enum FailOn {
        ERROR,
        WARNING,
        NOTE,
        NEVER
    }

    @Option(names = "--format", paramLabel = "FORMAT", description = "One of ${COMPLETION-CANDIDATES} (default: text).")
    Format format = Format.TEXT;

    @Mixin
    OutputOption output;

    @Option(
            names = "--also",
            paramLabel = "FORMAT=FILE",
            description = "Write another format to a file as well, as in html=report.html. Repeatable.")
    Map<Format, Path> further = new LinkedHashMap<>();

    @Option(
            names = "--fail-on",
            paramLabel = "LEVEL",
            description = "The level that gives exit status 1: error (default), warning, note or never.")
    FailOn failOn = FailOn.ERROR;

    @Option(
            names = "--baseline",
            paramLabel = "FILE",
            description = "Accept the findings of an earlier jsonl run, so that only new ones count.")
    Optional<Path> baselineFile = Optional.empty();

    @Option(
            names = "--sarif-commit",
            paramLabel = "REF",
            description =
                    "The commit that SARIF is uploaded for (default: that of --into or --for; in a forecast else HEAD).")
    Optional<String> sarifCommit = Optional.empty();

    /** The first of the defaults that the repository has, unless the user names a commit. */
    Optional<String> uploadedCommit(Supplier<Refs> known, Stream<String> defaults) {
        if (!formats().contains(Format.SARIF)) {
            return Optional.empty();
        }
        Refs refs = known.get();
        return sarifCommit
                .map(refs::resolve)
                .or(() -> defaults.flatMap(name -> refs.find(name).stream()).findFirst())
                .map(ref -> ref.commit());
    }

    /** Call it before the slow part, so that a wrong path shows at once. It gives what applies the baseline. */
    UnaryOperator<Report> prepare() {
        checkOutputs();
        return baselineFrom(Path.of(""));
    }

    void checkOutputs() {
        outputs().forEach(OutputOption::check);
    }

    UnaryOperator<Report> baselineFrom(Path workingFolder) {
        return baselineFile.isEmpty()
                ? report -> report
                : Baseline.read(workingFolder.resolve(baselineFile.get()))::applyTo;
    }

    /** Gives the exit status. */
    int write(Report report, Terminal terminal) throws IOException {
        for (int index = 0; index < formats().size(); index++) {
            outputs().get(index).write(terminal, contentOf(index, report, terminal.colour()));
        }
        warningsOn(report).forEach(terminal::warn);
        return statusOf(report);
    }

    /** For writing later, or in another process. */
    RenderedReport render(Report report, boolean colour, List<String> earlierWarnings) throws IOException {
        List<String> texts = new ArrayList<>();
        while (texts.size() < formats().size()) {
            StringWriter text = new StringWriter();
            contentOf(texts.size(), report, colour).writeTo(text);
            texts.add(text.toString());
        }
        return new RenderedReport(
                statusOf(report),
                Stream.concat(earlierWarnings.stream(), warningsOn(report)).toList(),
                texts);
    }

    /** Without {@code printing}, it leaves out the main format on standard output. */
    void write(RenderedReport rendered, Terminal terminal, boolean printing) throws IOException {
        for (int index = printing || !output.isStandardOutput() ? 0 : 1;
                index < formats().size();
                index++) {
            String text = rendered.texts().get(index);
            outputs().get(index).write(terminal, out -> out.write(text));
        }
    }

    List<Path> files() {
        return outputs().stream().flatMap(each -> each.file().stream()).toList();
    }

    private OutputOption.Content contentOf(int index, Report report, boolean colour) {
        return out -> formats().get(index).write(report, out, colour && index == 0 && output.isStandardOutput());
    }

    private List<Format> formats() {
        return Stream.concat(Stream.of(format), further.keySet().stream()).toList();
    }

    private List<OutputOption> outputs() {
        return Stream.concat(Stream.of(output), further.values().stream().map(OutputOption::to))
                .toList();
    }

    /** A text on the terminal tells these itself. */
    private Stream<String> warningsOn(Report report) {
        Stream<String> merges = report.result().unjudged().stream()
                .map(open -> Phrases.count(open.merges().size(), "merge") + " could not be judged: " + open.reason());
        Stream<String> focus = report.unjudgedFocus().stream()
                .map(branch -> branch.name() + " could not be judged: " + branch.reason());
        return format == Format.TEXT && output.isStandardOutput() ? Stream.empty() : Stream.concat(focus, merges);
    }

    int statusOf(Report report) {
        if (report.unjudgedFocus().isPresent()) {
            return Main.COULD_NOT_RUN;
        }
        return failOn != FailOn.NEVER && report.reaches(Level.valueOf(failOn.name())) ? Main.FINDINGS : Main.CLEAN;
    }
}
