package dev.mergescope.internal.cli;

import dev.mergescope.Origin;
import dev.mergescope.internal.comb.Combiner;
import dev.mergescope.internal.git.GitOrigin;
import dev.mergescope.rules.Rule;
import java.util.LinkedHashMap;
import java.util.Map;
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
        for (Rule rule : RuleOptions.builtIn(texts(terminal))) {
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
                + String.join(", ", RuleOptions.WITHOUT_CYPHER));
        return Main.CLEAN;
    }

    private Map<String, String> texts(Terminal terminal) {
        if (source != null) {
            try (Source opened = Source.open(source, git, terminal)) {
                return textsOf(
                        Combiner.combine(opened.extract(new ScopeOptions()).history())
                                .after()
                                .origin(),
                        terminal);
            }
        }
        if (store.namesStore() || store.folder().holdsStore()) {
            try (OpenStore opened = store.open(terminal)) {
                return textsOf(opened.model().origin(), terminal);
            }
        }
        Map<String, String> texts = new LinkedHashMap<>();
        git.kinds().stream()
                .filter(kind -> git.models.isEmpty() || git.models.contains(kind.name()))
                .forEach(kind -> texts.put(kind.name(), kind.rules(Map.of())));
        return texts;
    }

    private Map<String, String> textsOf(Origin origin, Terminal terminal) {
        return GitOrigin.of(origin, git.kinds(), terminal)
                .map(opened -> {
                    try (opened) {
                        return opened.rules();
                    }
                })
                .orElse(Map.of());
    }
}
