package dev.mergescope.internal.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Version;
import dev.mergescope.internal.selector.Selectors;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * How answers about the history name a version.
 *
 * @param asGiven by a version's name, what the user has called it
 */
public record VersionWords(MultiVersionModel model, Map<String, String> asGiven) {
    private static final int LONGEST_SUBJECT = 72;

    String label(String name) {
        return asGiven.getOrDefault(name, model.version(name).label());
    }

    /** The day, the commit, its author and its subject, as far as the version has them. */
    static List<String> cells(Version version) {
        return Stream.of(
                        dayOf(version),
                        new Version(version.details().getOrDefault("commit", version.name()), List.of()).label(),
                        version.details().getOrDefault("author", ""),
                        PlainText.shortened(version.details().getOrDefault("subject", ""), LONGEST_SUBJECT))
                .filter(cell -> !cell.isEmpty() || version.details().containsKey("commit"))
                .toList();
    }

    static String dayOf(Version version) {
        return Selectors.dateIn(version.details())
                .map(date -> date.toLocalDate().toString())
                .orElse("");
    }

    static ObjectNode withDetails(ObjectNode line, Version version) {
        Stream.of("date", "author", "subject")
                .filter(version.details()::containsKey)
                .forEach(key -> line.put(key, version.details().get(key)));
        return line;
    }
}
