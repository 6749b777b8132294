package dev.mergescope.internal.xmi.extract;

import dev.mergescope.internal.kind.RuleFiles;
import java.util.ArrayList;
import java.util.List;

/** The rules that apply to the files which have been read, as Cypher. */
public final class BuiltInRules {
    private BuiltInRules() {}

    public static String of(Notes notes) {
        List<String> texts = new ArrayList<>(List.of(resource("models.cypher")));
        if (notes.mayHaveEcore()) {
            texts.add(resource("ecore.cypher"));
        }
        texts.addAll(notes.derivedRules());
        return String.join("\n", texts);
    }

    private static String resource(String name) {
        return RuleFiles.read(BuiltInRules.class, name);
    }
}
