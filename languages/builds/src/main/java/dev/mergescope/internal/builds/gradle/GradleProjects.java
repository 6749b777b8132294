package dev.mergescope.internal.builds.gradle;

import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.builds.model.BuildModule;
import dev.mergescope.internal.builds.model.BuildTool;
import dev.mergescope.internal.builds.model.CompilerFlags;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The projects of all Gradle builds of one commit or merge. */
final class GradleProjects implements BuildTool {
    private static final List<String> USUAL_TASKS =
            List.of("compileJava", "compileTestJava", "compileTestFixturesJava");
    private static final Pattern SOURCE_ROOT = Pattern.compile("/?src/(\\w)(\\w*)/java");

    private final BuildFiles files;
    private final GradleReader reader;
    private final Map<String, BuildModule> modules = new TreeMap<>();
    private final Map<String, GradleBuild> buildsByProject = new HashMap<>();
    private final Map<List<String>, GradleBuild> readForOtherTasks = new ConcurrentHashMap<>();
    private final boolean hasComposite;

    GradleProjects(BuildFiles files, GradleReader reader, GradleAnswer answer) {
        this.files = files;
        this.reader = reader;
        GradleFiles found = new GradleFiles(files, reader);
        for (String root : found.buildRoots()) {
            GradleBuild build = new GradleBuild(found, root, USUAL_TASKS).read();
            for (GradleProject project : build.projects) {
                modules.putIfAbsent(
                        project.folder,
                        AnsweredModule.of(new ProjectClasspath(build, project, reader.libraries).module(), answer));
                buildsByProject.putIfAbsent(project.folder, build);
            }
        }
        this.hasComposite = buildsByProject.values().stream().anyMatch(build -> build.isComposite);
    }

    @Override
    public Optional<BuildModule> moduleAt(String folder) {
        return Optional.ofNullable(modules.get(folder));
    }

    @Override
    public List<BuildModule> modules() {
        return List.copyOf(modules.values());
    }

    /** A build with settings of its own, as of an example, gets the rest of the repository as a published library. */
    @Override
    public String boundaryOf(BuildModule module) {
        GradleBuild build = buildOf(module);
        boolean isSeparate = !hasComposite
                && build.scripts.named(build.root.folder, "settings").isPresent()
                && build.knowsAllProjects
                && build.projects.stream().allMatch(project -> BuildFiles.isWithin(project.folder, build.root.folder));
        return isSeparate ? build.root.folder : "";
    }

    /** Scripts choose options by the task's name, so they are followed once more for the task of this source set. */
    @Override
    public CompilerFlags flagsOfOtherRoot(BuildModule module, String root) {
        Matcher sourceSet = SOURCE_ROOT.matcher(root.substring(module.folder().length()));
        if (!sourceSet.matches() || !files.textOf(module.file()).contains(sourceSet.group(1) + sourceSet.group(2))) {
            return CompilerFlags.UNKNOWN;
        }
        String task = "compile" + Character.toUpperCase(sourceSet.group(1).charAt(0)) + sourceSet.group(2) + "Java";
        String folder = buildOf(module).root.folder;
        return readForOtherTasks
                .computeIfAbsent(
                        List.of(folder, task),
                        key -> new GradleBuild(new GradleFiles(files, reader), folder, List.of(task)).read())
                .projects
                .stream()
                .filter(project -> project.folder.equals(module.folder()))
                .map(project -> project.state.compiler.flagsOf(task))
                .findFirst()
                .orElse(CompilerFlags.UNKNOWN);
    }

    /** Not if included builds supply libraries, since Gradle does not name their tasks. */
    boolean needsRunning() {
        GradleBuild top = buildsByProject.get("");
        return top != null
                && !top.isComposite
                && top.projects.stream().anyMatch(project -> !project.state.doubts.isEmpty());
    }

    private GradleBuild buildOf(BuildModule module) {
        return Objects.requireNonNull(buildsByProject.get(module.folder()));
    }
}
