package dev.mergescope.internal.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine;

/** A command of {@code mergescope}. It gives the exit status. */
abstract class Subcommand implements Callable<Integer> {
    @CommandLine.ParentCommand
    MergescopeCommand parent;

    final Terminal terminal() {
        return parent.terminal;
    }
}
