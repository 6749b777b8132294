package dev.mergescope.internal.cli;

import dev.mergescope.internal.history.InputFile;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What two runs must agree in, for one to take the other's verdict on a merge: the program, its JDK and its options. */
final class JudgingSettings {
    private static final Pattern SETTINGS_OF_LIBRARIES_AND_GIT =
            Pattern.compile("MAVEN_HOME|MAVEN_OPTS|M2_HOME|GRADLE_USER_HOME|HOME|XDG_CONFIG_HOME|GIT_CONFIG_GLOBAL");

    private JudgingSettings() {}

    /** Nothing if an input is a pipe, as of {@code <(...)}, which can be read only once. */
    static Optional<List<String>> of(ForecastArguments arguments) {
        if (Stream.concat(arguments.rules.files.stream().map(Path::of), arguments.reporting.baselineFile.stream())
                .anyMatch(file -> !Files.isRegularFile(file) || file.startsWith("/dev") || file.startsWith("/proc"))) {
            return Optional.empty();
        }
        GitOptions git = arguments.git;
        List<String> settings = new ArrayList<>();
        Stream.of(
                        git.models,
                        git.include,
                        git.exclude,
                        git.download,
                        git.teamKeys,
                        new TreeSet<>(arguments.rules.disabled))
                .forEach(option -> settings.add(option.toString()));
        for (String file : arguments.rules.files) {
            try {
                settings.add(Files.readString(Path.of(file), StandardCharsets.ISO_8859_1));
            } catch (IOException failure) {
                throw InputFile.unreadable(file, failure);
            }
        }
        Stream.of(git.classpath, git.metamodels, git.mavenSettings, List.of(System.getProperty("java.class.path")))
                .forEach(paths -> settings.add(stampOf(paths)));
        Stream.of("java.home", "java.runtime.version", "user.home", "maven.repo.local")
                .forEach(name -> settings.add(String.valueOf(System.getProperty(name))));
        new TreeMap<>(System.getenv()).forEach((name, value) -> {
            if (SETTINGS_OF_LIBRARIES_AND_GIT.matcher(name).matches()) {
                settings.add(name + "=" + value);
            }
        });
        return Optional.of(settings);
    }

    /** It changes with any file at or below the paths. */
    private static String stampOf(List<String> paths) {
        StringBuilder stamp = new StringBuilder();
        Deque<File> open = paths.stream()
                .flatMap(entries -> Stream.of(entries.split(File.pathSeparator)))
                .filter(entry -> !entry.isBlank())
                .map(entry -> Path.of(entry.strip().replaceFirst("\\*$", "."))
                        .toAbsolutePath()
                        .normalize()
                        .toFile())
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (!open.isEmpty()) {
            File file = open.remove();
            File[] children = file.listFiles();
            if (children == null) {
                stamp.append(file + " " + file.length() + " " + file.lastModified() + "\n");
            } else {
                Stream.of(children).sorted().forEach(open::add);
            }
        }
        return stamp.toString();
    }
}
