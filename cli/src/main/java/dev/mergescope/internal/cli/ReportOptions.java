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
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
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
        if (format != Format.SARIF && !further.containsKey(Format.SARIF)) {
            return Optional.empty();
        }
        Refs refs = new Refs(repository);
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
        if (format != Format.TEXT || !output.isStandardOutput()) {
            report.unjudged()
                    .forEach(open -> terminal.warn(
                            Phrases.count(open.merges().size(), "merge") + " could not be judged: " + open.reason()));
        }
        return failOn != FailOn.NEVER && report.reaches(Level.valueOf(failOn.name())) ? Main.FINDINGS : Main.CLEAN;
    }
}
