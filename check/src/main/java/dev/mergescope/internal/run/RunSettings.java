package dev.mergescope.internal.run;

import dev.mergescope.MergescopeException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * What {@code --run}, {@code --checks} and their options say.
 *
 * @param asksBuildTool whether the trunk's build may be configured, to learn what reading its scripts does not tell
 * @param timeout for each run
 * @param logs the folder for the logs; by default a new temporary one
 */
public record RunSettings(
        Optional<String> command,
        boolean asksBuildTool,
        List<Checker> checkers,
        Optional<Duration> timeout,
        Optional<Path> logs) {
    public RunSettings {
        if (command.filter(String::isBlank).isPresent()) {
            throw new MergescopeException("--run has an empty command. Give one, as in --run 'mvn verify'.");
        }
    }
}
