package dev.mergescope.internal.kind;

import dev.mergescope.Progress;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * What a kind is made with.
 *
 * @param settings the user's, each by its option's name, as classpath
 * @param progress hears of work that any method may start, such as a download
 * @param outdatedIf takes a test for whether something outside of the repository, such as a library, has changed since
 *     the kind looked at it. A watch then starts afresh
 */
public record KindSetup(Map<String, List<String>> settings, Progress progress, Consumer<BooleanSupplier> outdatedIf) {
    /** For a single run that nobody listens to. */
    public static KindSetup of(Map<String, List<String>> settings) {
        return new KindSetup(settings, warning -> {}, test -> {});
    }

    public List<String> setting(String name) {
        return settings.getOrDefault(name, List.of());
    }
}
