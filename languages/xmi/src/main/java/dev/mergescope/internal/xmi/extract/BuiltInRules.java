package dev.mergescope.internal.xmi.extract;

import dev.mergescope.internal.kind.RuleFiles;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.OwnEdges;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The rules that apply to the files which have been read, as Cypher. Each costs a query plan, so others are left out. */
public final class BuiltInRules {
    /** By the name of a tool's rule file, a type that only that tool's files have starts like this. */
    private static final Map<String, String> TYPE_PREFIXES =
            Map.of("archi", "archimate:", "bpmn", "bpmn:", "ecore", "EPackage", "uml", "uml:");

    private BuiltInRules() {}

    static List<String> filesFor(Document document) {
        return TYPE_PREFIXES.entrySet().stream()
                .filter(tool -> document.roots.stream()
                        .anyMatch(root -> root.handle.type().startsWith(tool.getValue())))
                .map(Map.Entry::getKey)
                .toList();
    }

    public static String of(Notes notes) {
        List<String> texts = new ArrayList<>(List.of(resource("models")));
        TYPE_PREFIXES.keySet().stream().sorted().filter(notes::mayNeed).forEach(name -> texts.add(resource(name)));
        rulesIn("defects").filter(rule -> notes.mayHaveDefect(nameOf(rule))).forEach(texts::add);
        texts.addAll(notes.derivedRules());
        return String.join("\n", texts);
    }

    /** The rules that no tree of XML can match, but a merge of models can. */
    public static List<String> onContainers() {
        return rulesIn("models")
                .filter(rule -> rule.contains(OwnEdges.CONTAINER))
                .toList();
    }

    private static Stream<String> rulesIn(String file) {
        return Stream.of(resource(file).split("(?=// rule: )")).filter(text -> text.startsWith("// rule: "));
    }

    private static String nameOf(String rule) {
        return rule.substring("// rule: ".length(), rule.indexOf('\n')).strip();
    }

    private static String resource(String name) {
        return RuleFiles.read(BuiltInRules.class, name + ".cypher");
    }
}
