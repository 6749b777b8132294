package dev.mergescope.internal.builds.gradle;

import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.kind.Memo;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;

/** Runs the script of a project, unless the trace of an earlier run tells what it does. Thread-safe. */
final class ScriptTraces {
    /** A forecast goes back and forth between the few forms that the shared scripts have on its branches. */
    private static final int MOST_PER_SCRIPT = 4;

    private final Memo<Key, Deque<ScriptTrace>> recent = new Memo<>(5_000);

    private record Key(String project, BuildFiles.Blob script, List<String> compileTasks) {}

    void configure(GradleBuild build, GradleProject project) {
        ScriptScope scope = ScriptScope.top(build, project, project.file, true);
        Deque<ScriptTrace> traces = recent.get(
                new Key(project.path(), build.scripts.files().blobAt(project.file), build.compileTasks),
                key -> new ConcurrentLinkedDeque<>());
        traces.stream()
                .filter(trace -> trace.holdsIn(scope))
                .findFirst()
                .ifPresentOrElse(trace -> trace.repeatIn(scope), () -> run(scope, traces));
    }

    private static void run(ScriptScope scope, Deque<ScriptTrace> traces) {
        GradleBuild build = scope.build();
        GradleProject project = scope.project();
        ScriptTrace trace = new ScriptTrace(true);
        build.trace = trace;
        ProjectState before = project.state.copy();
        trace.require(here -> here.project().state.equals(before));
        scope.ask(here -> here.project().values());
        scope.ask(here -> here.build().stateForScripts());
        int stepsBefore = build.steps;

        build.run(project.file, project, true);

        int steps = build.steps - stepsBefore;
        ProjectState after = project.state.copy();
        trace.require(here -> here.build().steps + steps < GradleBuild.MOST_STEPS);
        trace.add(here -> here.build().steps += steps);
        trace.add(here -> here.project().state = after.copy());
        trace.abandonIfProjectIn(project.values());
        build.trace = new ScriptTrace(false);
        if (trace.isRepeatable() && build.functions.isEmpty() && build.steps < GradleBuild.MOST_STEPS) {
            traces.addFirst(trace);
            if (traces.size() > MOST_PER_SCRIPT) {
                traces.pollLast();
            }
        }
    }
}
