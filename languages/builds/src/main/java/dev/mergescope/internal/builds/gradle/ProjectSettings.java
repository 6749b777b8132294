package dev.mergescope.internal.builds.gradle;

import dev.mergescope.internal.builds.gradle.DeclaredDependency.Trait;
import dev.mergescope.internal.builds.gradle.ScriptStatement.Segment;
import dev.mergescope.internal.builds.library.LibraryId;
import dev.mergescope.internal.text.TokenTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Carries out the statements that set a project's properties, source folders, configurations and compiler options. */
final class ProjectSettings {
    private static final Set<String> LEVELS = Set.of("release", "sourceCompatibility", "languageVersion");
    private static final Set<String> SOURCE_SETS = Set.of("main", "test", "testFixtures", "*");
    private static final Set<String> NOT_JAVA = GradleReader.WORDS.get("not-java");

    private ProjectSettings() {}

    /** Whether the statement, from this segment of its chain on, is dealt with. */
    static boolean apply(ScriptStatement statement, int at, ScriptScope scope) {
        Segment segment = statement.chain().get(at);
        if (LEVELS.contains(segment.name())
                && segment.block() == null
                && (scope.blocks().isEmpty()
                        || scope.block(0).toLowerCase(Locale.ROOT).startsWith("java"))) {
            String level = scope.values()
                    .text(statement.value())
                    .filter(known -> scope.certain())
                    .orElse("");
            scope.project().state.compiler.setLevel(scope.task(), segment.name(), level);
            return true;
        }
        if (!scope.task().isEmpty()) {
            return setsCompilerOption(statement, at, scope);
        }
        if (scope.block(0).equals("buildscript")) {
            // Its dependencies are those of the script.
            if (at == 0 && List.of("ext", "extra", "apply").contains(segment.name())) {
                ProjectScript.run(List.of(statement), scope.of(scope.project()));
            }
            return true;
        }
        if (PluginApplication.apply(statement, at, scope) || DependencyBlock.apply(statement, at, scope)) {
            return true;
        }
        return switch (scope.block(0)) {
            case "ext", "extra" -> extra(statement, at, scope);
            case "sourceSets" -> scope.blocks().size() > 1 && setsSources(statement, at, scope);
            case "configurations" -> setsConfiguration(statement, at, scope);
            case "" ->
                at == statement.chain().size() - 1
                        && scope.project().hasProperty(segment.name())
                        && extra(statement, at, scope);
            default -> false;
        };
    }

    private static boolean setsCompilerOption(ScriptStatement statement, int at, ScriptScope scope) {
        CompilerSettings compiler = scope.project().state.compiler;
        String value =
                statement.value().isEmpty() ? "" : statement.value().get(0).value();
        switch (statement.chain().get(at).name()) {
            case "compilerArgs" -> {
                String verb = statement.operator().isEmpty() ? statement.last().name() : statement.operator();
                compiler.changeArguments(scope.task(), verb, scope.values().texts(statement.value()), scope.certain());
            }
            case "deprecation", "isDeprecation" -> toggle("-deprecation", value.equals("true"), scope);
            case "warnings", "isWarnings" -> toggle("-nowarn", !value.equals("true"), scope);
            case "classpath", "source", "setSource" -> scope.doubt(statement.line());
            case "exclude", "include", "enabled" -> compiler.giveUp();
            default -> {
                return false;
            }
        }
        return true;
    }

    private static void toggle(String argument, boolean on, ScriptScope scope) {
        CompilerSettings compiler = scope.project().state.compiler;
        compiler.changeArguments(scope.task(), on ? "add" : "remove", List.of(Optional.of(argument)), scope.certain());
    }

    private static boolean extra(ScriptStatement statement, int at, ScriptScope scope) {

        Segment segment = statement.chain().get(at);
        boolean isSetter = segment.name().equals("set") && segment.split().size() == 2;
        if (statement.operator().isEmpty() && !isSetter) {
            return false;
        }
        String key = segment.arguments() == null
                ? segment.name()
                : scope.values().text(segment.first()).orElse("");
        Optional<Object> value = scope.values().value(isSetter ? segment.split().get(1) : statement.rest());
        Optional<Object> old = scope.project().property(key);
        if (old.orElse(null) instanceof Map<?, ?> entries
                && (at < statement.chain().size() - 1 || statement.operator().equals("+="))) {
            Map<Object, Object> changed = new HashMap<>(entries);
            if (at < statement.chain().size() - 1) {
                String member = scope.values()
                        .text(statement.last().first())
                        .orElse(statement.last().name());
                changed.put(member, value.filter(known -> scope.certain()).orElse(null));
            } else if (value.orElse(null) instanceof Map<?, ?> more) {
                more.forEach((name, entry) -> changed.put(name, scope.certain() ? entry : null));
            }
            scope.project().state.properties.put(key, Optional.of(changed));
        } else {
            boolean known = scope.certain() && (isSetter || statement.operator().equals("="));
            scope.project().state.properties.put(key, value.filter(any -> known));
        }
        UnknownStatement.noteValue(statement, scope);
        return true;
    }

    private static boolean setsSources(ScriptStatement statement, int at, ScriptScope scope) {
        String name = statement.chain().get(at).name();
        String sourceSet = scope.block(1);
        if (!SOURCE_SETS.contains(sourceSet) || (NOT_JAVA.contains(name) && !statement.mentions("java"))) {
            return true;
        }
        if (List.of("srcDir", "srcDirs", "setSrcDirs").contains(name)
                && scope.block(2).equals("java")
                && !sourceSet.equals("*")) {
            boolean replaces = scope.certain()
                    && (name.equals("setSrcDirs") || statement.operator().equals("="));
            List<String> folders =
                    new ArrayList<>(replaces ? List.of() : scope.project().foldersOf(sourceSet));
            for (Optional<String> folder : scope.values().texts(statement.value())) {
                folder.ifPresentOrElse(known -> folders.add(scope.resolve(known)), () -> scope.doubt(statement.line()));
            }
            scope.project().state.sourceFolders.put(sourceSet, folders);
            return true;
        }
        if (List.of("compileClasspath", "output", "exclude", "include").contains(name)) {
            scope.doubt(statement.line());
            scope.project().state.repackages |= name.equals("output");
            return true;
        }
        return false;
    }

    private static boolean setsConfiguration(ScriptStatement statement, int at, ScriptScope scope) {
        Segment segment = statement.chain().get(at);
        switch (segment.name()) {
            case "extendsFrom", "setExtendsFrom" -> {
                Set<String> extended =
                        scope.project().state.extended.computeIfAbsent(scope.block(1), name -> new HashSet<>());
                // A configuration is named in many ways, and a word that names none does no harm.
                TokenTree.flattened(statement.value()).forEach(token -> extended.add(token.value()));
            }
            case "force" -> {
                for (Optional<String> notation : scope.values().texts(segment.tokens())) {
                    notation.filter(known -> scope.certain())
                            .flatMap(LibraryId::parse)
                            .map(id -> DeclaredDependency.of(id)
                                    .with(Trait.CONSTRAINT)
                                    .with(Trait.ENFORCED))
                            .ifPresentOrElse(
                                    forced -> scope.project().state.declare(scope.block(1), forced),
                                    scope::doubtLibraries);
                }
            }
            case "eachDependency", "dependencySubstitution", "forcedModules", "capabilitiesResolution" -> {
                if (statement.mentions("project", "projects", "findProject")) {
                    scope.doubt(statement.line());
                } else {
                    scope.doubtLibraries();
                }
            }
            case "withDependencies", "defaultDependencies" -> scope.doubt(statement.line());
            default -> {
                return false;
            }
        }
        return true;
    }
}
