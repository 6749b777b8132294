package dev.mergescope.internal.java.lombok;

import dev.mergescope.internal.java.ecj.Outliner;
import dev.mergescope.internal.java.source.Outline;

/**
 * A file's text with Lombok's members, modifiers and handlers written into it, on the lines of what they come from.
 *
 * @param complete false if Lombok may add more, as for {@code @Delegate}
 */
public record Expansion(String text, boolean complete) {
    /** For a text that parses, and its outline. */
    public static Expansion of(String path, String text, Outline outline, LombokConfig config) {
        LombokSource source = new LombokSource(text, outline, config);
        Outliner.syntaxTree(path, text, outline.dialect()).traverse(new ExpandingVisitor(source), null, false);
        return new Expansion(source.edited(), source.isComplete());
    }
}
