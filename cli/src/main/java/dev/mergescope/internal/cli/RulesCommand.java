package dev.mergescope.internal.cli;

import dev.mergescope.Origin;
import dev.mergescope.internal.comb.Combiner;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.internal.pipeline.ActiveRules;
import dev.mergescope.rules.Rule;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "rules",
        description = "Print the built-in rules, as the Cypher that they are.",
        footer = {
            "  mergescope rules --list    their names and levels",
            "  mergescope rules .         with those derived from this repository's metamodels",
            "",
            "Switch one off with check --disable RULE. A rule of yours with its name takes its place."
        })
final class RulesCommand implements Callable<Integer> {
    @ParentCommand
    MergescopeCommand parent;

    @Parameters(
            arity = "0..1",
            paramLabel = "SOURCE",
            description = "A git repository. Without it, the rules of the store, or those that need no source.")
    @Nullable
    String source;

    @Option(names = "--list", order = 10, description = "Only names, levels and messages.")
    boolean list;

    @Mixin
    GitOptions git;

    @Mixin
    StoreOptions store;

    @Override
    public Integer call() {
        Terminal terminal = parent.terminal;
        for (Rule rule : builtIn(terminal)) {
            if (list) {
                terminal.print(String.format(
                                "%-32s %-8s %s",
                                rule.name(), rule.level(), rule.message().orElse(""))
                        .strip());
            } else {
                rule.text().lines().forEach(terminal::print);
                terminal.print("");
            }
        }
        terminal.print((list ? "" : "// ") + "Also built in, without Cypher: "
                + String.join(", ", ActiveRules.withoutCypher(git.kinds())));
        return Main.CLEAN;
    }

    private List<Rule> builtIn(Terminal terminal) {
        if (source != null) {
            return builtIn(Combiner.combine(Source.of(source, git, terminal).tips())
                    .after()
                    .origin());
        }
        if (store.namesStore() || store.folder().holdsStore()) {
            try (OpenStore opened = store.open(terminal)) {
                return builtIn(opened.model().origin());
            }
        }
        return git.readOptions().choose(git.kinds()).stream()
                .flatMap(kind -> ActiveRules.builtInto(kind, Map.of()).stream())
                .toList();
    }

    private List<Rule> builtIn(Origin origin) {
        return ActiveRules.of(origin, git.kinds(), new RuleChoice(List.of(), Set.of(), Set.of()))
                .all();
    }
}
