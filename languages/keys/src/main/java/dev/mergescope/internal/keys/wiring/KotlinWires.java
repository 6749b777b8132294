package dev.mergescope.internal.keys.wiring;

import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.wiring.Wire.Sort;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Wiring in Kotlin is not judged. It is only noticed, with the types that it names and so may supply. */
final class KotlinWires {
    static final FileParser<List<Wire>> PARSER = new FileParser.Marked<>(
            Pattern.compile("org\\.springframework|dagger\\.|\\.inject\\."), (path, text) -> wiresOf(text));

    private static final Pattern SPRING =
            Pattern.compile("@(?:Component|Service|Repository|(?:Rest)?Controller|Bean|\\w{3,7}Mapping)\\b.*");
    private static final Pattern DAGGER = Pattern.compile("@(?:Inject|Provides|Binds|Module|Component)\\b.*");
    private static final Pattern TYPE = Pattern.compile("\\b(?:dagger|\\p{Lu}\\w*)");

    private KotlinWires() {}

    private static Optional<List<Wire>> wiresOf(String text) {
        boolean isSpring = text.contains("org.springframework");
        List<String> annotations = matchesOf(isSpring ? SPRING : DAGGER, text);
        if (annotations.isEmpty()) {
            return Optional.empty();
        }
        List<String> types = matchesOf(TYPE, text);
        List<String> all = new ArrayList<>(annotations);
        all.addAll(types);
        Sort sort = isSpring ? Sort.SPRING_IN_KOTLIN : Sort.DAGGER_IN_KOTLIN;
        return Optional.of(List.of(new Wire(sort, "Kotlin " + Integer.toHexString(all.hashCode()), "", "", 1, types)));
    }

    private static List<String> matchesOf(Pattern pattern, String text) {
        return pattern.matcher(text)
                .results()
                .map(MatchResult::group)
                .distinct()
                .sorted()
                .toList();
    }
}
