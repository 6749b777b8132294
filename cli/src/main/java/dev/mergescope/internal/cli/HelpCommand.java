package dev.mergescope.internal.cli;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.store.NearestName;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(name = "help", description = "Show a command's options and examples.", footer = "  mergescope help check")
final class HelpCommand implements Runnable {
    @ParentCommand
    MergescopeCommand parent;

    @Parameters(arity = "0..1", paramLabel = "COMMAND")
    @Nullable
    String name;

    @Override
    public void run() {
        CommandLine top = parent.spec.commandLine();
        CommandLine command = name == null ? top : top.getSubcommands().get(name);
        if (command == null) {
            throw new MergescopeException("unknown command \"" + name + "\""
                    + NearestName.hint(
                            String.valueOf(name), top.getSubcommands().keySet()));
        }
        command.usage(top.getOut());
    }
}
