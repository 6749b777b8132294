package dev.mergescope.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mergescope.MergescopeException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import picocli.CommandLine;

/** The entry point, and the one place that turns a failure into a message and an exit status. */
public final class Main {
    static final int CLEAN = 0;
    static final int FINDINGS = 1;
    static final int COULD_NOT_RUN = 2;

    /** In a smaller heap, there would be no room even to say that it is full. */
    private static final long SMALLEST_HEAP = 20 << 20;

    private Main() {}

    public static void main(String[] args) {
        if (Runtime.getRuntime().maxMemory() < SMALLEST_HEAP) {
            System.err.println("error: the heap is too small to start; give a larger one, as with JAVA_OPTS=-Xmx2g");
            System.exit(COULD_NOT_RUN);
        }
        try {
            runGuarded(args);
        } catch (RuntimeException | Error unreported) {
            // Left to the JVM, this would exit with 1, which means findings.
            try (PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8)) {
                err.print("error: mergescope could not run (");
                err.print(unreported);
                err.println("); check JAVA_OPTS, the free memory and the installation");
            } finally {
                Runtime.getRuntime().halt(COULD_NOT_RUN);
            }
        }
    }

    private static void runGuarded(String[] args) {
        Terminal terminal = Terminal.ofProcess();
        ProcessGuard guard = ProcessGuard.install(terminal);
        try {
            guard.exit(run(terminal, args));
        } catch (OutOfMemoryError whileReporting) {
            guard.exitForLackOfMemory();
        }
    }

    static int run(Terminal terminal, String... args) {
        try {
            return commands(terminal).execute(args);
        } catch (RuntimeException | Error fatal) {
            return fail(terminal, fatal);
        } finally {
            terminal.clearProgress();
        }
    }

    static CommandLine parser(Object command) {
        return new CommandLine(command)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false);
    }

    private static CommandLine commands(Terminal terminal) {
        return parser(new MergescopeCommand(terminal))
                .setOut(new PrintWriter(terminal.out()))
                .setUsageHelpWidth(100)
                .setColorScheme(CommandLine.Help.defaultColorScheme(
                        terminal.colour() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF))
                .setParameterExceptionHandler((failure, given) -> fail(terminal, usageError(failure)))
                .setExecutionExceptionHandler((failure, command, parsed) -> fail(terminal, failure));
    }

    private static MergescopeException usageError(CommandLine.ParameterException failure) {
        String hint = failure instanceof CommandLine.UnmatchedArgumentException unmatched
                        && !unmatched.getSuggestions().isEmpty()
                ? "did you mean " + unmatched.getSuggestions().get(0) + "? See "
                : "see ";
        return new MergescopeException(failure.getMessage() + "; " + hint
                + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help");
    }

    private static int fail(Terminal terminal, Throwable failure) {
        terminal.fail(failure);
        return COULD_NOT_RUN;
    }
}
