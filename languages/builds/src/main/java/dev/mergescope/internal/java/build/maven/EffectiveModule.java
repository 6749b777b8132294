package dev.mergescope.internal.java.build.maven;

import dev.mergescope.internal.java.build.BuildFiles;
import dev.mergescope.internal.java.build.BuildModule.Refusal;
import dev.mergescope.internal.java.build.CompilerFlags;
import dev.mergescope.internal.java.build.library.LibraryId;
import dev.mergescope.internal.java.build.library.Pom;
import dev.mergescope.internal.java.build.library.PomBuilder;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import org.apache.maven.model.Model;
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
    record Code(List<String> folders, CompilerFlags flags) {}

    static EffectiveModule read(PomIndex index, String path, PomBuilder builder) {
        PomInputs inputs = new PomInputs(index, path);
        Properties user = new Properties();
        user.putAll(inputs.commandLine());
        user.putAll(PluginSettings.folderProperties(BuildFiles.folderOf(path)));
        Optional<PomBuilder.Effective> effective =
                inputs.at(index, path).map(source -> builder.ofModule(source, user, id -> inputs.of(index, id)));
        List<Refusal> errors = effective.stream()
                .flatMap(built -> built.errors().stream()
                        // What is not at hand may well supply what seems to be lacking.
                        .filter(problem ->
                                built.missing().isEmpty() || built.model().isEmpty()))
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
                LibraryId.jar(
                        String.valueOf(model.get().getGroupId()),
                        String.valueOf(model.get().getArtifactId()),
                        String.valueOf(model.get().getVersion())),
                Pom.of(model.get(), effective.orElseThrow().missing()),
                List.copyOf(model.get().getModules()),
                plugins.main(),
                plugins.test(),
                plugins.doubts(inputs.poms().stream()
                        .flatMap(pom -> index.raw(pom).stream())
                        .toList()),
                plugins.repackages(),
                errors,
                inputs);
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
        return new Refusal(isParent ? source : path, Math.max(1, problem.getLineNumber()), message, isFatal);
    }

    String folder() {
        return BuildFiles.folderOf(path);
    }
}
