package dev.mergescope.internal.cli;

import dev.mergescope.History;
import dev.mergescope.MergescopeException;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Scope;
import dev.mergescope.history.HistoryFile;
import dev.mergescope.internal.git.GitSource;
import dev.mergescope.internal.git.ModelKind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** What SOURCE names on the command line. */
sealed interface Source extends AutoCloseable {
    String STANDARD_INPUT = "-";

    /** A history, and the scope that picks the user's versions from it once it is stored. */
    record Extract(History history, Function<MultiVersionModel, Scope> scope) {}

    static Source open(String argument, GitOptions git, Terminal terminal) {
        Path path = Path.of(argument);
        List<ModelKind> kinds = git.kinds();
        if (!argument.equals(STANDARD_INPUT) && GitSource.isSource(path, kinds)) {
            return new Repository(GitSource.open(path, kinds, git.readOptions(), terminal));
        }
        if (Files.isDirectory(path)) {
            throw new MergescopeException(
                    argument + " is a folder outside of any git repository; give a repository or a history file");
        }
        if (!argument.equals(STANDARD_INPUT) && Files.notExists(path)) {
            throw new MergescopeException(
                    argument + " does not exist; give the path of a git repository or a history file");
        }
        git.refuseUnused(argument + " is a history file");
        terminal.advance("Reading " + path.getFileName(), 0, 0);
        return new File(
                argument.equals(STANDARD_INPUT)
                        ? HistoryFile.read(terminal.in(), "standard input")
                        : HistoryFile.read(path));
    }

    History whole();

    /** As much of the history as a check of these versions needs. */
    Extract extract(ScopeOptions options);

    @Override
    default void close() {}

    record File(History whole) implements Source {
        @Override
        public Extract extract(ScopeOptions options) {
            return new Extract(whole, options::onStore);
        }
    }

    record Repository(GitSource git) implements Source {
        @Override
        public History whole() {
            return git.wholeHistory();
        }

        @Override
        public Extract extract(ScopeOptions options) {
            GitSource.Selection selection = git.select(options.names(), options.into(), options.since());
            return new Extract(
                    selection.history(), model -> options.complete(Scope.of(selection.versions()), selection.into()));
        }

        @Override
        public void close() {
            git.close();
        }
    }
}
