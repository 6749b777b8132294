package dev.mergescope.internal.cli;

import dev.mergescope.internal.watch.WarmForecasts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** A command that a running watch or server can answer from what it knows. */
abstract class WarmCommand extends Subcommand {
    /** What the command line gives, without the project's file. */
    abstract ForecastArguments typed();

    /** Who asks, and with which options, those of the project's file included. */
    record Asker(ForecastArguments arguments, Path workingFolder, Path workTree, boolean colour) {}

    /** The warnings are those that the kinds have given so far. */
    abstract RenderedReport answer(WarmForecasts forecasts, Asker asker, Supplier<List<String>> warnings)
            throws IOException;

    /** The command's name and all after it. */
    final List<String> commandLine() {
        List<String> all = parent.spec.commandLine().getParseResult().originalArgs();
        return all.subList(all.indexOf(given().commandSpec().name()), all.size());
    }
}
