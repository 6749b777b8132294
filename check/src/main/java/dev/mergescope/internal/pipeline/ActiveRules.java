package dev.mergescope.internal.pipeline;

import dev.mergescope.Origin;
import dev.mergescope.internal.commits.GitOrigin;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.internal.store.NearestName;
import dev.mergescope.rules.Level;
import dev.mergescope.rules.Rule;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The rules to run on a model.
 *
 * @param builtIn those of each kind that the model has elements of
 * @param all without the disabled ones; a rule of the user's takes the place of a built-in one of its name
 */
public record ActiveRules(Map<FileKind, List<Rule>> builtIn, List<Rule> all) {
    public static ActiveRules of(Origin origin, List<FileKind> kinds, RuleChoice choice) {
        Map<FileKind, List<Rule>> builtIn = new LinkedHashMap<>();
        GitOrigin.of(origin)
                .ifPresent(git -> kinds.stream()
                        .filter(kind -> git.kindsFound().contains(kind.name()))
                        .forEach(kind -> builtIn.put(kind, builtInto(kind, git.notesOf(kind)))));
        Map<String, Rule> rules = new LinkedHashMap<>();
        Stream.concat(builtIn.values().stream().flatMap(List::stream), choice.own().stream())
                .forEach(rule -> rules.put(rule.name(), rule));
        rules.keySet().removeAll(choice.disabled());
        return new ActiveRules(builtIn, List.copyOf(rules.values()));
    }

    public static List<Rule> builtInto(FileKind kind, Map<String, String> notes) {
        String text = kind.rules(notes);
        return text.isBlank() ? List.of() : Rule.parseAll(text, "built-in " + kind.name() + " rules");
    }

    public static List<String> withoutCypher(List<FileKind> kinds) {
        return Stream.concat(
                        RuleChoice.WITHOUT_CYPHER.stream(),
                        kinds.stream().flatMap(kind -> kind.rulesWithoutCypher().stream()))
                .toList();
    }

    /** Warns of each disabled name that is no rule's. Some rules are derived from a model, and come with it. */
    public static void warnOfUnknownNames(Setup setup, Stream<Rule> ofModel) {
        if (setup.rules().disabled().isEmpty()) {
            return;
        }
        Stream<Rule> fixed = setup.kinds().stream().flatMap(kind -> builtInto(kind, Map.of()).stream());
        List<String> known = Stream.concat(
                        Stream.of(ofModel, fixed, setup.rules().own().stream())
                                .flatMap(rules -> rules)
                                .map(Rule::name),
                        withoutCypher(setup.kinds()).stream())
                .toList();
        setup.rules().disabled().stream()
                .filter(name -> !known.contains(name))
                .forEach(name -> setup.progress()
                        .warn("--disable names \"" + name + "\", which is no rule here"
                                + NearestName.hint(name, known)));
    }

    public Stream<Rule> allBuiltIn() {
        return builtIn.values().stream().flatMap(List::stream);
    }

    public Map<String, Level> levels() {
        Map<String, Level> levels = new LinkedHashMap<>();
        all.forEach(rule -> levels.put(rule.name(), rule.level()));
        return levels;
    }
}
