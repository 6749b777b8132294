package dev.mergescope.internal.builds.maven;

import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.builds.model.CompilerFlags;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.maven.artifact.versioning.ComparableVersion;
import org.apache.maven.model.Model;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginContainer;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.model.Profile;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** What the plugins of an effective POM say of its source folders and its compiler. */
record PluginSettings(Model model, String path) {
    /** Stands for the top of the repository, which is in no folder. */
    private static final String TOP = "/repository";

    private static final String COMPILER = "maven-compiler-plugin";
    private static final Set<String> REPACKAGING =
            Set.of("maven-shade-plugin", "maven-assembly-plugin", "jarjar-maven-plugin", "proguard-maven-plugin");

    static Map<String, String> folderProperties(String folder) {
        String base = TOP + "/" + folder;
        return Map.of("basedir", base, "project.basedir", base, "maven.multiModuleProjectDirectory", TOP);
    }

    EffectiveModule.Code main() {
        return new EffectiveModule.Code(folders(model.getBuild().getSourceDirectory(), "add-source"), flags(false));
    }

    EffectiveModule.Code test() {
        return new EffectiveModule.Code(
                folders(model.getBuild().getTestSourceDirectory(), "add-test-source"), flags(true));
    }

    private List<String> folders(String declared, String goal) {
        Stream<String> added = plugin("build-helper-maven-plugin").stream()
                .flatMap(plugin -> plugin.getExecutions().stream()
                        .filter(execution -> execution.getGoals().contains(goal))
                        .flatMap(execution -> values(configuration(plugin, Optional.of(execution)), "sources")));
        return Stream.concat(Stream.of(declared), added)
                .map(folder -> folder.startsWith(TOP)
                        ? BuildFiles.resolve("", folder.substring(TOP.length()))
                        : BuildFiles.resolve(BuildFiles.folderOf(path), folder))
                .distinct()
                .toList();
    }

    /** {@code written} are the POMs of the repository that went into this one. */
    List<String> doubts(List<Model> written) {
        List<String> doubts = new ArrayList<>();
        if (Stream.of(main(), test())
                .flatMap(set -> set.folders().stream())
                .anyMatch(folder -> folder.contains("${"))) {
            doubts.add(path + " has a source folder with a property that no POM defines");
        }
        if (model.getPackaging().startsWith("eclipse-") || unpacks()) {
            doubts.add(path + " has a plugin that brings classes of its own choice");
        }
        if (written.stream().flatMap(pom -> pom.getProfiles().stream()).anyMatch(PluginSettings::goesByFiles)) {
            doubts.add(path + " has dependencies in a profile that a file activates");
        }
        return doubts;
    }

    private static boolean goesByFiles(Profile profile) {
        return profile.getActivation() != null
                && profile.getActivation().getFile() != null
                && !profile.getDependencies().isEmpty();
    }

    private boolean unpacks() {
        return plugin("maven-dependency-plugin").stream()
                .flatMap(plugin -> plugin.getExecutions().stream())
                .filter(execution -> execution.getGoals().stream().anyMatch(goal -> goal.startsWith("unpack")))
                .anyMatch(execution -> String.valueOf(execution.getConfiguration())
                        .matches("(?s).*<outputDirectory>[^<]*(?:classes|generated|src).*"));
    }

    boolean repackages() {
        return model.getBuild().getPlugins().stream()
                .anyMatch(plugin -> (REPACKAGING.contains(plugin.getArtifactId())
                                && !plugin.getExecutions().isEmpty())
                        || String.valueOf(plugin.getConfiguration()).contains("Embed-Dependency"));
    }

    private CompilerFlags flags(boolean forTests) {
        // The life cycle runs the compiler although no POM lists it.
        Optional<Plugin> plugin = plugin(COMPILER)
                .or(() -> Optional.ofNullable(model.getBuild().getPluginManagement())
                        .flatMap(managed -> named(managed, COMPILER)));
        String goal = forTests ? "testCompile" : "compile";
        List<PluginExecution> executions = plugin.stream()
                .flatMap(found -> found.getExecutions().stream())
                .filter(execution -> execution.getId().equals("default-" + goal)
                        || execution.getGoals().contains(goal))
                .toList();
        Optional<PluginExecution> standard = executions.stream()
                .filter(execution -> execution.getId().equals("default-" + goal))
                .findFirst();
        boolean replaced = standard.filter(execution -> "none".equals(execution.getPhase()))
                .isPresent();
        Optional<PluginExecution> execution = replaced
                ? executions.stream()
                        .filter(other -> !"none".equals(other.getPhase()))
                        .findFirst()
                : standard;
        Xpp3Dom settings = plugin.map(found -> configuration(found, execution)).orElse(new Xpp3Dom("configuration"));
        boolean choosesFiles = Stream.of(forTests ? "testExcludes" : "excludes", forTests ? "testIncludes" : "includes")
                .anyMatch(name -> values(settings, name).anyMatch(pattern -> !pattern.endsWith("-info.java")));
        boolean otherCompiler = !setting(settings, "compilerId").orElse("javac").startsWith("javac");
        if (choosesFiles || otherCompiler || (replaced && execution.isEmpty())) {
            return CompilerFlags.UNKNOWN;
        }
        return CompilerFlags.of(
                level(settings, "Release", forTests),
                level(settings, "Source", forTests),
                arguments(settings, plugin.map(Plugin::getVersion), forTests));
    }

    private String level(Xpp3Dom settings, String name, boolean forTests) {
        return setting(settings, "test" + name)
                .filter(level -> forTests)
                .or(() -> setting(settings, name.toLowerCase(Locale.ROOT)))
                .orElse("");
    }

    private List<String> arguments(Xpp3Dom settings, Optional<String> version, boolean forTests) {
        List<String> arguments = new ArrayList<>();
        // Before 3.11 the plugin hides warnings unless it is told otherwise.
        boolean showsWarnings = setting(settings, "showWarnings")
                .map(Boolean::parseBoolean)
                .orElseGet(() -> version.filter(
                                known -> new ComparableVersion(known).compareTo(new ComparableVersion("3.11")) >= 0)
                        .isPresent());
        if (isOn(settings, "showDeprecation")) {
            arguments.add("-deprecation");
        } else if (!showsWarnings) {
            arguments.add("-nowarn");
        }
        if (isOn(settings, "failOnWarning")) {
            arguments.add("-Werror");
        }
        if (isOn(settings, "enablePreview")) {
            arguments.add("--enable-preview");
        }
        Optional.ofNullable(settings.getChild("compilerArguments")).stream()
                .flatMap(named -> Stream.of(named.getChildren()))
                .forEach(named -> arguments.add("-" + named.getName()));
        setting(settings, "testCompilerArgument")
                .filter(argument -> forTests)
                .or(() -> setting(settings, "compilerArgument"))
                .ifPresent(arguments::add);
        values(settings, "compilerArgs").forEach(arguments::add);
        return arguments;
    }

    private boolean isOn(Xpp3Dom settings, String name) {
        return setting(settings, name).filter(Boolean::parseBoolean).isPresent();
    }

    private Optional<String> setting(Xpp3Dom settings, String name) {
        return Optional.ofNullable(settings.getChild(name))
                .map(Xpp3Dom::getValue)
                .filter(value -> !value.isBlank())
                .or(() -> Optional.ofNullable(model.getProperties().getProperty("maven.compiler." + name)))
                .map(String::strip);
    }

    private static Stream<String> values(Xpp3Dom settings, String name) {
        return Optional.ofNullable(settings.getChild(name)).stream()
                .flatMap(list -> Stream.of(list.getChildren()))
                .flatMap(item -> Stream.ofNullable(item.getValue()))
                .map(String::strip);
    }

    private static Xpp3Dom configuration(Plugin plugin, Optional<PluginExecution> execution) {
        Xpp3Dom own = execution
                .map(PluginExecution::getConfiguration)
                .map(found -> new Xpp3Dom((Xpp3Dom) found))
                .orElse(new Xpp3Dom("configuration"));
        return Xpp3Dom.mergeXpp3Dom(own, (Xpp3Dom) plugin.getConfiguration());
    }

    private Optional<Plugin> plugin(String name) {
        return named(model.getBuild(), name);
    }

    private static Optional<Plugin> named(PluginContainer container, String name) {
        return container.getPlugins().stream()
                .filter(plugin -> name.equals(plugin.getArtifactId()))
                .findFirst();
    }
}
