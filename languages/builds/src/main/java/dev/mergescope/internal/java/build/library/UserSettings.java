package dev.mergescope.internal.java.build.library;

import dev.mergescope.Progress;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.maven.settings.Settings;
import org.apache.maven.settings.building.DefaultSettingsBuilderFactory;
import org.apache.maven.settings.building.DefaultSettingsBuildingRequest;
import org.apache.maven.settings.building.SettingsBuildingException;
import org.apache.maven.settings.building.SettingsProblem;

/** Reads the user's Maven settings. No message quotes them, since they hold passwords. */
final class UserSettings {
    private UserSettings() {}

    /** Nothing if they are broken. */
    static Optional<Settings> read(LibraryOptions options, Progress progress) {
        DefaultSettingsBuildingRequest request = new DefaultSettingsBuildingRequest();
        request.setUserSettingsFile(options.userSettings().toFile());
        options.globalSettings().map(Path::toFile).ifPresent(request::setGlobalSettingsFile);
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

    static Optional<Path> localRepository(LibraryOptions options, Progress progress) {
        return read(options, progress)
                .map(Settings::getLocalRepository)
                .filter(folder -> !folder.isBlank())
                .map(Path::of);
    }
}
