package dev.mergescope.internal.java.judge;

import static dev.mergescope.internal.java.source.RunningJdk.RUNNING;

import dev.mergescope.internal.builds.Builds;
import dev.mergescope.internal.builds.model.Build;
import dev.mergescope.internal.builds.model.Classpath;
import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.ModuleImports;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Problem.Via;
import dev.mergescope.internal.java.source.ReadFailure;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kind.Gap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gathers what the compilation of one merge could not check, or had to do without. */
final class Shortfalls {
    private final Set<String> importingModules = new TreeSet<>();
    private final Map<String, String> unjudged = new TreeMap<>();
    private final Map<String, Set<String>> remarks = new TreeMap<>();

    /** By path, as clauses that follow it. */
    Map<String, String> unjudged() {
        return unjudged;
    }

    List<Gap> gaps() {
        Stream<Gap> ofRemarks = remarks.entrySet().stream()
                .map(remark -> new Gap(Gap.Reason.REMARK, remark.getKey(), List.copyOf(remark.getValue())));
        Stream<Gap> ofImports = importingModules.stream()
                .map(path -> new Gap(
                        Gap.Reason.NO_CHECKER,
                        "the classes that a module import brings are checked only for the JDK",
                        List.of(path)));
        return Stream.concat(ofRemarks, ofImports).toList();
    }

    void unjudged(SourceFile file, String clause) {
        unjudged.putIfAbsent(file.path(), clause);
    }

    void remark(String message, String subject) {
        remarks.computeIfAbsent(message, key -> new TreeSet<>()).add(subject);
    }

    /** Whether the compiler came to the end of the file. If not, the merge is unjudged. */
    boolean isComplete(CompiledFile compiled) {
        ReadFailure readFailure = compiled.file().readFailure();
        String reason = readFailure != null
                ? readFailure.clause()
                : compiled.resolution().failure();
        if (reason != null) {
            unjudged(compiled.file(), reason);
        } else if (!compiled.resolution().flowChecked()) {
            remark(
                    "Exceptions and unset variables were checked only in part, for want of libraries",
                    compiled.file().path());
        }
        if (!ModuleImports.of(compiled.file()).areAllKnown()) {
            importingModules.add(compiled.file().path());
        }
        if (compiled.file().outline().mayLackMembers()) {
            remark(
                    "Lombok may add members that are not known, as for @Delegate",
                    compiled.file().path());
        }
        return reason == null;
    }

    void noteClasspath(Build build, String root, Builds builds) {
        if (build.sourceSetOf(root).isPresent()) {
            Classpath classpath = build.classpathOf(root);
            String message = builds.libraries().isAskedToDownload()
                    ? "Libraries could not be downloaded (--classpath can name jars)"
                    : "Libraries were missing (--download fetches them)";
            classpath.missing().forEach(library -> remark(message, library));
            classpath.doubts().stream()
                    .limit(1)
                    .forEach(doubt -> remark("Some modules were taken to see all others", doubt));
        }
    }

    /** What rests on a later JDK's API cannot be checked, unless a side has that member with the same surroundings. */
    void noteLaterApi(ProblemComparison file, MergedPair pair) {
        CompiledFile merged = file.merged();
        for (Problem problem :
                merged.problems().stream().filter(any -> any.has(Via.NEWER_JDK)).toList()) {
            Optional<Declaration> member = merged.file().outline().declarationAt(problem.line());
            int first = member.map(Declaration::line).orElse(problem.line());
            int last = member.map(Declaration::lastLine).orElse(problem.line());
            if (pair.judgedAgainst().stream()
                    .flatMap(side -> file.on(side).stream())
                    .noneMatch(side -> side.has(problem)
                            && IntStream.rangeClosed(first, last).allMatch(side::keeps)
                            && merged.seesTheSameIn(side.side().snapshot()))) {
                int needed = problem.providers().stream()
                        .filter(provider -> provider.way() == Via.NEWER_JDK)
                        .mapToInt(provider -> Integer.parseInt(provider.name()))
                        .max()
                        .orElseThrow();
                String name = problem.kind() == Problem.Kind.OTHER ? "close" : problem.name();
                needsJdk(
                        merged.file(),
                        "uses " + name + " (line " + problem.line() + "), which JDK " + RUNNING + " lacks",
                        needed);
            }
        }
    }

    void needsJdk(SourceFile file, String clause, int release) {
        unjudged(file, clause + "; set JAVA_HOME to JDK " + release + " or later");
    }
}
