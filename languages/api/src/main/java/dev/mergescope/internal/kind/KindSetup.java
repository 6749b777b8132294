package dev.mergescope.internal.kind;

import dev.mergescope.Progress;
import java.util.List;
import java.util.Map;

/**
 * What a kind is made with.
 *
 * @param settings the user's, each by its option's name, as classpath
 * @param progress hears of work that any method may start, such as a download
 * @param outside is told of each file that the kind looks for outside of the repository
 */
public record KindSetup(Map<String, List<String>> settings, Progress progress, OutsideFiles outside) {
    /** For a single run that nobody listens to. */
    public static KindSetup of(Map<String, List<String>> settings) {
        return new KindSetup(settings, warning -> {}, new OutsideFiles());
    }

    public List<String> setting(String name) {
        return settings.getOrDefault(name, List.of());
    }
}
