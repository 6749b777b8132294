package dev.mergescope.internal.java.judge;

import static dev.mergescope.internal.java.source.RunningJdk.RUNNING;

import dev.mergescope.Location;
import dev.mergescope.internal.java.javac.Javac;
import dev.mergescope.internal.java.javac.JavacOptions;
import dev.mergescope.internal.java.javac.JavacReport;
import dev.mergescope.internal.java.javac.JavacReport.Complaint;
import dev.mergescope.internal.java.judge.NewError.Cause;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Gives javac the last word, since users build with it: it overrules an error of ECJ's in code that it accepts, and adds
 * the errors that it alone finds, with the module's level and flags.
 */
record JavacReview(Javac javac, MergedPair pair, OwnErrors own, Shortfalls shortfalls) {
    /** Where ECJ misses more names, javac has too little in view to be worth its cost, unless the flags matter. */
    private static final int MOST_ABSENT_NAMES = 10;

    /** Whether javac lets a problem stand. Modules and repeated types are judged without a compiler. */
    static boolean upholds(Javac javac, Problem problem, CompiledFile file) {
        return !problem.isAllowedIn(file.level().orElse(RUNNING))
                && (!file.resolution().problems().contains(problem)
                        || reportOn(javac, file, JavacOptions.of(file.flags(), true))
                                .filter(report -> report.accepts(problem.line()))
                                .isEmpty());
    }

    /** All errors of a merge, given those that ECJ found in each suspect file. */
    List<NewError> of(Map<ProblemComparison, List<NewError>> byEcj) {
        List<NewError> errors = new ArrayList<>();
        Map<String, List<ProblemComparison>> byRoot = new LinkedHashMap<>();
        byEcj.forEach((file, found) -> {
            List<NewError> upheld = found.stream()
                    .filter(error -> upholds(javac, error.problem(), file.merged()))
                    .toList();
            errors.addAll(upheld);
            if (upheld.stream().noneMatch(NewError::isCertain) && isWorthCompiling(file)) {
                byRoot.computeIfAbsent(file.merged().file().root(), root -> new ArrayList<>())
                        .add(file);
            }
        });
        for (List<ProblemComparison> batch : byRoot.values()) {
            List<CompiledFile> files =
                    batch.stream().map(ProblemComparison::merged).toList();
            Map<String, JavacReport> reports = withoutStubs(files, optionsOf(files.get(0)));
            for (ProblemComparison file : batch) {
                // One file that makes javac fail takes its whole batch with it.
                JavacReport report = reports.isEmpty()
                        ? reportOn(javac, file.merged(), optionsOf(file.merged()))
                                .orElse(null)
                        : reports.get(file.merged().file().path());
                if (report == null || (!report.parsed() && !isWithinReach(file.merged()))) {
                    noteUncompiled(file.merged());
                } else if (report.complaints().stream()
                        .anyMatch(complaint -> mayCount(complaint, file.merged(), files))) {
                    errors.addAll(newErrors(file));
                }
            }
        }
        return errors;
    }

    /** For a first look. Nothing that rests on a stub is certain, and a generated one can be huge. */
    private Map<String, JavacReport> withoutStubs(List<CompiledFile> batch, JavacOptions options) {
        return compile(javac, batch, used -> !used.isStub(), options);
    }

    private boolean mayCount(Complaint complaint, CompiledFile file, List<CompiledFile> batch) {
        if (complaint.isCertain() || !mayBeDueToLevel(complaint, file)) {
            return complaint.isCertain();
        }
        Map<String, JavacReport> newest = withoutStubs(batch, optionsOf(file).withoutLevel());
        return !isIn(complaint, newest.get(file.file().path()));
    }

    /** A file compiles as on a side that has its text, its flags, and the declarations that it names. */
    private boolean isWorthCompiling(ProblemComparison file) {
        CompiledFile merged = file.merged();
        String root = merged.file().root();
        if (merged.file().outline().module() != null
                || pair.judgedAgainst().stream().anyMatch(side -> merged.isAsOn(side.snapshot()))) {
            return false;
        }
        Snapshot left = pair.left.snapshot();
        Snapshot right = pair.right.snapshot();
        boolean flagsMatter = merged.flags().failsOnWarnings()
                || !left.build().flagsOf(root).equals(right.build().flagsOf(root));
        boolean isOnlyReached =
                merged.file().sameContent(left.find(merged.file().path())) && merged.isAsOn(right);
        if ((merged.problems().size() > MOST_ABSENT_NAMES || isOnlyReached) && !flagsMatter) {
            shortfalls.remark(
                    "ECJ alone judged files that are unchanged or lack many classes",
                    merged.file().path());
            return false;
        }
        return true;
    }

    private void noteUncompiled(CompiledFile file) {
        String why =
                Javac.isAvailable() ? "javac " + RUNNING + " cannot compile" : "this Java runtime has no javac for";
        if (file.flags().failsOnWarnings() && Javac.isAvailable() && isWithinReach(file)) {
            shortfalls.unjudged(
                    file.file(),
                    "is built with -Werror, and " + why
                            + " it without the classes that it lacks; --download or --classpath supplies them");
        } else if (file.flags().failsOnWarnings()) {
            shortfalls.needsJdk(file.file(), "is built with -Werror, and " + why + " it", neededFor(file));
        } else {
            shortfalls.remark(
                    "ECJ alone judged the files that " + why, file.file().path());
        }
    }

    private static int neededFor(CompiledFile file) {
        return Math.max(file.level().orElse(0), Javac.isAvailable() ? RUNNING + 1 : RUNNING);
    }

    /** Whether the build is known to allow nothing that the running javac would refuse. */
    private static boolean isWithinReach(CompiledFile file) {
        return file.level().orElse(Integer.MAX_VALUE) <= RUNNING
                && !file.flags().usesPreview();
    }

    /** ECJ reads the newest Java, so what only the build's level forbids is left to javac. */
    private static boolean mayBeDueToLevel(Complaint complaint, CompiledFile file) {
        return !optionsOf(file).level().isEmpty()
                && !complaint.isWarning()
                && (!complaint.isNotFound() || complaint.message().endsWith("class var"));
    }

    private static boolean isIn(Complaint complaint, @Nullable JavacReport report) {
        return report != null
                && report.complaints().stream()
                        .anyMatch(other ->
                                other.line() == complaint.line() && other.code().equals(complaint.code()));
    }

    /** The file is compiled alone here, so that the merge and its sides lack the same classes. */
    private List<NewError> newErrors(ProblemComparison file) {
        CompiledFile merged = file.merged();
        Map<Side, List<Complaint>> old = new HashMap<>();
        for (SideFile side : file.sides()) {
            Optional<JavacReport> report = reportOn(javac, side.compiled(), optionsOf(side.compiled()));
            if (report.isEmpty()
                    || (!report.get().parsed() && pair.judgedAgainst().contains(side.side()))) {
                noteUncompiled(merged);
                return List.of();
            }
            old.put(side.side(), report.get().complaints());
        }
        List<Complaint> excused = pair.judgedAgainst().stream()
                .flatMap(side -> old.getOrDefault(side, List.of()).stream())
                .toList();
        // A side that would fail on a warning as well shows that the build does not treat it so.
        boolean warningsPass = excused.stream().anyMatch(complaint -> complaint.isWarning() && complaint.isCertain());
        return reportOn(javac, merged, optionsOf(merged)).stream()
                .flatMap(report -> report.complaints().stream())
                .filter(complaint ->
                        !old.isEmpty() && !complaint.isAmong(excused) && !(complaint.isWarning() && warningsPass))
                .filter(complaint -> complaint.isCertain() || isDueToLevel(complaint, merged))
                .distinct()
                .flatMap(complaint ->
                        errorOf(complaint, file, complaint.isAmong(old.getOrDefault(pair.right, List.of()))).stream())
                .toList();
    }

    private boolean isDueToLevel(Complaint complaint, CompiledFile file) {
        return mayBeDueToLevel(complaint, file)
                && reportOn(javac, file, optionsOf(file).withoutLevel())
                        .filter(newest -> !isIn(complaint, newest))
                        .isPresent();
    }

    private Optional<NewError> errorOf(Complaint complaint, ProblemComparison file, boolean isOwn) {
        CompiledFile merged = file.merged();
        String flags = complaint.isWarning()
                ? "-Werror"
                : String.join(" ", optionsOf(merged).level());
        String message = complaint.message() + " (javac" + (flags.isEmpty() ? "" : " " + flags) + ")";
        Problem problem = new Problem(
                Problem.Kind.OTHER, complaint.code(), complaint.identity(), Set.of(), complaint.line(), message);

        // ECJ has judged the forms that it knows to be newer than javac.
        boolean mayBeNewer = !isWithinReach(merged)
                && (complaint.code().contains("preview")
                        || merged.problems().stream().anyMatch(known -> known.line() == complaint.line()));
        if ((isOwn && !own.mayCount(problem, file)) || mayBeNewer) {
            return Optional.empty();
        }
        if (!isWithinReach(merged) && merged.level().isPresent()) {
            String clause = "fails with javac " + RUNNING + " (line " + complaint.line() + ": " + complaint.message()
                    + "), which is too old for it";
            shortfalls.needsJdk(merged.file(), clause, neededFor(merged));
            return Optional.empty();
        }
        Location place = file.on(pair.right).orElse(file.authorOf(problem)).locate(complaint.line());
        return isOwn
                ? Optional.of(file.error(problem, place, Cause.UNKNOWN, null).ownAt(place))
                : file.errorOf(problem, file.authorOf(problem), Attribution.NEW);
    }

    static Optional<JavacReport> reportOn(Javac javac, CompiledFile file, JavacOptions options) {
        return Optional.ofNullable(compile(javac, List.of(file), used -> true, options)
                .get(file.file().path()));
    }

    /** The files have one root. javac gets no more than ECJ needed, since it would load all that any signature names. */
    private static Map<String, JavacReport> compile(
            Javac javac, List<CompiledFile> batch, Predicate<SourceFile> wanted, JavacOptions options) {
        List<SourceFile> files = batch.stream().map(CompiledFile::file).toList();
        List<SourceFile> dependencies = batch.stream()
                .flatMap(file -> file.dependencies().stream())
                .distinct()
                .filter(file -> !files.contains(file) && wanted.test(file))
                .toList();
        return javac.compile(
                files,
                dependencies,
                batch.get(0).snapshot().binariesOf(files.get(0).root()).jars(),
                options);
    }

    private static JavacOptions optionsOf(CompiledFile file) {
        return JavacOptions.of(file.flags(), false);
    }
}
