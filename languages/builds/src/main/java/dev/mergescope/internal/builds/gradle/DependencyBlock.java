package dev.mergescope.internal.builds.gradle;

import dev.mergescope.internal.builds.gradle.DeclaredDependency.Trait;
import dev.mergescope.internal.builds.gradle.ScriptStatement.Segment;
import dev.mergescope.internal.builds.library.LibraryId;
import dev.mergescope.internal.builds.model.BuildReference.Resolution;
import dev.mergescope.internal.builds.model.BuildReference.Sort;
import dev.mergescope.internal.text.TokenTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Reads one statement of a {@code dependencies} block. */
record DependencyBlock(ScriptScope scope, String configuration, int line) {
    private static final Set<String> NO_CONFIGURATION = GradleReader.WORDS.get("no-configuration");
    private static final Set<String> HARMLESS = GradleReader.WORDS.get("harmless-among-dependencies");
    private static final Set<String> OUTSIDE_REPOSITORIES = GradleReader.WORDS.get("outside-repositories");

    private static final Set<String> PROJECT_PROPERTIES = GradleReader.WORDS.get("project-properties");

    /** Whether the statement, from this segment of its chain on, is dealt with. */
    static boolean apply(ScriptStatement statement, int at, ScriptScope scope) {
        Segment segment = statement.chain().get(at);
        boolean isManagement = scope.block(0).equals("dependencyManagement");
        boolean isInBlock =
                scope.innermost().equals("dependencies") || scope.innermost().equals("constraints");
        if (isManagement
                ? !List.of("mavenBom", "dependency", "dependencySet").contains(segment.name())
                : !isInBlock || NO_CONFIGURATION.contains(segment.name())) {
            return false;
        }
        if (segment.name().equals("configurations")) {
            ProjectScript.run(List.of(statement), scope.of(scope.project()));
        } else if (!HARMLESS.contains(segment.name()) && statement.operator().isEmpty()) {
            declare(statement, segment, scope, isManagement);
        }
        return true;
    }

    private static void declare(ScriptStatement statement, Segment segment, ScriptScope scope, boolean isManagement) {
        boolean isAdd = segment.name().equals("add");
        Optional<String> name = isAdd ? scope.values().text(segment.first()) : Optional.of(segment.name());
        if (name.isEmpty() || name.get().contains("$") || segment.tokens().isEmpty()) {
            scope.doubt(statement.line());
            return;
        }
        String suite = scope.block(0).equals("testing") ? scope.block(2).replace("*", "test") : "";
        String configuration = suite.isEmpty()
                ? name.get()
                : suite
                        + Character.toUpperCase(name.get().charAt(0))
                        + name.get().substring(1);
        DependencyBlock block = new DependencyBlock(scope, isManagement ? "*" : configuration, statement.line());
        for (DeclaredDependency declared : block.all(segment, isAdd ? 1 : 0)) {
            DeclaredDependency full = block.adjusted(declared, segment.body());
            if (isManagement) {
                full = full.with(Trait.MANAGED)
                        .with(segment.name().equals("mavenBom") ? Trait.PLATFORM : Trait.CONSTRAINT);
            }
            scope.project()
                    .state
                    .declare(
                            block.configuration,
                            scope.innermost().equals("constraints") ? full.with(Trait.CONSTRAINT) : full);
        }
    }

    private List<DeclaredDependency> all(Segment call, int skipped) {
        if (call.named("name").isPresent()) {
            UnaryOperator<String> part = key -> named(call, key, "");
            String extension = part.apply("ext").isEmpty() ? "jar" : part.apply("ext");
            return List.of(DeclaredDependency.of(new LibraryId(
                    part.apply("group"),
                    part.apply("name"),
                    part.apply("version"),
                    part.apply("classifier"),
                    extension)));
        }
        return call.split().stream()
                .skip(skipped)
                .flatMap(notation -> of(notation).stream())
                .toList();
    }

    private List<DeclaredDependency> of(List<TokenTree> notation) {
        ScriptStatement expression = StatementParser.expression(notation);
        if (expression.head().equals("projects")) {
            return accessed(expression, notation);
        }
        if (expression.chain().size() == 1
                && expression.rest().isEmpty()
                && expression.last().arguments() != null) {
            Optional<List<DeclaredDependency>> called = ofCall(expression.last(), expression);
            if (called.isPresent()) {
                return called.get();
            }
        }
        if (expression.rest().isEmpty()
                && expression.chain().size() > 1
                && expression.head().equals("project")
                && expression.chain().get(1).name().equals("sourceSets")) {
            return projectCall(expression.chain().get(0), false);
        }
        return ofValues(notation);
    }

    private List<DeclaredDependency> ofValues(List<TokenTree> notation) {
        List<DeclaredDependency> found = new ArrayList<>();
        for (Optional<Object> item : scope.values().items(notation)) {
            if (item.orElse(null) instanceof GradleProject project) {
                found.add(DeclaredDependency.ofProject(project.path()));
            } else if (item.orElse(null) instanceof Expressions.Template template) {
                found.add(DeclaredDependency.unknown(template.text()));
            } else {
                item.filter(String.class::isInstance)
                        .flatMap(text -> LibraryId.parse(text.toString()))
                        .map(DeclaredDependency::of)
                        .or(() -> partlyKnown(notation))
                        .ifPresentOrElse(found::add, this::doubt);
            }
        }
        return found;
    }

    /** An accessor can also lead to a property of a project, as in {@code projects.core.group + ":tools"}. */
    private List<DeclaredDependency> accessed(ScriptStatement expression, List<TokenTree> notation) {
        Optional<GradleProject> project = scope.find(build -> build.accessed(expression.chain()));
        boolean readsProperty = project.isEmpty()
                && expression.chain().stream()
                        .anyMatch(
                                segment -> segment.arguments() != null || PROJECT_PROPERTIES.contains(segment.name()));
        if (readsProperty || !expression.rest().isEmpty()) {
            doubt();
            return List.of();
        }
        return project(project, notation.stream().map(token -> token.value()).collect(Collectors.joining()), true);
    }

    /** A string names a library, whatever its placeholders stand for. */
    private Optional<DeclaredDependency> partlyKnown(List<TokenTree> notation) {
        return notation.get(0).isString()
                ? Optional.of(DeclaredDependency.unknown(scope.values().filled(notation.get(0))))
                : Optional.empty();
    }

    private Optional<List<DeclaredDependency>> ofCall(Segment call, ScriptStatement expression) {
        if (OUTSIDE_REPOSITORIES.contains(call.name())
                && !expression.mentions("project", "sourceSets", "tasks", "configurations")) {
            return Optional.of(List.of(DeclaredDependency.unknown(call.name() + " in " + scope.script())));
        }
        return switch (call.name()) {
            case "platform" -> wrapped(call, inner -> inner.with(Trait.PLATFORM));
            case "enforcedPlatform" ->
                wrapped(call, inner -> inner.with(Trait.PLATFORM).with(Trait.ENFORCED));
            case "testFixtures" -> wrapped(call, inner -> inner.with(Trait.TEST_FIXTURES));
            case "project" -> Optional.of(projectCall(call, call.split().size() <= 1));
            default -> Optional.empty();
        };
    }

    private Optional<List<DeclaredDependency>> wrapped(Segment call, UnaryOperator<DeclaredDependency> wrapper) {
        return Optional.of(all(call, 0).stream().map(wrapper).toList());
    }

    /** It {@code isPlain} if it takes the project's usual jar. */
    private List<DeclaredDependency> projectCall(Segment call, boolean isPlain) {
        Optional<String> path = scope.values().text(call.named("path").orElse(call.first()));
        if (path.isEmpty() && !call.tokens().isEmpty()) {
            doubt();
            return List.of();
        }
        return path
                .map(name -> project(scope.projectAt(name, scope.project()), name, isPlain))
                .orElse(List.of(DeclaredDependency.ofProject(scope.project().path())))
                .stream()
                .map(project -> isPlain ? project : project.with(Trait.OTHER_OUTPUT))
                .toList();
    }

    private List<DeclaredDependency> project(Optional<GradleProject> project, String name, boolean isPlain) {
        boolean comesFirst = isPlain
                && scope.innermost().equals("dependencies")
                && ProjectClasspath.MAIN.contains(configuration)
                && project.filter(
                                other -> other.state.plugins.contains("java-platform") || other.equals(scope.project()))
                        .isEmpty()
                && !scope.project().state.plugins.contains("java-platform");
        Resolution absent = scope.build().knowsAllProjects ? Resolution.MISSING : Resolution.ELSEWHERE;
        scope.refer(
                comesFirst ? Sort.REQUIRED_MODULE : Sort.USED_MODULE,
                name,
                project.map(found -> found.folder).orElse(name),
                project.isPresent() ? Resolution.FOUND : absent,
                line);
        if (project.isEmpty()) {
            doubt();
        }
        return project.map(found -> DeclaredDependency.ofProject(found.path())).stream()
                .toList();
    }

    private String named(Segment call, String key, String otherwise) {
        return call.named(key)
                .map(tokens -> scope.values().text(tokens).orElse("?"))
                .orElse(otherwise);
    }

    private void doubt() {
        if (!ProjectClasspath.isNotForCompiling(configuration)) {
            scope.doubt(line);
        }
    }

    private DeclaredDependency adjusted(DeclaredDependency declared, List<ScriptStatement> block) {
        DeclaredDependency adjusted = declared;
        for (ScriptStatement statement : block) {
            switch (statement.head()) {
                case "exclude" -> {
                    String excluded =
                            named(statement.last(), "group", "*") + ":" + named(statement.last(), "module", "*");
                    adjusted = adjusted.excluding(excluded.equals("*:*") ? Set.of() : Set.of(excluded));
                }
                case "transitive", "isTransitive" ->
                    adjusted = adjusted.excluding(statement.mentions("false") ? Set.of("*:*") : Set.of());
                case "force", "isForce" -> adjusted = adjusted.with(Trait.ENFORCED);
                case "because" -> {}
                // Groovy hands these on to the block around.
                case "api", "implementation", "compileOnly", "testImplementation" -> apply(statement, 0, scope);
                default -> doubt();
            }
        }
        return adjusted;
    }
}
