package dev.mergescope.internal.cli;

import dev.mergescope.History;
import dev.mergescope.MergescopeException;
import dev.mergescope.history.HistoryFile;
import dev.mergescope.internal.commits.ChosenVersions;
import dev.mergescope.internal.commits.GitSource;
import dev.mergescope.internal.commits.Since;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What SOURCE names on the command line. */
sealed interface Source {
    String STANDARD_INPUT = "-";

    static Source of(String argument, GitOptions git, Terminal terminal) {
        Path path = Path.of(argument);
        if (!argument.equals(STANDARD_INPUT) && GitSource.isSource(path, git.kinds())) {
            return new Repository(path, git, terminal);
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

    /** Enough of the history to know its types and its built-in rules. */
    History tips();

    record File(History whole) implements Source {
        @Override
        public History tips() {
            return whole;
        }
    }

    record Repository(Path path, GitOptions git, Terminal terminal) implements Source {
        @Override
        public History whole() {
            return git.mergescope(terminal).history(path);
        }

        @Override
        public History tips() {
            return only(List.of("tips"));
        }

        /** Without the versions between them. */
        History only(List<String> names) {
            return sink -> {
                try (GitSource source = GitSource.open(path, git.kinds(), git.readOptions(), terminal)) {
                    ChosenVersions chosen = ChosenVersions.of(source.repository(), names, Optional.empty(), Since.EVER);
                    source.historyOf(chosen.withBasesOf(
                                    List.of(), source.repository().graph()))
                            .writeTo(sink);
                }
            };
        }

        List<String> commitsOf(String name) {
            try (GitRepository repository = GitRepository.open(path, PathFilter.ALL)) {
                return ChosenVersions.of(repository, List.of(name), Optional.empty(), Since.EVER)
                        .commits();
            }
        }
    }
}
