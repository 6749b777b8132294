package dev.mergescope.internal.pattern;

import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A rule's message, in which {@code {c}} stands for an id and {@code {c.name}} for an attribute. */
public record MessageTemplate(String text) {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([\\p{L}_][\\p{L}\\p{N}_]*+)(?:\\.([^{}]++))?}");

    public record Placeholder(String variable, @Nullable String attribute) {}

    public List<Placeholder> placeholders() {
        return PLACEHOLDER
                .matcher(text)
                .results()
                .map(MessageTemplate::placeholder)
                .toList();
    }

    public String fill(Function<Placeholder, String> values) {
        return PLACEHOLDER
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(values.apply(placeholder(found))));
    }

    private static Placeholder placeholder(MatchResult found) {
        return new Placeholder(found.group(1), found.group(2));
    }
}
