package dev.mergescope.internal.kotlin;

import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A Kotlin file without the code that no other file depends on.
 *
 * @param header its annotations and its package
 * @param imports each with the name that it brings, which is empty for a wildcard
 * @param extended the names among the supertypes of its classes, those within code too
 */
public record KotlinOutline(
        String header, List<Part> imports, List<Part> parts, List<KotlinSignature> signatures, Set<String> extended) {
    private static final Pattern QUOTED_NAME = Pattern.compile("(?<=`)[^`\\r\\n]+(?=`)");
    private static final Pattern PLAIN_WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");

    /** When the compiler needs a declaration, although no code names it. */
    enum Need {
        WHEN_NAMED,
        /** It is abstract, or may implement what is. */
        WHEN_EXTENDED,
        /** Like a constructor, an operator or an enum's entry. */
        ALWAYS
    }

    /**
     * A declaration, as Kotlin.
     *
     * @param text for a class, all but its members
     * @param references the names that the text uses
     */
    record Part(
            String name,
            String text,
            Need need,
            Set<String> references,
            Set<String> supertypes,
            boolean isSealed,
            List<Part> members) {}

    /** The first call loads the compiler. */
    public static KotlinOutline of(String source) {
        try {
            return new KotlinOutliner(source).outline();
        } catch (StackOverflowError tooDeep) {
            // The compiler gets all of it, and only the merges that need it are unjudged if that fails too.
            return new KotlinOutline(source, List.of(), List.of(), List.of(), Set.of());
        }
    }

    /** Its imports of whole packages, as they are written. */
    public Set<String> wildcards() {
        return imports.stream()
                .map(Part::text)
                .filter(text -> text.endsWith("*"))
                .collect(Collectors.toSet());
    }

    /** Also those in strings and comments. */
    public static Set<String> wordsIn(String text) {
        return Stream.of(PLAIN_WORD, QUOTED_NAME)
                .flatMap(pattern -> pattern.matcher(text).results())
                .map(MatchResult::group)
                .collect(Collectors.toSet());
    }
}
