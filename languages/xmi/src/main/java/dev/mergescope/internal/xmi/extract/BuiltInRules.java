package dev.mergescope.internal.xmi.extract;

import dev.mergescope.internal.kind.RuleFiles;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.rules.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The rules that apply to the files which have been read, as Cypher. */
public final class BuiltInRules {
    /** By the name of a tool's rule file, a type that only that tool's files have starts like this. */
    private static final Map<String, String> TYPE_PREFIXES =
            Map.of("archi", "archimate:", "bpmn", "bpmn:", "ecore", "EPackage", "uml", "uml:");

    private static final Pattern WORD = Pattern.compile("`[^`]+`|\\w+");

    private BuiltInRules() {}

    public static List<String> filesFor(Document document) {
        return TYPE_PREFIXES.entrySet().stream()
                .filter(tool -> document.roots.stream()
                        .anyMatch(root -> root.handle.type().startsWith(tool.getValue())))
                .map(Map.Entry::getKey)
                .toList();
    }

    public static String of(Notes notes) {
        List<String> texts = new ArrayList<>(List.of(resource("models.cypher")));
        TYPE_PREFIXES.keySet().stream()
                .sorted()
                .filter(notes::mayNeed)
                .forEach(name -> texts.add(resource(name + ".cypher")));
        texts.addAll(notes.derivedRules());
        return String.join("\n", texts);
    }

    /** At least the types, edges and attributes that it names. */
    public static Set<String> wordsOf(Rule rule) {
        return WORD.matcher(rule.text())
                .results()
                .map(word -> word.group().replace("`", ""))
                .collect(Collectors.toSet());
    }

    private static String resource(String name) {
        return RuleFiles.read(BuiltInRules.class, name);
    }
}
