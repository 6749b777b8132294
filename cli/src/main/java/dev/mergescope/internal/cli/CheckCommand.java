package dev.mergescope.internal.cli;

import dev.mergescope.Analysis;
import dev.mergescope.MergescopeException;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Scope;
import dev.mergescope.internal.report.Baseline;
import dev.mergescope.internal.report.Format;
import dev.mergescope.internal.report.Report;
import dev.mergescope.rules.Level;
import dev.mergescope.rules.Rule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "check",
        description = "Report violations, conflicts and merge violations.",
        footer = {
            "  mergescope check .                            all pairs of branches of this repository",
            "  mergescope check . --into main --since 30d    recent branches against main",
            "  mergescope check history.jsonl --rules rules.cypher --versions all",
            "  mergescope check --format html -o report.html the store, as a page",
            "",
            "Exit status: 0 clean, 1 findings, 2 could not run."
        })
final class CheckCommand implements Callable<Integer> {
    enum FailOn {
        ERROR,
        WARNING,
        NOTE,
        NEVER
    }

    @ParentCommand
    MergescopeCommand parent;

    @Parameters(
            arity = "0..1",
            paramLabel = "SOURCE",
            description =
                    "A git repository or a history file; - is standard input. It leaves no store behind. Without it, the store is checked.")
    @Nullable
    String source;

    @Mixin
    ScopeOptions scope;

    @Mixin
    RuleOptions rules;

    @Option(
            names = "--only",
            paramLabel = "ANALYSIS",
            split = ",",
            order = 22,
            description = "Which of violations,conflicts,merges to run (default: all).")
    Set<Analysis> only = new LinkedHashSet<>();

    @Option(
            names = "--explain",
            order = 34,
            description = "Print the Cypher that Neo4j would run for each rule, instead of running it.")
    boolean explain;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            order = 40,
            description = "One of ${COMPLETION-CANDIDATES} (default: text).")
    Format format = Format.TEXT;

    @Mixin
    OutputOption output;

    @Option(
            names = "--fail-on",
            paramLabel = "LEVEL",
            order = 42,
            description = "The level that gives exit status 1: error (default), warning, note or never.")
    FailOn failOn = FailOn.ERROR;

    @Option(
            names = "--baseline",
            paramLabel = "FILE",
            order = 43,
            description = "Accept the findings of an earlier jsonl run, so that only new ones count.")
    @Nullable
    Path baselineFile;

    @Mixin
    GitOptions git;

    @Mixin
    StoreOptions store;

    /** What the options name, read before the slow part so that a fault in it shows at once. */
    private record Inputs(List<Rule> ownRules, Optional<Baseline> baseline) {}

    @Override
    public Integer call() throws IOException {
        Terminal terminal = parent.terminal;
        if (source != null && store.namesStore()) {
            throw new MergescopeException(
                    "check SOURCE uses no store; to keep one, run mergescope import SOURCE, then check without SOURCE");
        }
        if (Source.STANDARD_INPUT.equals(source) && rules.files.contains(Source.STANDARD_INPUT)) {
            throw new MergescopeException(
                    "the history and the rules cannot both come from standard input; give one as a file");
        }
        output.check();
        Inputs inputs = new Inputs(
                rules.read(terminal), Optional.ofNullable(baselineFile).map(Baseline::read));
        if (source == null) {
            git.refuseUnused("the store keeps those of its import");
            try (OpenStore opened = store.open(terminal)) {
                return check(opened, scope::onStore, inputs);
            }
        }
        try (Source opened = Source.open(source, git, terminal)) {
            Source.Extract extract = opened.extract(scope);
            try (OpenStore temporary = OpenStore.temporary(extract.history(), terminal)) {
                return check(temporary, extract.scope(), inputs);
            }
        }
    }

    private int check(OpenStore opened, Function<MultiVersionModel, Scope> scopeOf, Inputs inputs) throws IOException {
        Terminal terminal = parent.terminal;
        try (CheckRun run = new CheckRun(opened.stored(), scopeOf, git.kinds(), terminal)) {
            List<Rule> active = run.rules(rules, inputs.ownRules());
            if (explain) {
                output.write(terminal, out -> out.write(run.explain(active)));
                return Main.CLEAN;
            }
            Report all = run.report(
                    active, inputs.ownRules(), rules.disabled, only.isEmpty() ? EnumSet.allOf(Analysis.class) : only);
            Report report =
                    inputs.baseline().map(baseline -> baseline.applyTo(all)).orElse(all);
            output.write(terminal, out -> format.write(report, out, terminal.colour() && output.isStandardOutput()));
            if (format != Format.TEXT || !output.isStandardOutput()) {
                report.unjudged()
                        .forEach(gap -> terminal.warn(
                                Counts.of(gap.merges().size(), "merge") + " could not be judged: " + gap.reason()));
            }
            return fails(report) ? Main.FINDINGS : Main.CLEAN;
        }
    }

    /** A merge that could not be judged counts as a warning. */
    private boolean fails(Report report) {
        return switch (failOn) {
            case ERROR -> report.reaches(Level.ERROR);
            case WARNING -> report.reaches(Level.WARNING) || !report.unjudged().isEmpty();
            case NOTE -> report.reaches(Level.NOTE) || !report.unjudged().isEmpty();
            case NEVER -> false;
        };
    }
}
