package dev.mergescope.internal.builds.gradle;

import dev.mergescope.internal.builds.gradle.ScriptStatement.Segment;
import dev.mergescope.internal.text.TokenTree;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Follows the blocks, chains, conditions and loops of a project's script to the statements that set something. */
final class ProjectScript {
    private static final Set<String> NEUTRAL = GradleReader.WORDS.get("neutral-calls");

    private static final Set<String> SELECTORS = GradleReader.WORDS.get("selectors");

    private static final Set<String> FOLLOWED = GradleReader.WORDS.get("followed-blocks");

    private ProjectScript() {}

    /** Whether the statements are known to run to their end: no if they return, nothing if they may. */
    static Optional<Boolean> run(List<ScriptStatement> statements, ScriptScope start) {
        ScriptScope scope = start;
        boolean mayReturn = false;
        for (ScriptStatement statement : statements) {
            if (statement.head().equals("return") || !scope.build().takeStep(scope, statement.line())) {
                return Optional.of(false);
            }
            Optional<Boolean> goesOn = Optional.of(true);
            switch (statement.head()) {
                case "if" -> goesOn = branch(statement, scope);
                case "for" -> loop(statement, scope);
                case "try" ->
                    statement.tokens().stream()
                            .filter(token -> token.is("{"))
                            .forEach(block ->
                                    run(StatementParser.block(block.inner()).statements(), start.uncertain()));
                case "import", "package" -> {}
                default -> {
                    if (!scope.build().functions.apply(statement, scope)) {
                        start(statement, scope);
                    }
                }
            }
            if (goesOn.equals(Optional.of(false))) {
                return goesOn;
            }
            mayReturn |= goesOn.isEmpty() || (statement.head().equals("try") && statement.mentions("return"));
            scope = mayReturn ? start.uncertain() : start;
        }
        return mayReturn ? Optional.empty() : Optional.of(true);
    }

    private static Optional<Boolean> branch(ScriptStatement statement, ScriptScope scope) {
        Optional<Boolean> holds = scope.values().truth(statement.last().tokens());
        if (holds.isPresent()) {
            return run(holds.get() ? statement.last().body() : statement.otherwise(), scope);
        }
        Optional<Boolean> first = run(statement.last().body(), scope.uncertain());
        return first.equals(run(statement.otherwise(), scope.uncertain())) ? first : Optional.empty();
    }

    private static void loop(ScriptStatement statement, ScriptScope scope) {
        List<List<TokenTree>> head = TokenTree.split(statement.last().tokens(), "in");
        if (head.size() == 2) {
            each(scope.values().items(head.get(1)), head.get(0).get(0).value(), statement, scope);
        } else {
            UnknownStatement.note(statement, scope);
        }
    }

    private static void each(
            List<Optional<Object>> items, String variable, ScriptStatement statement, ScriptScope scope) {
        if (items.stream()
                .allMatch(item -> item.filter(String.class::isInstance).isPresent())) {
            for (Optional<Object> item : items) {
                scope.variables().put(variable, item);
                run(statement.last().body(), scope);
            }
            scope.variables().remove(variable);
        } else {
            UnknownStatement.note(statement, scope);
        }
    }

    private static void start(ScriptStatement statement, ScriptScope scope) {
        List<TokenTree> tokens = statement.tokens();
        boolean iterates = statement.chain().size() == 2
                && List.of("each", "forEach").contains(statement.last().name())
                && !List.of("subprojects", "allprojects").contains(statement.head());
        ScriptStatement.Block block = iterates ? statement.last().block() : null;
        if (statement.chain().isEmpty()) {
            UnknownStatement.note(statement, scope);
        } else if (block != null) {
            each(scope.values().items(tokens.subList(0, 1)), block.parameter(), statement, scope);
        } else if (statement.declares()
                || (statement.chain().size() == 1
                        && !statement.operator().isEmpty()
                        && scope.variables().containsKey(statement.head()))) {
            boolean known = statement.operator().equals("=") && (scope.certain() || statement.declares());
            scope.variables().put(statement.head(), known ? scope.values().value(statement.rest()) : Optional.empty());
            ScriptStatement value = StatementParser.expression(statement.rest());
            if (List.of("configurations", "sourceSets", "tasks").contains(value.head())) {
                follow(value, 0, scope);
            } else {
                UnknownStatement.noteValue(statement, scope);
            }
        } else {
            follow(statement, 0, scope);
        }
    }

    private static void follow(ScriptStatement statement, int at, ScriptScope scope) {
        if (at == statement.chain().size()) {
            return;
        }
        Segment segment = statement.chain().get(at);
        if (ProjectSettings.apply(statement, at, scope)) {
            return;
        }
        Optional<List<ScriptScope>> inner = scopesOf(segment, at == 0, scope);
        if (inner.isEmpty()
                || (at == statement.chain().size() - 1
                        && segment.block() == null
                        && !statement.value().isEmpty()
                        && !SELECTORS.contains(segment.name()))) {
            UnknownStatement.note(statement, scope);
            return;
        }
        for (ScriptScope next : inner.get()) {
            ScriptStatement.Block block = segment.block();
            if (block != null) {
                if (!block.parameter().equals("it")) {
                    next.variables()
                            .put(
                                    block.parameter(),
                                    Optional.of(next.task().isEmpty() ? next.project() : Map.of("name", next.task())));
                }
                run(segment.body(), next);
            }
            follow(statement, at + 1, next);
        }
    }

    /** What a segment leads to. Nothing if that is not followed. */
    private static Optional<List<ScriptScope>> scopesOf(Segment segment, boolean isFirst, ScriptScope scope) {
        Optional<List<GradleProject>> projects = projectsOf(segment, scope);
        if (projects.isPresent()) {
            return projects.map(all -> all.stream().map(scope::of).toList());
        }
        boolean isParameter = isFirst
                && scope.variables()
                        .getOrDefault(segment.name(), Optional.empty())
                        .filter(value -> value instanceof GradleProject || value instanceof Map)
                        .isPresent();
        boolean isBare = segment.tokens().isEmpty() && segment.type().isEmpty();
        if (isParameter
                || (isBare
                        && (NEUTRAL.contains(segment.name())
                                || List.of("each", "forEach").contains(segment.name())))) {
            return Optional.of(List.of(isEvery(segment, scope) ? scope.in("*") : scope));
        }
        if (segment.name().equals("with") && segment.first().size() == 1) {
            return scopesOf(new Segment(segment.first().get(0).value()), true, scope);
        }
        return named(SELECTORS.contains(segment.name()) ? selected(segment, scope) : segment.name(), scope);
    }

    private static boolean isEvery(Segment segment, ScriptScope scope) {
        return List.of("all", "configureEach", "each", "forEach").contains(segment.name())
                && List.of("configurations", "sourceSets", "suites").contains(scope.innermost());
    }

    private static Optional<List<ScriptScope>> named(String name, ScriptScope scope) {
        boolean amongTasks = scope.blocks().isEmpty() || scope.blocks().equals(List.of("tasks"));
        if (amongTasks
                && (name.equals("JavaCompile") || scope.build().compileTasks.contains(name))) {
            return Optional.of(scope.build().compileTasks.stream()
                    .filter(task -> name.equals("JavaCompile") || name.equals(task))
                    .map(scope::ofTask)
                    .toList());
        }
        boolean followed = amongTasks
                ? FOLLOWED.contains(name)
                        && scope.blocks().isEmpty()
                        && scope.task().isEmpty()
                : !name.isEmpty();
        return followed ? Optional.of(List.of(scope.in(name.equals("JvmTestSuite") ? "*" : name))) : Optional.empty();
    }

    private static String selected(Segment segment, ScriptScope scope) {
        List<TokenTree> argument = segment.first();
        if (argument.isEmpty()) {
            return segment.type();
        }
        return scope.values()
                .text(argument)
                .orElse(
                        Character.isUpperCase(
                                        argument.get(0).value().concat(" ").charAt(0))
                                ? argument.get(0).value()
                                : "");
    }

    private static Optional<List<GradleProject>> projectsOf(Segment segment, ScriptScope scope) {
        GradleProject here = scope.project();
        return switch (segment.name()) {
            case "subprojects", "allprojects" ->
                Optional.of(scope.allProjects().stream()
                        .filter(project -> project.isBelow(here)
                                || (project.equals(here) && segment.name().equals("allprojects")))
                        .toList());
            case "rootProject" -> Optional.of(List.of(here.root()));
            case "project" ->
                scope.values()
                        .text(segment.first())
                        .flatMap(path -> scope.projectAt(path, here))
                        .map(List::of);
            case "configure" -> listed(segment, scope);
            default -> Optional.empty();
        };
    }

    private static Optional<List<GradleProject>> listed(Segment segment, ScriptScope scope) {
        if (segment.tokens().size() == 1 && segment.tokens().get(0).value().endsWith("projects")) {
            return projectsOf(new Segment(segment.tokens().get(0).value()), scope);
        }
        List<Optional<Object>> items = scope.values().items(segment.tokens());
        List<GradleProject> projects = items.stream()
                .flatMap(Optional::stream)
                .filter(GradleProject.class::isInstance)
                .map(GradleProject.class::cast)
                .toList();
        return items.isEmpty() || projects.size() < items.size() ? Optional.empty() : Optional.of(projects);
    }
}
