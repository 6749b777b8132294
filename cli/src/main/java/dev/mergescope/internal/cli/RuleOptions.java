package dev.mergescope.internal.cli;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.history.InputFile;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.internal.parser.RuleFile;
import dev.mergescope.rules.Rule;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Option;

/** The user's rules, and which built-in ones are off. */
final class RuleOptions {

    @Option(
            names = "--rules",
            paramLabel = "FILE",
            description = "Rules in Cypher, beside the built-in ones; - is standard input. Repeatable.")
    List<String> files = new ArrayList<>();

    @Option(
            names = "--disable",
            paramLabel = "RULE",
            split = ",",
            description = "Switch a rule off; mergescope rules lists them. Repeatable.")
    Set<String> disabled = new LinkedHashSet<>();

    List<Rule> read(Terminal terminal) {
        Map<String, Rule> rules = new LinkedHashMap<>();
        for (String file : new LinkedHashSet<>(files)) {
            for (Rule rule : parse(file, terminal)) {
                if (RuleChoice.WITHOUT_CYPHER.contains(rule.name()) || rules.putIfAbsent(rule.name(), rule) != null) {
                    throw new MergescopeException(rule.internalDefinition().position() + ": the name " + rule.name()
                            + " is taken by another rule; rename this one");
                }
            }
        }
        return List.copyOf(rules.values());
    }

    private static List<Rule> parse(String file, Terminal terminal) {
        if (file.equals(Source.STANDARD_INPUT)) {
            return Rule.parseAll(InputFile.text(terminal.in(), "standard input", RuleFile.MAX_SIZE), "standard input");
        }
        String name = CommittedFiles.nameOf(file);
        try (InputStream in = InputFile.open(Path.of(file), "a rule file")) {
            return Rule.parseAll(InputFile.text(in, name, RuleFile.MAX_SIZE), name);
        } catch (IOException failure) {
            throw InputFile.unreadable(file, failure);
        }
    }
}
