package dev.mergescope.internal.run;

import dev.mergescope.MergescopeException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/**
 * What {@code --run} and its options say.
 *
 * @param timeout for each run
 * @param logs the folder for the logs; by default a new temporary one
 */
public record RunSettings(String command, Optional<Duration> timeout, Optional<Path> logs) {
    public RunSettings {
        if (command.isBlank()) {
            throw new MergescopeException("--run has an empty command. Give one, as in --run 'mvn verify'.");
        }
    }
}
