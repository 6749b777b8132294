package dev.mergescope.internal.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "completion",
        description = "Print the completion script for bash and zsh.",
        footer = "  source <(mergescope completion)")
final class CompletionCommand implements Callable<Integer> {
    @ParentCommand
    MergescopeCommand parent;

    @Override
    public Integer call() throws IOException {
        Writer out = parent.terminal.out();
        out.write(AutoComplete.bash("mergescope", parent.spec.commandLine()));
        out.flush();
        return Main.CLEAN;
    }
}
