package dev.mergescope.internal.builds.gradle;

import dev.mergescope.internal.builds.model.BuildReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Where a statement stands.
 *
 * @param blocks the names of the blocks and the chain around it, such as {@code sourceSets, main, java}
 * @param task the compile task that it configures, or empty
 * @param certain whether it is known to run
 * @param variables those that the script has declared; an empty one has no known value
 */
record ScriptScope(
        GradleBuild build,
        GradleProject project,
        String script,
        List<String> blocks,
        String task,
        boolean certain,
        Map<String, Optional<Object>> variables) {
    static ScriptScope top(GradleBuild build, GradleProject project, String script, boolean certain) {
        return new ScriptScope(build, project, script, List.of(), "", certain, new HashMap<>());
    }

    ScriptScope in(String block) {
        return new ScriptScope(
                build,
                project,
                script,
                Stream.concat(blocks.stream(), Stream.of(block)).toList(),
                task,
                certain,
                variables);
    }

    ScriptScope of(GradleProject other) {
        if (!other.equals(project)) {
            build.trace.abandon();
        }
        return new ScriptScope(build, other, script, List.of(), "", certain, new HashMap<>(variables));
    }

    ScriptScope ofTask(String name) {
        return new ScriptScope(build, project, script, List.of(), name, certain, variables);
    }

    ScriptScope uncertain() {
        return new ScriptScope(build, project, script, blocks, task, false, variables);
    }

    /** All that a script learns of the build's files and other projects comes through here, so that its trace is whole. */
    <T> T ask(Function<ScriptScope, T> question) {
        T answer = question.apply(this);
        build.trace.require(other -> question.apply(other).equals(answer));
        return answer;
    }

    Optional<GradleProject> find(Function<GradleBuild, Optional<GradleProject>> lookup) {
        ask(here -> lookup.apply(here.build).map(GradleProject::asDependency));
        return lookup.apply(build);
    }

    Optional<GradleProject> projectAt(String path, GradleProject from) {
        String absolute = path.startsWith(":") ? path : from.path() + ":" + path;
        return find(any -> any.project(absolute));
    }

    List<GradleProject> allProjects() {
        build.trace.abandon();
        return build.projects;
    }

    /** What the script's text tells of values here. */
    Expressions values() {
        return new Expressions(this);
    }

    String block(int depth) {
        return depth < blocks.size() ? blocks.get(depth) : "";
    }

    String innermost() {
        return blocks.isEmpty() ? "" : blocks.get(blocks.size() - 1);
    }

    void doubt(int line) {
        project.state.doubts.add(doubtAt(line));
    }

    /** For code that can only choose other libraries, and so brings no project into sight. */
    void doubtLibraries() {
        project.state.declare("*", DeclaredDependency.unknown("the libraries that " + script + " chooses"));
    }

    String doubtAt(int line) {
        return "only running " + script + " would tell what its line " + line + " does";
    }

    /** A reference that may never be followed breaks nothing. */
    void refer(BuildReference.Sort sort, String name, String target, BuildReference.Resolution resolution, int line) {
        if (certain) {
            project.state.references.add(new BuildReference(sort, name, "", target, resolution, script, line));
        }
    }

    /** The path from the top of the repository. A value that starts with a slash is such a path already. */
    String resolve(String path) {
        return project.resolve(path);
    }
}
