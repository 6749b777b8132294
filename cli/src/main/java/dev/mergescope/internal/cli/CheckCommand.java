package dev.mergescope.internal.cli;

import dev.mergescope.Check;
import dev.mergescope.MergescopeException;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Scope;
import dev.mergescope.internal.commits.GitOrigin;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.internal.pipeline.ActiveRules;
import dev.mergescope.internal.pipeline.TemporaryStore;
import dev.mergescope.internal.report.CommitLookup;
import dev.mergescope.internal.report.Report;
import dev.mergescope.repository.CheckOptions;
import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.CheckResult;
import dev.mergescope.rules.Rule;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
final class CheckCommand extends Subcommand {

    @Parameters(
            arity = "0..1",
            paramLabel = "SOURCE",
            description =
                    "A git repository or a history file; - is standard input. It leaves no store behind. Without it, the store is checked.")
    Optional<String> source = Optional.empty();

    @Mixin
    ScopeOptions scope;

    @Mixin
    RuleOptions rules;

    @Option(
            names = "--explain",
            description = "Print the Cypher that Neo4j would run for each rule, instead of running it.")
    boolean explain;

    @Mixin
    ReportOptions reporting;

    @Mixin
    GitOptions git;

    @Mixin
    StoreOptions store;

    @Override
    public Integer call() throws IOException {
        if (source.isPresent() && store.namesStore()) {
            throw new MergescopeException(
                    "check SOURCE uses no store; to keep one, run mergescope import SOURCE, then check without SOURCE");
        }
        if (source.equals(Optional.of(Source.STANDARD_INPUT)) && rules.files.contains(Source.STANDARD_INPUT)) {
            throw new MergescopeException(
                    "the history and the rules cannot both come from standard input; give one as a file");
        }
        UnaryOperator<Report> baseline = reporting.prepare();
        List<Rule> own = rules.read(terminal());
        Mergescope mergescope = git.mergescope(terminal()).rules(own).disable(rules.disabled);
        CheckOptions options = scope.checkOptions();
        if (source.isEmpty()) {
            git.refuseUnused("the store keeps those of its import");
            try (OpenStore opened = store.open(terminal())) {
                MultiVersionModel model = opened.model();
                return explain
                        ? explain(model, own)
                        : print(
                                mergescope.check(model, options),
                                baseline,
                                GitOrigin.of(model.origin()).flatMap(GitOrigin::reopen));
            }
        }
        Source given = Source.of(source.get(), git, terminal());
        if (explain) {
            try (TemporaryStore temporary = TemporaryStore.embedded()) {
                return explain(temporary.fill(given.tips(), terminal()), own);
            }
        }
        return given instanceof Source.Repository repository
                ? print(
                        mergescope.check(repository.path(), options),
                        baseline,
                        Optional.of(GitRepository.open(repository.path(), PathFilter.ALL)))
                : print(mergescope.check(given.whole(), options), baseline, Optional.empty());
    }

    private int print(CheckResult result, UnaryOperator<Report> baseline, Optional<GitRepository> repository)
            throws IOException {
        try (GitRepository files = repository.orElse(null)) {
            CommitLookup commits = files == null
                    ? CommitLookup.NONE
                    : CommitLookup.in(files, reporting.uploadedCommit(() -> new Refs(files), scope.into.stream()));
            return reporting.write(baseline.apply(Report.of(result, commits)), terminal());
        }
    }

    private int explain(MultiVersionModel model, List<Rule> own) throws IOException {
        List<Rule> active = ActiveRules.of(model.origin(), git.kinds(), new RuleChoice(own, rules.disabled, Set.of()))
                .all();
        if (active.isEmpty()) {
            throw new MergescopeException("there is no rule to explain; give some with --rules FILE");
        }
        Check check = model.check(Scope.tips());
        active.stream()
                .filter(own::contains)
                .flatMap(rule -> check.warnings(rule).stream())
                .forEach(terminal()::warn);
        reporting.output.write(
                terminal(), out -> out.write(active.stream().map(check::explain).collect(Collectors.joining("\n"))));
        return Main.CLEAN;
    }
}
