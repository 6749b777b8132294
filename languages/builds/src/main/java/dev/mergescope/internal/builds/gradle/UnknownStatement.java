package dev.mergescope.internal.builds.gradle;

import java.util.List;
import java.util.Set;

/** Notes what a statement that is not followed may do to a classpath or to the compiler's options. */
final class UnknownStatement {
    private static final Set<String> HARMLESS_BLOCKS = GradleReader.WORDS.get("harmless-blocks");
    private static final Set<String> HARMLESS_CALLS = GradleReader.WORDS.get("harmless-calls");

    private UnknownStatement() {}

    static void note(ScriptStatement statement, ScriptScope scope) {
        List<GradleProject> affected = affected(statement, scope);
        noteOptions(statement, scope, affected);
        String outermost = scope.blocks().isEmpty() ? statement.head() : scope.block(0);
        if (HARMLESS_BLOCKS.contains(outermost) || !scope.task().isEmpty()) {
            scope.project().state.repackages |= statement.mentions("jar")
                    && statement.mentions("from")
                    && statement.mentions("configurations", "zipTree", "sourceSets", "output");
            scope.project().state.repackages |= outermost.equals("shadowJar")
                    && statement.mentions("from")
                    && statement.mentions("sourceSets", "zipTree");
        } else if (statement.mentions("dependencies", "srcDir", "srcDirs", "extendsFrom", "compileClasspath")
                || (statement.mentions("apply") && statement.mentions("plugin", "from"))
                || callsOwnCode(statement, scope)) {
            affected.forEach(project -> project.state.doubts.add(scope.doubtAt(statement.line())));
        }
    }

    private static void noteOptions(ScriptStatement statement, ScriptScope scope, List<GradleProject> affected) {
        boolean isForOtherCompiler = statement.mentions("ScalaCompile", "GroovyCompile");
        if (isForOtherCompiler && !statement.mentions("JavaCompile")) {
            scope.build().functions.allowCallsIn(statement, scope);
        }
        if (statement.mentions("compilerArgs", "compilerArgumentProviders", "sourceCompatibility")
                ? !isForOtherCompiler && !createsTask(statement)
                : statement.mentions("JavaCompile", "compileJava", "compileTestJava")
                        && statement.mentions("release")) {
            affected.forEach(project -> project.state.compiler.giveUp());
        }
    }

    /** Of a variable or a property, only a closure can do anything later. */
    static void noteValue(ScriptStatement statement, ScriptScope scope) {
        if (statement.rest().stream().anyMatch(token -> token.is("{")) && !createsTask(statement)) {
            note(statement, scope);
        }
    }

    private static boolean createsTask(ScriptStatement statement) {
        return statement.head().equals("task") || statement.mentions("register", "registering");
    }

    /** A function, a closure or a loop can be about any project. */
    private static List<GradleProject> affected(ScriptStatement statement, ScriptScope scope) {
        boolean isCode = statement.chain().isEmpty()
                || !statement.operator().isEmpty()
                || List.of("fun", "void", "class", "abstract", "open", "configure", "gradle")
                        .contains(statement.head());
        boolean isShared = scope.project().parent == null && scope.task().isEmpty();
        return statement.mentions("subprojects", "allprojects")
                        || (isShared && (isCode || statement.mentions("project")))
                ? scope.allProjects()
                : List.of(scope.project());
    }

    /** A function of buildSrc or of an included build is in no script. */
    private static boolean callsOwnCode(ScriptStatement statement, ScriptScope scope) {
        return scope.build().scripts.hasOwnPlugins()
                && scope.blocks().isEmpty()
                && statement.chain().size() == 1
                && statement.last().arguments() != null
                && statement.last().block() == null
                && !HARMLESS_CALLS.contains(statement.head());
    }
}
