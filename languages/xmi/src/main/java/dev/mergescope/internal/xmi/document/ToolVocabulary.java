package dev.mergescope.internal.xmi.document;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.kind.RuleFiles;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The lists in {@code vocabulary.txt}. They stand in for the tools' own metamodels, which no repository has. */
public final class ToolVocabulary {
    private static final Map<String, String> LISTS = Pattern.compile("\\[(.+)]([^#]*)")
            .matcher(RuleFiles.read(ToolVocabulary.class, "vocabulary.txt"))
            .results()
            .collect(Collectors.toMap(list -> list.group(1), list -> list.group(2)));

    private ToolVocabulary() {}

    public static Set<String> words(String list) {
        return Set.of(requireNonNull(LISTS.get(list), list).strip().split("\\s+"));
    }

    /** Each word is a key and a value, with an equals sign between them. */
    static Map<String, String> pairs(String list) {
        return words(list).stream()
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }
}
