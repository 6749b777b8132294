package dev.mergescope.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.mergescope.MergescopeException;
import dev.mergescope.Version;
import dev.mergescope.internal.embedded.TemporaryFolder;
import dev.mergescope.internal.forecast.Forecaster;
import dev.mergescope.internal.forge.CiJob;
import dev.mergescope.internal.forge.ForgeProject;
import dev.mergescope.internal.forge.ForgeState;
import dev.mergescope.internal.forge.ForgeToken;
import dev.mergescope.internal.forge.Notice;
import dev.mergescope.internal.forge.Publisher;
import dev.mergescope.internal.forge.PullRequest;
import dev.mergescope.internal.forge.PullRequestForecasts;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.git.RemoteClone;
import dev.mergescope.internal.report.Report;
import dev.mergescope.result.Branch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "publish",
        description =
                "Set a status on each open pull request of a forge, and comment where there is something to mend.",
        footer = {
            "  mergescope publish --url https://github.com/team/shop --dry-run",
            "  mergescope publish /srv/shop.git --url https://git.example.org/team/shop --forge gitea",
            "",
            "The token is MERGESCOPE_TOKEN. What REPO lacks is fetched into a temporary folder.",
            "--for takes a pull request's number. In CI, that and the address are the job's.",
            "Exit status: as for forecast, and 2 if anything could not be published."
        })
final class PublishCommand extends Subcommand {
    @Option(names = "--url", paramLabel = "URL", description = "The repository's page. Only this forge gets the token.")
    Optional<String> url = Optional.empty();

    @Option(
            names = "--forge",
            paramLabel = "KIND",
            description = "github, gitlab, or gitea for Forgejo too (default: by the host's name).")
    Optional<ForgeProject.Kind> kind = Optional.empty();

    @Option(
            names = "--api",
            paramLabel = "URL",
            description = "The root of the forge's API, if it is not the usual one.")
    Optional<String> api = Optional.empty();

    @Option(
            names = "--dry-run",
            description = "Print what would be posted, in place of the forecast, and post nothing.")
    boolean dryRun;

    @Option(names = "--no-comments", description = "Only set statuses.")
    boolean noComments;

    @Option(names = "--if-permitted", description = "A token that may not write is only worth a warning.")
    boolean ifPermitted;

    @Mixin
    ForecastArguments typed;

    private @Nullable Round latest;

    /** The forecasts of one state of the forge. Its forecaster serves the next one, if the settings stay. */
    private record Round(
            ProjectFile file, ForecastArguments arguments, Forecaster forecaster, PullRequestForecasts forecasts) {}

    @Override
    public Integer call() throws IOException {
        CiJob job = (url.isPresent() ? CiJob.NONE : CiJob.of(terminal()::variable)).forRequest(typed.focus);
        ForgeProject project = url.map(address -> ForgeProject.of(address, kind, api))
                .or(job::project)
                .orElseThrow(() -> new MergescopeException(
                        "publish needs the repository's page, as in --url https://github.com/team/shop"));
        ForgeToken token = token(job);
        if (typed.worktrees) {
            throw new MergescopeException("a forge knows only what is pushed; leave out --worktrees");
        }
        typed.reporting.checkOutputs();
        ProxyVariables.install(terminal()::variable);
        terminal().tellProgressInLines();
        Optional<Path> usersClone = Optional.of(typed.repository)
                .filter(folder -> given().hasMatchedPositional(0) || GitRepository.isAround(folder));
        Consumer<String> told = text -> text.lines().forEach(dryRun ? terminal()::print : terminal()::note);
        try (TemporaryFolder folder = new TemporaryFolder();
                RemoteClone clone = new RemoteClone(
                        folder.path().resolve(project.name() + ".git"),
                        usersClone,
                        project.url() + ".git",
                        token.authorizationForGit())) {
            List<String> problems = new Publisher(
                            project,
                            token,
                            clone,
                            job,
                            new Publisher.Settings(!noComments, dryRun, ifPermitted, told),
                            terminal())
                    .publish(state -> judge(state, clone.folder(), project, job));
            int status = report(requireNonNull(latest), job);
            problems.forEach(problem -> terminal().note("error: " + problem));
            return problems.isEmpty() ? status : Main.COULD_NOT_RUN;
        } finally {
            if (latest != null) {
                latest.forecaster().close();
            }
        }
    }

    private ForgeToken token(CiJob job) {
        return terminal()
                .variable("MERGESCOPE_TOKEN")
                .map(text -> new ForgeToken(text, false))
                .or(() -> job.project()
                        .flatMap(any -> terminal().variable("CI_JOB_TOKEN"))
                        .map(text -> new ForgeToken(text, true)))
                .orElseThrow(() ->
                        new MergescopeException("publish needs a token of the forge; put it into MERGESCOPE_TOKEN"));
    }

    /** The settings are those of the default branch, whatever a pull request is for. */
    private Map<PullRequest, Notice> judge(ForgeState state, Path clone, ForgeProject project, CiJob job) {
        ProjectFile file;
        try (GitRepository files = GitRepository.open(clone, PathFilter.ALL)) {
            file = typed.config
                    .map(ProjectFile::read)
                    .orElseGet(() -> ProjectFile.in(
                            files, new Refs.NamedCommit(state.refs().head(), state.defaultCommit())));
        }
        ForecastArguments arguments = typed.with(file, given());
        UnaryOperator<Report> baseline = arguments.reporting.prepare();
        if (latest != null && !latest.file().equals(file)) {
            latest.forecaster().close();
            latest = null;
        }
        Forecaster forecaster = latest == null ? arguments.forecaster(clone, terminal()) : latest.forecaster();
        PullRequestForecasts forecasts = new PullRequestForecasts(
                forecaster,
                arguments.scope(Path.of(""), project.kind() != ForgeProject.Kind.GITHUB),
                state,
                job,
                forecast -> baseline.apply(ForecastArguments.report(
                        forecast,
                        forecaster.repository(),
                        forecast.branches().stream()
                                .filter(branch -> forecast.focus().equals(Optional.of(branch.name())))
                                .map(Branch::commit)
                                .findFirst())),
                report -> arguments.reporting.statusOf(report) != Main.CLEAN);
        latest = new Round(file, arguments, forecaster, forecasts);
        return forecasts.notices();
    }

    /** Writes the forecast for the job's own pull request, or else for the default branch. */
    private int report(Round round, CiJob job) throws IOException {
        ReportOptions reporting = round.arguments().reporting;
        Optional<PullRequest> own = round.forecasts().own();
        List<Report> reports = round.forecasts().reports();
        if (reports.isEmpty()) {
            throw new MergescopeException(own.orElseThrow().name() + ": "
                    + round.forecasts().verdict().orElseThrow());
        }
        Report first = reports.get(0);
        RenderedReport rendered = reporting.render(first, terminal().colour(), List.of());
        reporting.write(rendered, terminal(), !dryRun);
        rendered.warnings().forEach(terminal()::warn);
        Optional<String> outputs = terminal().variable("GITHUB_OUTPUT");
        if (outputs.isPresent()) {
            // Code scanning has to file the SARIF under the commit that its places are told for.
            Version trunk = first.forecast().orElseThrow().trunk();
            Files.writeString(
                    Path.of(outputs.get()),
                    "ref=" + own.map(PullRequest::ref).orElse("refs/heads/" + trunk.label()) + "\nsha="
                            + own.map(PullRequest::head).orElse(trunk.name()) + "\n",
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        }
        if (own.isEmpty() && job.own().isPresent()) {
            terminal()
                    .note("No pull request that is open and not left out goes by "
                            + job.own().get() + ".");
            return Main.CLEAN;
        }
        return reports.stream().mapToInt(reporting::statusOf).max().orElseThrow();
    }
}
