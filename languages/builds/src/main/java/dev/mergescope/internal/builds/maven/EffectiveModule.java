package dev.mergescope.internal.builds.maven;

import dev.mergescope.internal.builds.library.LibraryId;
import dev.mergescope.internal.builds.library.Pom;
import dev.mergescope.internal.builds.library.PomBuilder;
import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.builds.model.BuildModule.Refusal;
import dev.mergescope.internal.builds.model.CompilerFlags;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.model.Model;
import org.apache.maven.model.Profile;
import org.apache.maven.model.building.ModelProblem;

/**
 * What one effective POM says.
 *
 * @param doubts why its classpath may be another than it seems, as clauses
 * @param repackages whether its jar may hold other classes than its own
 */
record EffectiveModule(
        String path,
        LibraryId id,
        Pom pom,
        List<String> submodules,
        Code main,
        Code test,
        List<String> doubts,
        boolean repackages,
        List<Refusal> errors,
        PomInputs inputs) {
    private static final Pattern OF_MACHINE = Pattern.compile("\\$\\{(?:env|java|user|os|settings|session|maven)\\.");

    record Code(List<String> folders, CompilerFlags flags) {}

    static EffectiveModule read(PomIndex index, String path, PomBuilder builder) {
        PomInputs inputs = new PomInputs(index, path);
        Properties user = new Properties();
        user.putAll(inputs.commandLine());
        user.putAll(PluginSettings.folderProperties(BuildFiles.folderOf(path)));
        Optional<PomBuilder.Effective> effective =
                inputs.at(index, path).map(source -> builder.ofModule(source, user, id -> inputs.of(index, id)));
        List<Model> written =
                inputs.poms().stream().flatMap(pom -> index.raw(pom).stream()).toList();
        List<Refusal> errors = effective.stream()
                .flatMap(built -> built.errors().stream()
                        .filter(problem -> built.model().isEmpty()
                                || (built.missing().isEmpty() && !mayBeSupplied(problem, written))))
                .map(problem -> refusal(problem, path, index))
                .toList();
        Optional<Model> model = effective.flatMap(PomBuilder.Effective::model);
        if (model.isEmpty()) {
            Code none = new Code(List.of(), CompilerFlags.UNKNOWN);
            return new EffectiveModule(
                    path,
                    index.coordinatesOf(path).orElse(LibraryId.jar("", BuildFiles.folderOf(path), "")),
                    new Pom(List.of(), List.of(), Set.of(), true),
                    List.of(),
                    none,
                    none,
                    List.of(path + " cannot be read"),
                    false,
                    errors,
                    inputs);
        }
        PluginSettings plugins = new PluginSettings(model.get(), path);
        return new EffectiveModule(
                path,
                LibraryId.of(
                        model.get().getGroupId(),
                        model.get().getArtifactId(),
                        model.get().getVersion()),
                Pom.of(model.get(), effective.orElseThrow().missing()),
                List.copyOf(model.get().getModules()),
                plugins.main(),
                plugins.test(),
                plugins.doubts(written),
                plugins.repackages(),
                errors,
                inputs);
    }

    /** The real build has properties and active profiles that are not known here. */
    private static boolean mayBeSupplied(ModelProblem problem, List<Model> written) {
        List<Profile> profiles =
                written.stream().flatMap(pom -> pom.getProfiles().stream()).toList();
        String message = String.valueOf(problem.getMessage());
        return OF_MACHINE.matcher(message).find()
                || profiles.stream()
                        .flatMap(profile -> profile.getProperties().stringPropertyNames().stream())
                        .anyMatch(name -> message.contains("${" + name + "}"))
                || profiles.stream()
                        .flatMap(profile -> Stream.ofNullable(profile.getDependencyManagement()))
                        .flatMap(management -> management.getDependencies().stream())
                        .anyMatch(managed ->
                                message.contains(managed.getManagementKey()) || "import".equals(managed.getScope()));
    }

    private static Refusal refusal(ModelProblem problem, String path, PomIndex index) {
        String source = String.valueOf(problem.getSource());
        boolean isFatal = problem.getSeverity() == ModelProblem.Severity.FATAL;
        boolean isParent = isFatal && index.files().has(source);
        String message = String.valueOf(problem.getMessage())
                .replaceFirst("(?s)\\s*\\(position: .*", "")
                .replaceFirst("^Non-(?:parseable|readable) POM \\S*: ", "")
                .replaceAll("\\s+", " ")
                .replaceFirst("\\.$", "");
        String file = isParent ? source : path;
        if (!index.isNewer(file)) {
            return new Refusal(file, Math.max(1, problem.getLineNumber()), message, isFatal);
        }
        // The builder's lines are those of the rewritten text.
        return index.rewritten(file).isPresent()
                ? new Refusal(file, 1, message, isFatal)
                : new Refusal(file, 0, "it has parts of Maven 4's model that are not read", true);
    }

    String folder() {
        return BuildFiles.folderOf(path);
    }
}
