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
import java.util.Set;
import java.util.stream.Collectors;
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
                        .filter(kind ->
                                git.kindsFound().contains(kind.descriptor().name()))
                        .forEach(kind -> builtIn.put(kind, builtInto(kind, git.notesOf(kind)))));
        Map<String, Rule> own = new LinkedHashMap<>();
        choice.own().forEach(rule -> own.put(rule.name(), rule));
        Stream<Rule> kept =
                builtIn.values().stream().flatMap(List::stream).filter(rule -> !own.containsKey(rule.name()));
        return new ActiveRules(
                builtIn,
                Stream.concat(kept, own.values().stream())
                        .filter(rule -> !choice.disabled().contains(rule.name()))
                        .toList());
    }

    public static List<Rule> builtInto(FileKind kind, Map<String, String> notes) {
        String text = kind.rules(notes);
        return text.isBlank()
                ? List.of()
                : Rule.parseAll(text, "built-in " + kind.descriptor().name() + " rules");
    }

    public static List<String> withoutCypher(List<FileKind> kinds) {
        return Stream.concat(
                        RuleChoice.WITHOUT_CYPHER.stream(),
                        kinds.stream().flatMap(kind -> kind.descriptor().validatorRules().stream()))
                .toList();
    }

    /** Warns of each disabled name that is no rule's. Some rules are derived from a model, and come with it. */
    public static void warnOfUnknownNames(Setup setup, Stream<String> ofModel) {
        if (setup.rules().disabled().isEmpty()) {
            return;
        }
        Stream<Rule> fixed = setup.kinds().stream().flatMap(kind -> builtInto(kind, Map.of()).stream());
        List<String> known = Stream.of(
                        ofModel,
                        Stream.concat(fixed, setup.rules().own().stream()).map(Rule::name),
                        withoutCypher(setup.kinds()).stream())
                .flatMap(names -> names)
                .toList();
        setup.rules().disabled().stream()
                .filter(name -> !known.contains(name))
                .forEach(name -> setup.progress()
                        .warn("--disable names \"" + name + "\", which is no rule here"
                                + NearestName.hint(name, known)));
    }

    /** The kind's built-in rules that are switched on. */
    List<Rule> of(FileKind kind) {
        return builtIn.getOrDefault(kind, List.of()).stream()
                .filter(all::contains)
                .toList();
    }

    /** The user's. */
    List<Rule> own() {
        Set<Rule> ofKinds = allBuiltIn().collect(Collectors.toSet());
        return all.stream().filter(rule -> !ofKinds.contains(rule)).toList();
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
