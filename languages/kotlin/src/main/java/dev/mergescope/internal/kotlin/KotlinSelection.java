package dev.mergescope.internal.kotlin;

import dev.mergescope.internal.kotlin.KotlinOutline.Need;
import dev.mergescope.internal.kotlin.KotlinOutline.Part;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Picks the declarations of outlines that some code can depend on. The compiler checks all that it is given, and most of a
 * project has no bearing on one file. What is picked can make more needed, so pick again until the size stays.
 */
public final class KotlinSelection {
    private static final Pattern INTERNAL = Pattern.compile("(?<![.\\w])internal(?=\\s+[a-z@])");

    private final Set<String> named = new HashSet<>();
    private final Set<String> extended = new HashSet<>();
    private final Set<String> sealed = new HashSet<>();

    /**
     * What is picked of one file.
     *
     * @param words the names that it uses
     */
    public record Picked(String text, Set<String> words, boolean hasSealed) {
        /** The text as another module sees it. */
        public String withoutInternals() {
            return INTERNAL.matcher(text).replaceAll("private");
        }
    }

    public void need(Collection<String> names, Collection<String> supertypes) {
        named.addAll(names);
        extended.addAll(supertypes);
    }

    /** For a file that is compiled whole, whose sealed types may have cases in others. */
    public void needAllOf(KotlinOutline outline, Set<String> words) {
        need(words, outline.extended());
        outline.signatures().stream()
                .filter(signature -> signature.is(KotlinSignature.Trait.SEALED))
                .forEach(signature -> sealed.add(signature.name()));
    }

    public int size() {
        return named.size() + extended.size() + sealed.size();
    }

    public Picked pick(KotlinOutline outline) {
        StringBuilder body = new StringBuilder();
        Set<String> words = new HashSet<>();
        write(outline.parts(), false, body, words);
        named.addAll(words);
        StringBuilder text = new StringBuilder(outline.header());
        for (Part statement : outline.imports()) {
            if (statement.need() == Need.ALWAYS || words.contains(statement.name())) {
                text.append('\n').append(statement.text());
                words.addAll(statement.references());
            }
        }
        named.addAll(words);
        return new Picked(text.append('\n').append(body).toString(), words, body.indexOf("sealed") >= 0);
    }

    private void write(List<Part> parts, boolean isExtended, StringBuilder text, Set<String> words) {
        for (Part part : parts) {
            if (isNeeded(part, isExtended)) {
                text.append(part.text());
                words.addAll(part.references());
                if (part.isSealed()) {
                    sealed.add(part.name());
                }
                if (extended.contains(part.name())) {
                    extended.addAll(part.supertypes());
                }
                if (!part.members().isEmpty()) {
                    text.append(" {\n");
                    write(part.members(), extended.contains(part.name()), text, words);
                    text.append('}');
                }
                text.append('\n');
            }
        }
    }

    private boolean isNeeded(Part part, boolean inExtended) {
        return part.need() == Need.ALWAYS
                || named.contains(part.name())
                || (inExtended && part.need() == Need.WHEN_EXTENDED)
                || holdsCase(part);
    }

    private boolean holdsCase(Part part) {
        return !Collections.disjoint(part.supertypes(), sealed)
                || part.members().stream().anyMatch(this::holdsCase);
    }
}
