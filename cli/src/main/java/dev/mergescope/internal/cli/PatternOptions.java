package dev.mergescope.internal.cli;

import dev.mergescope.MergescopeException;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Scope;
import dev.mergescope.internal.plugin.RuleArgument;
import dev.mergescope.rules.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** What a trend, a blame or a diff counts. */
final class PatternOptions {
    @Option(names = "--rules", paramLabel = "FILE", description = "Rules in Cypher; - is standard input. Repeatable.")
    List<String> files = new ArrayList<>();

    @Option(
            names = "--match",
            paramLabel = "CYPHER",
            description = "One pattern, as in a rule, or the name of a built-in rule.")
    Optional<String> match = Optional.empty();

    boolean isGiven() {
        return !files.isEmpty() || match.isPresent();
    }

    /** Reads them at once, so that a mistake shows before the work. Only a built-in rule has to wait for the model. */
    Function<MultiVersionModel, List<Rule>> read(Terminal terminal) {
        if (!isGiven()) {
            throw new MergescopeException(
                    "there is nothing to count; give --rules FILE, or --match 'MATCH (c:Class) RETURN c'");
        }
        RuleOptions options = new RuleOptions();
        options.files = files;
        List<Rule> own = new ArrayList<>(options.read(terminal));
        match.filter(text -> text.contains("(")).ifPresent(text -> own.addAll(Rule.parseAll(completed(text), "match")));
        return model -> {
            own.stream()
                    .flatMap(rule -> model.check(Scope.tips()).warnings(rule).stream())
                    .forEach(terminal::warn);
            return Stream.concat(
                            own.stream(),
                            match.filter(text -> !text.contains("(")).stream()
                                    .flatMap(name -> RuleArgument.read(name, model.origin()).stream()))
                    .toList();
        };
    }

    /** A bare pattern will do. */
    private static String completed(String text) {
        return (text.strip().startsWith("(") ? "MATCH " : "")
                + text
                + (text.matches("(?is).*\\bRETURN\\b.*") ? "" : "\nRETURN *");
    }
}
