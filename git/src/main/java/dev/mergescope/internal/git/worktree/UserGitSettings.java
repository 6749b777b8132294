package dev.mergescope.internal.git.worktree;

import dev.mergescope.MergescopeException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.storage.file.FileBasedConfig;
import org.eclipse.jgit.util.FS;

/** The user's own git settings that decide what {@code git add} takes. For committed files none of them matters. */
final class UserGitSettings {
    private static final String CORE = "core";

    private UserGitSettings() {}

    /** Fills in, in memory, those that the repository leaves open. */
    static void applyTo(Config repository) throws IOException {
        Path home = Path.of(variable("HOME").orElseGet(() -> System.getProperty("user.home")));
        Path xdg = variable("XDG_CONFIG_HOME")
                .map(Path::of)
                .orElse(home.resolve(".config"))
                .resolve("git");
        Map<String, String> settings = new HashMap<>(Map.of(
                "excludesFile", xdg.resolve("ignore").toString(),
                "attributesFile", xdg.resolve("attributes").toString(),
                // The installer of Git for Windows sets it for the whole system.
                "autocrlf", String.valueOf(File.separatorChar == '\\')));
        List<Config> configs = new ArrayList<>();
        for (Path file : variable("GIT_CONFIG_GLOBAL")
                .map(given -> List.of(Path.of(given)))
                .orElse(List.of(xdg.resolve("config"), home.resolve(".gitconfig")))) {
            configs.add(read(file));
        }
        configs.add(repository);
        configs.forEach(config -> settings.replaceAll(
                (key, earlier) -> Objects.requireNonNullElse(config.getString(CORE, null, key), earlier)));
        settings.forEach((key, value) ->
                repository.setString(CORE, null, key, value.startsWith("~/") ? home + value.substring(1) : value));
    }

    private static Config read(Path file) throws IOException {
        FileBasedConfig config = new FileBasedConfig(file.toFile(), FS.DETECTED);
        try {
            if (Files.isRegularFile(file)) {
                config.load();
            }
            return config;
        } catch (ConfigInvalidException invalid) {
            throw new MergescopeException(file + " is no valid git configuration. Mend it.", invalid);
        }
    }

    private static Optional<String> variable(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty());
    }
}
