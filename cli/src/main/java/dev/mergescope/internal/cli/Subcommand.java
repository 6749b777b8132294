package dev.mergescope.internal.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine;

/** A command of {@code mergescope}. It gives the exit status. */
abstract class Subcommand implements Callable<Integer> {
    @CommandLine.ParentCommand
    MergescopeCommand parent;

    /** What the command line has given this command. */
    final CommandLine.ParseResult given() {
        return parent.spec.commandLine().getParseResult().subcommand();
    }

    final Terminal terminal() {
        return parent.terminal;
    }
}
