package dev.mergescope.internal.builds.library;

import dev.mergescope.MergescopeException;
import dev.mergescope.Progress;
import dev.mergescope.internal.kind.KindSetup;
import dev.mergescope.internal.kind.OutsideFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.settings.Settings;
import org.apache.maven.settings.building.DefaultSettingsBuilderFactory;
import org.apache.maven.settings.building.DefaultSettingsBuildingRequest;
import org.apache.maven.settings.building.SettingsBuildingException;
import org.apache.maven.settings.building.SettingsProblem;

/**
 * Where libraries come from.
 *
 * @param mavenSettings the user's {@code settings.xml}, if it is not in its usual place
 * @param gradleHome the folder that holds Gradle's {@code caches}, if it is not the usual one
 */
public record LibraryOptions(
        boolean download, Optional<Path> mavenSettings, Optional<Path> gradleHome, OutsideFiles outside) {

    /** From the settings {@code download}, {@code maven-settings} and {@code gradle-home}. */
    public static LibraryOptions from(KindSetup setup) {
        Function<String, Optional<Path>> path =
                name -> setup.setting(name).stream().map(Path::of).findFirst();
        Optional<Path> mavenSettings = path.apply("maven-settings");
        if (mavenSettings.filter(file -> !Files.isRegularFile(file)).isPresent()) {
            throw new MergescopeException(
                    mavenSettings.get() + " of --maven-settings is no file. Name a settings.xml.");
        }
        return new LibraryOptions(
                setup.setting("download").contains("true"), mavenSettings, path.apply("gradle-home"), setup.outside());
    }

    static Path home() {
        return Path.of(System.getProperty("user.home"));
    }

    /** Nothing if they are broken. No message quotes them, since they hold passwords. */
    Optional<Settings> settings(Progress progress) {
        DefaultSettingsBuildingRequest request = new DefaultSettingsBuildingRequest();
        request.setUserSettingsFile(userSettings().toFile());
        globalSettings().map(Path::toFile).ifPresent(request::setGlobalSettingsFile);
        request.setSystemProperties(System.getProperties());
        try {
            return Optional.of(new DefaultSettingsBuilderFactory()
                    .newInstance()
                    .build(request)
                    .getEffectiveSettings());
        } catch (SettingsBuildingException e) {
            SettingsProblem problem = e.getProblems().get(e.getProblems().size() - 1);
            progress.warn("The Maven settings " + problem.getSource() + " cannot be read"
                    + (problem.getLineNumber() > 0 ? " at line " + problem.getLineNumber() : "")
                    + ", so nothing is downloaded. 'mvn validate' tells what is wrong with them.");
            return Optional.empty();
        }
    }

    private Path userSettings() {
        return outside.note(mavenSettings.orElseGet(() -> home().resolve(".m2/settings.xml")));
    }

    /** Those of the Maven installation, unless the user's are given. */
    private Optional<Path> globalSettings() {
        return Stream.of("MAVEN_HOME", "M2_HOME")
                .flatMap(name -> variable(name).stream())
                .map(folder -> outside.note(Path.of(folder, "conf", "settings.xml")))
                .filter(file -> mavenSettings.isEmpty() && Files.isRegularFile(file))
                .findFirst();
    }

    /** {@code -Dmaven.repo.local} wins over the settings, unless those are given. */
    Path localRepository(Supplier<Optional<Settings>> settings) {
        Matcher option = Pattern.compile("-Dmaven\\.repo\\.local=(\\S+)")
                .matcher(variable("MAVEN_OPTS").orElse(""));
        boolean hasSettings = Files.exists(userSettings()) || globalSettings().isPresent();
        return Optional.ofNullable(System.getProperty("maven.repo.local"))
                .or(() -> option.find() ? Optional.of(option.group(1)) : Optional.empty())
                .filter(folder -> mavenSettings.isEmpty())
                .or(() -> hasSettings ? settings.get().map(Settings::getLocalRepository) : Optional.empty())
                .filter(folder -> !folder.isBlank())
                .map(Path::of)
                .orElse(home().resolve(".m2/repository"));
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
