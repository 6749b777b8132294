package dev.mergescope.internal.builds.gradle;

import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.kind.BuildLogic;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What Gradle itself has said of the trunk's source sets. */
public record GradleAnswer(List<Described> sourceSets) {

    public static final GradleAnswer NONE = new GradleAnswer(List.of());

    /**
     * One source set.
     *
     * @param project its folder
     * @param sees the folders of the other source sets on its classpath
     */
    public record Described(
            String project,
            String script,
            String name,
            List<String> folders,
            List<String> sees,
            String release,
            String source,
            List<String> arguments) {}

    /** Whether a change to the file can change the answer. Plugins often read properties, and files under {@code gradle}. */
    public static boolean restsOn(String path) {
        return BuildLogic.isCode(path)
                || (BuildFiles.isBuildFile(path) && !path.endsWith("pom.xml"))
                || (path.endsWith(".properties") && !path.contains("src/") && !path.contains("gradle/wrapper/"))
                || (path.startsWith("gradle/") && !path.startsWith("gradle/wrapper/"));
    }

    /**
     * The part that still holds once some of those files have changed. A project's script bears on it, on those below it
     * and on those that see them. A catalog names no project, but may give the release.
     */
    public GradleAnswer after(Set<String> changed) {
        Set<String> scripts = changed.stream()
                .filter(path -> !path.endsWith(".versions.toml"))
                .collect(Collectors.toSet());
        List<Described> edited = sourceSets.stream()
                .filter(set -> scripts.contains(set.script()))
                .toList();
        if (!edited.stream().map(Described::script).toList().containsAll(scripts)) {
            return NONE;
        }
        Set<String> stale = sourceSets.stream()
                .filter(set -> edited.stream().anyMatch(above -> BuildFiles.isWithin(set.project(), above.project())))
                .flatMap(set -> set.folders().stream())
                .collect(Collectors.toSet());
        return new GradleAnswer(sourceSets.stream()
                .filter(set -> Collections.disjoint(set.folders(), stale) && Collections.disjoint(set.sees(), stale))
                .map(set -> scripts.size() == changed.size()
                        ? set
                        : new Described(
                                set.project(),
                                set.script(),
                                set.name(),
                                set.folders(),
                                set.sees(),
                                "",
                                "",
                                set.arguments()))
                .toList());
    }
}
