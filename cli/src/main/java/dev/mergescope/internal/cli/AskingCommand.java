package dev.mergescope.internal.cli;

import dev.mergescope.Analysis;
import dev.mergescope.MergescopeException;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Violation;
import dev.mergescope.internal.commits.ReadOptions;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.internal.pipeline.Places;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.internal.pipeline.TemporaryStore;
import dev.mergescope.internal.report.AnswerFormat;
import dev.mergescope.internal.report.VersionWords;
import dev.mergescope.rules.Rule;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that asks about some versions of a source, or of the store. */
abstract class AskingCommand extends Subcommand {
    static final String SOURCE =
            "A git repository or a history file. It leaves no store behind. Without it, the store is asked.";
    static final String VERSIONS =
            "all, tips, tags, or names, refs and commit ids, as in main~3, main@2026-01-31, v1..v2 or 'release/*'";

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text (default), jsonl or csv; for trend also html.")
    Optional<AnswerFormat> chosenFormat = Optional.empty();

    @Mixin
    OutputOption output;

    @Mixin
    GitOptions git;

    @Mixin
    StoreOptions store;

    /** {@code names} are those of the stored versions that the user's stand for, unless the store can tell them itself. */
    interface Answer {
        void write(VersionWords versions, List<String> names, Writer out) throws IOException;
    }

    AnswerFormat format() {
        return chosenFormat.orElse(AnswerFormat.TEXT);
    }

    /** Of a repository, only the named versions are read, unless the answer {@code needsHistory}. */
    final int answer(Optional<String> source, List<String> given, boolean needsHistory, Answer answer)
            throws IOException {
        if (format() == AnswerFormat.HTML && !(this instanceof TrendCommand)) {
            throw new MergescopeException("only trend draws a page; give --format text, jsonl or csv");
        }
        if (source.isPresent() && store.namesStore()) {
            throw new MergescopeException("with a SOURCE no store is used; leave out either it, or --store and --uri");
        }
        output.check();
        terminal().tellProgressInLines();
        if (source.isEmpty()) {
            git.refuseUnused("the store keeps those of its import");
            try (OpenStore opened = store.openWithLandings(terminal())) {
                return write(opened.model(), given, Map.of(), answer);
            }
        }
        Source read = Source.of(source.get(), git, terminal());
        try (TemporaryStore temporary = TemporaryStore.embedded()) {
            if (!(read instanceof Source.Repository repository) || given.equals(List.of("all"))) {
                return write(temporary.fill(read.whole(), terminal()), given, Map.of(), answer);
            }
            Map<String, String> asGiven = new HashMap<>();
            List<String> commits = new ArrayList<>();
            for (String name : given) {
                List<String> some = repository.commitsOf(name);
                commits.addAll(some);
                if (some.size() == 1 && !name.matches("tips|tags|.*([*?]|\\.\\.).*")) {
                    asGiven.put(some.get(0), name);
                }
            }
            return write(
                    temporary.fill(needsHistory ? read.whole() : repository.only(commits), terminal()),
                    commits,
                    asGiven,
                    answer);
        }
    }

    private int write(MultiVersionModel model, List<String> names, Map<String, String> resolved, Answer answer)
            throws IOException {
        Map<String, String> asGiven = new HashMap<>(model.namesAsGiven(names));
        asGiven.entrySet().removeIf(name -> name.getKey().equals(name.getValue()));
        asGiven.putAll(resolved);
        output.write(terminal(), out -> answer.write(new VersionWords(model, asGiven), names, out));
        return Main.CLEAN;
    }

    /** With the files and lines that a check would give. */
    final List<Violation> located(List<Violation> violations, List<Rule> rules, MultiVersionModel model) {
        return new Places(
                        Setup.of(
                                git.settings(),
                                ReadOptions.EVERYTHING,
                                new RuleChoice(rules, Set.of(), Set.of(Analysis.VIOLATIONS)),
                                TemporaryStore::embedded,
                                terminal()),
                        model)
                .of(violations);
    }

    static List<String> listed(List<String> versions, String otherwise) {
        return versions.isEmpty()
                ? List.of(otherwise)
                : List.of(String.join(",", versions).split(",", -1));
    }
}
