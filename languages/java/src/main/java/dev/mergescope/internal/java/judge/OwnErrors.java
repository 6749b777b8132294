package dev.mergescope.internal.java.judge;

import dev.mergescope.Location;
import dev.mergescope.internal.builds.model.Classpath;
import dev.mergescope.internal.git.merge.LineMap;
import dev.mergescope.internal.java.extract.Resolver;
import dev.mergescope.internal.java.javac.JavacOptions;
import dev.mergescope.internal.java.javac.JavacReport;
import dev.mergescope.internal.java.judge.Attribution.Certainty;
import dev.mergescope.internal.java.judge.NewError.Cause;
import dev.mergescope.internal.java.reach.FileEdit;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Problem.Via;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kind.NewFaults;
import dev.mergescope.internal.kind.NewFaults.NewFault;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rules on the problems that a landing and its branch both have. No side that builds vouches for such code, so most of
 * them are names that a library or a generator supplies. Only what nothing absent could explain is an error.
 */
record OwnErrors(MergedPair pair, Snapshot merged, MergeCompiler compiler) {
    private static final Pattern USUAL_ROOT = Pattern.compile("(?:.*/)?src(?:/[^/]+/java)?");
    private static final Pattern TEST_INPUT = Pattern.compile(
            "(?i)(?:^|/)(?:src/(?:test|it|main)[^/]*/.+/src|[^/]*test[-_]?(?:data|files|projects?|inputs?)|_*fixtures?_*)(?:/|$)");
    private static final Pattern SAMPLE = Pattern.compile(
            "(?i)(?:^|/)(?:[^/]*(?:templates?|snippets?|resources|cases)|docs?|golden|broken|invalid|src/[^/]+/java/.+)(?:/|$)");
    private static final Pattern VENDOR =
            Pattern.compile("(?:org\\.(?:apache|eclipse)|(?:io|com)\\.github|\\w+)\\.\\w+");

    /** A problem with the text of its line. */
    private record Fault(String file, Problem problem, String code) {
        boolean became(Fault other) {
            return problem.kind() == other.problem.kind()
                    && (problem.name().equals(other.problem.name()) || code.equals(other.code));
        }
    }

    /** Not so a fixture or a template, which may be broken on purpose. */
    boolean isBuilt(SourceFile file) {
        String root = file.root();
        boolean looksBuilt = !SAMPLE.matcher(root).find()
                && ("/" + file.path()).endsWith("/" + file.name())
                && (merged.build().moduleOf(root).isEmpty()
                        || USUAL_ROOT.matcher(root).matches());
        return !TEST_INPUT.matcher(root).find()
                && (looksBuilt || merged.build().sourceSetOf(root).isPresent());
    }

    Optional<NewError> judge(Problem problem, ProblemComparison file) {
        Optional<SideFile> branch = file.on(pair.right)
                .filter(side -> side.has(problem) || side.counterpartOf(problem).isPresent());
        if (branch.isEmpty() || !isBuilt(file.merged().file())) {
            return Optional.empty();
        }
        Location place = branch.get().locate(problem.line());
        Optional<SideFile> earlier = earlierState(problem, file);
        if (earlier.filter(side ->
                        pair.isUnmendedSince(side.side(), side.compiled().pathsSeen()))
                .isPresent()) {
            // This is the merge of that state with the trunk, whoever has made it.
            return file.errorOf(problem, earlier.get(), file.rule(problem, earlier.get(), pair.left.snapshot()))
                    .map(error -> error.ownAt(place));
        }
        if (isOfOtherJava(problem, file.merged()) || mayRestOnFallback(problem, file.merged())) {
            return Optional.empty();
        }
        Attribution attribution = earlier.map(side -> file.rule(problem, side, merged))
                .orElseGet(() -> Attribution.unless(problem.providers()));
        boolean wasResolved = problem.isNotFound()
                && earlier.flatMap(side -> side.meaningOf(problem)).isPresent();
        if (attribution.certainty() != Certainty.PROVEN
                || !(MissingTypes.isAbout(problem) || wasResolved || isConfirmed(problem, file.merged(), earlier))
                || restsOnGuess(problem, file.merged(), earlier)) {
            return Optional.empty();
        }
        return errorOf(problem, file, earlier, place).map(error -> error.ownAt(place));
    }

    private Optional<NewError> errorOf(
            Problem problem, ProblemComparison file, Optional<SideFile> earlier, Location place) {
        MissingTypes missing = new MissingTypes(pair, merged, compiler);
        Attribution ofType = missing.rule(problem, file, earlier);
        if (earlier.isPresent()) {
            return file.errorOf(problem, earlier.get(), ofType);
        }
        boolean restsOnStub =
                file.merged().dependencies().stream().anyMatch(SourceFile::isStub) && !MissingTypes.isAbout(problem);
        return ofType.certainty() != Certainty.PROVEN
                        || restsOnStub
                        || file.unreadableDependency(problem, Cause.UNKNOWN).isPresent()
                ? Optional.empty()
                : Optional.of(
                        file.error(missing.explained(problem, file.merged().file()), place, Cause.UNKNOWN, null));
    }

    /**
     * Near an absent type ECJ makes up errors, and javac others. So a type error in a changed file counts only where javac sees
     * all that it rests on. They may differ on the line of a statement.
     */
    private boolean isConfirmed(Problem problem, CompiledFile file, Optional<SideFile> earlier) {
        boolean isAboutName = problem.isNotFound() && problem.kind() != Problem.Kind.OVERRIDE;
        boolean needsFullView = earlier.filter(side -> side.compiled().file().sameContent(file.file()))
                        .isEmpty()
                && (problem.kind() == Problem.Kind.OTHER || problem.message().matches("(?s).*(->|::).*"))
                && file.problems().stream()
                        .anyMatch(other -> !other.providers().isEmpty() || MissingTypes.isAbout(other));
        return !file.resolution().problems().contains(problem)
                || JavacReview.reportOn(compiler.sources().caches().javac, file, JavacOptions.of(file.flags(), true))
                        .filter(JavacReport::parsed)
                        .map(report -> report.complaints().stream()
                                .filter(complaint ->
                                        !complaint.isWarning() && Math.abs(complaint.line() - problem.line()) <= 5)
                                .filter(complaint -> complaint.isCertain() || !needsFullView)
                                .anyMatch(complaint -> isAboutName
                                        ? complaint.message().contains(problem.simpleName())
                                        : !complaint.isNotFound()))
                        .orElseGet(() -> !needsFullView && !problem.message().contains("annotation"));
    }

    /** Both compilers fall back on Object for a type that they cannot infer from absent ones. */
    private static boolean mayRestOnFallback(Problem problem, CompiledFile file) {
        return problem.message().matches(".*\\bObject\\b.*")
                && file.problems().stream().anyMatch(other -> MissingTypes.isAbout(other) || other.has(Via.SUPERTYPE));
    }

    /** For a problem that javac alone finds. It may be an old one, if the branch has moved code or has it from a guess. */
    boolean mayCount(Problem problem, ProblemComparison file) {
        Classpath classpath = merged.build().classpathOf(file.merged().file().root());
        boolean mayBeMoved = file.on(pair.left).isEmpty()
                && FileEdit.between(pair.left.snapshot(), merged).stream().anyMatch(edit -> edit.after() == null);
        return isBuilt(file.merged().file())
                && !mayBeMoved
                && !mayRestOnFallback(problem, file.merged())
                && (classpath.jars().isEmpty()
                        || classpath.isExact()
                        || problem.name().contains("not.supported.in.source"));
    }

    /** Where the build does not tell its Java, the branch's author does. */
    private static boolean isOfOtherJava(Problem problem, CompiledFile file) {
        return problem.message().contains("restricted identifier")
                || problem.isAllowedIn(file.level().orElse(Integer.MAX_VALUE));
    }

    /** The file with this line and without the problem: on the trunk, or on the branch before it merged the trunk. */
    private Optional<SideFile> earlierState(Problem problem, ProblemComparison file) {
        SourceFile now = file.merged().file();
        Predicate<Side> hasLine = side -> pair.counterpart(now, merged, side)
                .filter(then ->
                        then.sameContent(now) || new LineMap(now.content(), then.content()).keeps(problem.line()))
                .isPresent();
        return Optional.of(pair.left)
                .filter(hasLine)
                .or(() -> pair.beforeTrunkWasMerged().filter(hasLine).findFirst())
                .flatMap(file::on)
                .filter(side ->
                        !side.has(problem) && side.compiled().resolution().failure() == null);
    }

    /** Where the classpath is known only in part, a jar may be the wrong version, and a source a copy of a library's class. */
    private boolean restsOnGuess(Problem problem, CompiledFile file, Optional<SideFile> earlier) {
        String root = file.file().root();
        Classpath classpath = merged.build().classpathOf(root);
        boolean mayBeCopy = earlier.isEmpty()
                && !classpath.isCertain()
                && file.dependencies().stream()
                        .anyMatch(used -> !used.root().equals(root) && mayBeCopy(used, file.file()));
        boolean keepsJars = earlier.filter(
                        side -> !side.side().snapshot().binariesOf(root).jars().equals(classpath.jars()))
                .isEmpty();
        return mayBeCopy
                || (!classpath.jars().isEmpty()
                        && !classpath.isExact()
                        && keepsJars
                        && !occursWithoutJars(problem, file.file()));
    }

    private boolean occursWithoutJars(Problem problem, SourceFile file) {
        return CompiledFile.of(file, merged.withoutJars(), compiler.sources().caches().problemsAlone)
                .problems()
                .stream()
                .filter(other -> other.line() == problem.line() && other.name().equals(problem.name()))
                .anyMatch(other -> problem.providers().containsAll(other.providers()));
    }

    /** Whether a source is in another vendor's package than its user. */
    static boolean mayBeCopy(SourceFile used, SourceFile user) {
        return used.packageName().split("\\.").length > 2 && !vendorOf(used).equals(vendorOf(user));
    }

    /** The start that a project's packages share, such as {@code com.acme}. */
    static String vendorOf(SourceFile file) {
        Matcher start = VENDOR.matcher(file.packageName());
        return start.lookingAt() ? start.group() : "";
    }

    /** Without those that the trunk has under another name, or in another file. */
    List<NewError> withoutMoved(List<NewError> errors, List<SourceFile> suspects) {
        if (errors.stream().noneMatch(NewError::own)) {
            return errors;
        }
        Set<String> paths = new HashSet<>();
        FileEdit.between(pair.left.snapshot(), merged).forEach(edit -> paths.add(edit.path()));
        suspects.forEach(file -> paths.add(file.path()));
        Set<Fault> old = new HashSet<>(faultsIn(pair.resultCommit(), paths));
        new NewFaults<Fault>(
                        commit -> faultsIn(commit, paths),
                        fault -> List.of(fault.file(), fault.problem().identity()),
                        Fault::became)
                .in(pair.pair()).stream().map(NewFault::fault).forEach(old::remove);
        return errors.stream()
                .filter(error -> !error.own()
                        || old.stream()
                                .noneMatch(fault -> fault.file().equals(error.file())
                                        && fault.problem().equals(error.problem())))
                .toList();
    }

    private List<Fault> faultsIn(String commit, Set<String> paths) {
        Snapshot snapshot = compiler.sources().snapshot(commit);
        List<SourceFile> files = snapshot.findAll(paths)
                .filter(file -> !file.isStub() && file.isReadable())
                .toList();
        List<Fault> faults = new ArrayList<>();
        Resolver resolver = compiler.sources().caches().problems;
        for (CompiledFile compiled : CompiledFile.of(files, snapshot, resolver).values()) {
            List<String> lines = compiled.file().text().lines().toList();
            for (Problem problem : compiled.problems()) {
                if (problem.providers().isEmpty() && problem.line() > 0 && problem.line() <= lines.size()) {
                    faults.add(new Fault(
                            compiled.file().name(),
                            problem,
                            lines.get(problem.line() - 1).strip()));
                }
            }
        }
        return faults;
    }
}
