package dev.mergescope.internal.java.build.library;

import dev.mergescope.MergescopeException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where libraries come from.
 *
 * @param mavenSettings the user's {@code settings.xml}, if it is not in its usual place
 * @param gradleHome the folder that holds Gradle's {@code caches}, if it is not the usual one
 */
public record LibraryOptions(boolean download, Optional<Path> mavenSettings, Optional<Path> gradleHome) {
    public static final LibraryOptions USUAL = new LibraryOptions(false, Optional.empty(), Optional.empty());

    /** From the settings {@code download}, {@code maven-settings} and {@code gradle-home}. */
    public static LibraryOptions from(Map<String, List<String>> settings) {
        Function<String, Optional<Path>> path = name ->
                settings.getOrDefault(name, List.of()).stream().map(Path::of).findFirst();
        Optional<Path> mavenSettings = path.apply("maven-settings");
        if (mavenSettings.filter(file -> !Files.isRegularFile(file)).isPresent()) {
            throw new MergescopeException(
                    mavenSettings.get() + " of --maven-settings is no file. Name a settings.xml.");
        }
        return new LibraryOptions(
                settings.getOrDefault("download", List.of()).contains("true"),
                mavenSettings,
                path.apply("gradle-home"));
    }

    static Path home() {
        return Path.of(System.getProperty("user.home"));
    }

    Path userSettings() {
        return mavenSettings.orElseGet(() -> home().resolve(".m2/settings.xml"));
    }

    /** Those of the Maven installation, unless the user's are given. */
    Optional<Path> globalSettings() {
        return Stream.of("MAVEN_HOME", "M2_HOME")
                .flatMap(name -> variable(name).stream())
                .map(folder -> Path.of(folder, "conf", "settings.xml"))
                .filter(file -> mavenSettings.isEmpty() && Files.isRegularFile(file))
                .findFirst();
    }

    /** The local repository that {@code -Dmaven.repo.local} names, unless settings are given. */
    Optional<Path> localRepository() {
        Matcher option = Pattern.compile("-Dmaven\\.repo\\.local=(\\S+)")
                .matcher(variable("MAVEN_OPTS").orElse(""));
        return Optional.ofNullable(System.getProperty("maven.repo.local"))
                .or(() -> option.find() ? Optional.of(option.group(1)) : Optional.empty())
                .filter(folder -> mavenSettings.isEmpty())
                .map(Path::of);
    }

    Path usualRepository() {
        return home().resolve(".m2/repository");
    }

    Path gradleCache() {
        return gradleHome
                .or(() -> variable("GRADLE_USER_HOME").map(Path::of))
                .orElseGet(() -> home().resolve(".gradle"))
                .resolve("caches/modules-2/files-2.1");
    }

    private static Optional<String> variable(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank());
    }
}
