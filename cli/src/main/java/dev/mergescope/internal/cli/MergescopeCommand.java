package dev.mergescope.internal.cli;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.store.Encoding;
import dev.mergescope.internal.store.NearestName;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "mergescope",
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        versionProvider = MergescopeCommand.Release.class,
        description = "Tells which versions of a project, and which of their possible merges, break a rule.",
        optionListHeading = "%nOptions:%n",
        parameterListHeading = "%n",
        commandListHeading = "%nCommands:%n",
        footerHeading = "%nExamples:%n",
        footer = {
            "  mergescope forecast                      what happens when the open branches land?",
            "  mergescope watch                         keep that forecast current, on a live page",
            "  mergescope uses Cart.total               which open branches use or change it?",
            "  mergescope publish --url https://github.com/team/shop   a status on each pull request",
            "  mergescope replay --since 90d            which past landings broke the trunk?",
            "  mergescope check .                       which branches merge cleanly and still break?",
            "  mergescope check history.jsonl --rules rules.cypher --versions all",
            "  mergescope import . && mergescope check  keep a store, and read only what is new",
            "",
            "Exit status: 0 clean, 1 findings, 2 could not run."
        },
        subcommands = {
            ForecastCommand.class,
            WatchCommand.class,
            UsesCommand.class,
            McpCommand.class,
            PublishCommand.class,
            ReplayCommand.class,
            CheckCommand.class,
            QueryCommand.class,
            TrendCommand.class,
            BlameCommand.class,
            LogCommand.class,
            ImportCommand.class,
            PruneCommand.class,
            ExportCommand.class,
            DiffCommand.class,
            MergeCommand.class,
            ServeCommand.class,
            RulesCommand.class,
            StatusCommand.class,
            VerifyCommand.class
        })
final class MergescopeCommand implements Callable<Integer> {
    final Terminal terminal;

    @CommandLine.Spec
    CommandLine.Model.CommandSpec spec;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            order = 1000,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the release.")
    boolean version;

    MergescopeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        spec.commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF).lines().forEach(terminal::note);
        return Main.COULD_NOT_RUN;
    }

    @Command(
            description = "Print the completion script for bash and zsh.",
            footer = "  source <(mergescope completion)")
    void completion() throws IOException {
        terminal.out()
                .append(AutoComplete.bash("mergescope", spec.commandLine()))
                .flush();
    }

    @Command(description = "Show a command's options and examples.", footer = "  mergescope help check")
    void help(@Parameters(arity = "0..1", paramLabel = "COMMAND") @Nullable String name) {
        CommandLine top = spec.commandLine();
        CommandLine command = name == null ? top : top.getSubcommands().get(name);
        if (command == null) {
            throw new MergescopeException("unknown command \"" + name + "\""
                    + NearestName.hint(
                            String.valueOf(name), top.getSubcommands().keySet()));
        }
        command.usage(top.getOut());
    }

    static final class Release implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"mergescope " + number() + ", store format " + Encoding.FORMAT};
        }

        static String number() {
            return Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(not packaged)");
        }
    }
}
