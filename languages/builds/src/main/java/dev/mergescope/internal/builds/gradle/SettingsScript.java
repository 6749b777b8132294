package dev.mergescope.internal.builds.gradle;

import dev.mergescope.internal.builds.gradle.ScriptStatement.Segment;
import dev.mergescope.internal.text.TokenTree;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads the projects, their folders and the version catalogs from a settings script. */
record SettingsScript(GradleBuild build, ScriptScope scope) {
    private static final String[] SHAPING = {
        "include", "includeFlat", "projectDir", "children", "apply", "setProjectDir"
    };

    void run(List<ScriptStatement> statements) {
        for (ScriptStatement statement : statements) {
            if (!understands(statement) && statement.mentions(SHAPING)) {
                build.knowsAllProjects = false;
            }
            if (statement.mentions("beforeProject", "allprojects", "afterProject")
                    && statement.mentions("dependencies", "sourceSets", "apply")) {
                build.doubts.add(scope.doubtAt(statement.line()));
            }
        }
    }

    private boolean understands(ScriptStatement statement) {
        if (statement.chain().isEmpty()) {
            return false;
        }
        if (statement.declares()) {
            scope.variables().put(statement.head(), scope.values().value(statement.rest()));
            return !statement.mentions(SHAPING);
        }
        switch (statement.head()) {
            case "include" -> {
                List<Optional<String>> paths = scope.values().texts(statement.value());
                paths.forEach(path -> path.ifPresent(build::include));
                return !paths.isEmpty() && paths.stream().allMatch(Optional::isPresent);
            }
            case "includeBuild" ->
                build.includeBuild(
                        scope.values().text(statement.last().first()).map(scope::resolve),
                        scope.doubtAt(statement.line()));
            case "if", "pluginManagement", "dependencyResolutionManagement" -> {
                run(statement.last().body());
                run(statement.otherwise());
            }
            case "versionCatalogs" -> statement.last().body().forEach(this::addCatalog);
            case "project", "rootProject", "findProject" -> {
                return describesProject(statement);
            }
            default -> {
                if (statement.mentions("versionCatalogs", "defaultLibrariesExtensionName")) {
                    build.catalogs.open();
                }
                return false;
            }
        }
        return true;
    }

    private boolean describesProject(ScriptStatement statement) {
        Optional<GradleProject> project = statement.head().equals("rootProject")
                ? Optional.of(scope.project())
                : scope.values().text(statement.chain().get(0).first()).flatMap(build::project);
        Optional<String> value = scope.values().text(statement.rest()).or(() -> newFile(statement.rest()));
        if (project.isEmpty() || value.isEmpty() || statement.chain().size() != 2) {
            if (!statement.head().equals("rootProject")) {
                build.knowsAllProjects = false;
            }
            return false;
        }
        switch (statement.last().name()) {
            case "name" -> project.get().rename(value.get());
            case "projectDir" -> project.get().folder = scope.resolve(value.get());
            case "buildFileName" -> project.get().file = value.get();
            default -> {}
        }
        return true;
    }

    /** Of {@code new File(settingsDir, "core")}. */
    private Optional<String> newFile(List<TokenTree> tokens) {
        ScriptStatement call = StatementParser.expression(
                tokens.stream().filter(token -> !token.is("new")).toList());
        if (!call.head().equals("File") || call.chain().size() > 1) {
            return Optional.empty();
        }
        List<Optional<String>> parts = scope.values().texts(call.last().tokens());
        return parts.stream().allMatch(Optional::isPresent)
                ? Optional.of(parts.stream().map(Optional::orElseThrow).collect(Collectors.joining("/")))
                : Optional.empty();
    }

    private void addCatalog(ScriptStatement statement) {
        if (statement.chain().isEmpty()) {
            build.catalogs.open();
            return;
        }
        Segment catalog = statement.chain().get(0);
        String name = scope.values().text(catalog.first()).orElse(catalog.name());
        List<ScriptStatement> body = catalog.body();
        Optional<String> path = body.size() == 1 && body.get(0).head().equals("from")
                ? scope.values().texts(body.get(0).value()).stream()
                        .flatMap(Optional::stream)
                        .findFirst()
                : Optional.empty();
        if (path.isEmpty() || !build.addCatalog(name, scope.resolve(path.get()))) {
            build.catalogs.open();
        }
    }
}
