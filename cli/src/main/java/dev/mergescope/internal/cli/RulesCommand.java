package dev.mergescope.internal.cli;

import dev.mergescope.Origin;
import dev.mergescope.internal.comb.Combiner;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.internal.pipeline.ActiveRules;
import dev.mergescope.rules.Rule;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "rules",
        description = "Print the built-in rules, as the Cypher that they are.",
        footer = {
            "  mergescope rules --list    their names and levels",
            "  mergescope rules .         with those derived from this repository's metamodels",
            "",
            "Switch one off with check --disable RULE. A rule of yours with its name takes its place."
        })
final class RulesCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "SOURCE",
            description = "A git repository. Without it, the rules of the store, or those that need no source.")
    Optional<String> source = Optional.empty();

    @Option(names = "--list", description = "Only names, levels and messages.")
    boolean list;

    @Mixin
    GitOptions git;

    @Mixin
    StoreOptions store;

    @Override
    public Integer call() {
        for (Rule rule : builtIn()) {
            if (list) {
                terminal()
                        .print(String.format(
                                        "%-32s %-8s %s",
                                        rule.name(),
                                        rule.level(),
                                        rule.message().orElse(""))
                                .strip());
            } else {
                rule.text().lines().forEach(terminal()::print);
                terminal().print("");
            }
        }
        terminal()
                .print((list ? "" : "// ") + "Also built in, without Cypher: "
                        + String.join(", ", ActiveRules.withoutCypher(git.kinds())));
        return Main.CLEAN;
    }

    private List<Rule> builtIn() {
        if (source.isPresent()) {
            return builtIn(
                    Combiner.combine(Source.of(source.get(), git, terminal()).tips())
                            .after()
                            .origin());
        }
        if (store.namesStore() || store.folder().holdsStore()) {
            try (OpenStore opened = store.open(terminal())) {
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
