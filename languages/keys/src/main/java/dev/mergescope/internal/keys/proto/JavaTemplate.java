package dev.mergescope.internal.keys.proto;

import dev.mergescope.internal.kind.RuleFiles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.text.StringSubstitutor;

/** The parts of {@code generated-java.txt}. */
final class JavaTemplate {
    private static final Map<String, List<String>> PARTS = new HashMap<>();

    static {
        List<String> part = new ArrayList<>();
        String text = RuleFiles.read(JavaTemplate.class, "generated-java.txt");
        for (String line :
                text.replace("${pb}.", ProtoJavaTypes.RUNTIME).lines().toList()) {
            if (line.startsWith("[")) {
                part = PARTS.computeIfAbsent(line.substring(1, line.length() - 1), name -> new ArrayList<>());
            } else if (!line.isEmpty() && !line.startsWith("#")) {
                part.add(line);
            }
        }
    }

    private JavaTemplate() {}

    /** The lines of a part with their variables filled in; none if there is no such part. */
    static Stream<String> lines(String part, Map<String, String> values) {
        return PARTS.getOrDefault(part, List.of()).stream()
                .map(new StringSubstitutor(values).setDisableSubstitutionInValues(true)::replace);
    }
}
