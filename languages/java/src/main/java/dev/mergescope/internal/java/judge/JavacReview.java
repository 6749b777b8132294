package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.java.build.CompilerFlags;
import dev.mergescope.internal.java.javac.Javac;
import dev.mergescope.internal.java.javac.JavacOptions;
import dev.mergescope.internal.java.javac.JavacReport;
import dev.mergescope.internal.java.javac.JavacReport.Complaint;
import dev.mergescope.internal.java.reach.DependencyFingerprint;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Resolution.Depth;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Gives javac the last word, since users build with it: it overrules an error of ECJ's in code that it accepts, and adds
 * the errors that it alone finds, with the module's level and flags.
 */
public final class JavacReview {
    private static final int MOST_ABSENT_NAMES = 10;

    private final Javac javac;

    public JavacReview(Javac javac) {
        this.javac = javac;
    }

    /** Whether the problem of a file in a single version stands. */
    public boolean upholds(Problem problem, CompiledFile file) {
        return !Javac.isAvailable() || upholds(problem, file, reportOn(file, optionsOf(file, false)));
    }

    /** Modules and repeated types are judged without a compiler. */
    private static boolean upholds(Problem problem, CompiledFile file, Optional<JavacReport> report) {
        return !problem.isAllowedIn(JavacOptions.levelOf(flagsOf(file)))
                && (!file.resolution().problems().contains(problem)
                        || report.filter(said -> said.accepts(problem.line())).isEmpty());
    }

    /**
     * The errors of a merge, by path.
     *
     * @param byEcj those that ECJ found
     * @param comparisonOf gives a merged file with its sides
     */
    Map<String, List<NewError>> of(
            List<CompiledFile> suspects,
            Map<String, List<NewError>> byEcj,
            MergedPair pair,
            Function<CompiledFile, ProblemComparison> comparisonOf) {
        if (!Javac.isAvailable()) {
            return byEcj;
        }
        Map<String, List<CompiledFile>> batches = new LinkedHashMap<>();
        for (CompiledFile file : suspects) {
            if (byEcj.containsKey(file.file().path())
                    || (mayFindMore(file, pair) && differsFromBothSides(file, pair))) {
                batches.computeIfAbsent(file.file().root(), root -> new ArrayList<>())
                        .add(file);
            }
        }
        Map<String, List<NewError>> errors = new LinkedHashMap<>(byEcj);
        for (List<CompiledFile> batch : batches.values()) {
            String root = batch.get(0).file().root();
            boolean releasesDiffer = !pair.left()
                    .build()
                    .flagsOf(root)
                    .release()
                    .equals(pair.right().build().flagsOf(root).release());
            Map<String, JavacReport> reports = compile(batch, optionsOf(batch.get(0), releasesDiffer));
            for (CompiledFile file : batch) {
                Optional<JavacReport> report =
                        Optional.ofNullable(reports.get(file.file().path()));
                List<NewError> found =
                        new ArrayList<>(byEcj.getOrDefault(file.file().path(), List.of()));
                found.removeIf(error -> !upholds(error.problem(), file, report));
                if (found.stream().noneMatch(NewError::isCertain)
                        && report.filter(said -> isWorthComparing(said, file, releasesDiffer))
                                .isPresent()) {
                    ProblemComparison comparison = comparisonOf.apply(file);
                    found.addAll(comparison.proven(newProblems(file, comparison.sides(), releasesDiffer)));
                }
                errors.put(file.file().path(), found);
            }
        }
        return errors;
    }

    /** Where ECJ misses many names, javac has too little in view to be worth its cost, unless the flags matter. */
    private static boolean mayFindMore(CompiledFile merged, MergedPair pair) {
        String root = merged.file().root();
        return merged.problems().size() <= MOST_ABSENT_NAMES
                || flagsOf(merged).failsOnWarnings()
                || !pair.left()
                        .build()
                        .flagsOf(root)
                        .equals(pair.right().build().flagsOf(root));
    }

    /** A file compiles as on a side that has its text, its flags, and the declarations that it names. */
    private static boolean differsFromBothSides(CompiledFile merged, MergedPair pair) {
        SourceFile file = merged.file();
        var dependencies = merged.resolution().dependencies();
        long digest = DependencyFingerprint.of(file, dependencies, merged.snapshot(), Depth.REFERENCES)
                .digest();
        return file.outline().module() == null
                && List.of(pair.left(), pair.right()).stream()
                        .filter(side -> file.sameContent(side.find(file.path())))
                        .filter(side -> side.build().flagsOf(file.root()).equals(flagsOf(merged)))
                        .filter(side -> !flagsOf(merged).failsOnWarnings()
                                || side.build()
                                        .classpathOf(file.root())
                                        .jars()
                                        .equals(merged.snapshot()
                                                .build()
                                                .classpathOf(file.root())
                                                .jars()))
                        .noneMatch(side -> DependencyFingerprint.of(file, dependencies, side, Depth.REFERENCES)
                                        .digest()
                                == digest);
    }

    private static boolean isWorthComparing(JavacReport report, CompiledFile file, boolean limitClasses) {
        return !JavacOptions.isNewer(flagsOf(file))
                && report.complaints().stream()
                        .anyMatch(complaint -> complaint.isCertain() || mayBeDueToLevel(complaint, file, limitClasses));
    }

    /** ECJ reads the newest Java, and sees all of the running JDK. */
    private static boolean mayBeDueToLevel(Complaint complaint, CompiledFile file, boolean limitClasses) {
        return !optionsOf(file, limitClasses).level().isEmpty()
                && !complaint.isWarning()
                && (limitClasses || !complaint.isNotFound());
    }

    /** The file is compiled alone here, so that the merge and its sides lack the same classes. */
    private List<Problem> newProblems(CompiledFile file, List<SideFile> sides, boolean limitClasses) {
        JavacOptions options = optionsOf(file, limitClasses);
        List<Complaint> old = new ArrayList<>();
        for (SideFile side : sides) {
            Optional<JavacReport> report = reportOn(side.compiled(), optionsOf(side.compiled(), limitClasses));
            if (report.isEmpty()) {
                return List.of();
            }
            old.addAll(report.get().complaints());
        }
        Set<String> identities = old.stream().map(Complaint::identity).collect(Collectors.toSet());
        // A side that would fail on a warning as well shows that the build does not treat it so.
        boolean warningsPass = old.stream().anyMatch(complaint -> complaint.isWarning() && complaint.isCertain());
        return reportOn(file, options).stream()
                .flatMap(report -> report.complaints().stream())
                .filter(complaint -> !sides.isEmpty() && !identities.contains(complaint.identity()))
                .filter(complaint -> !(complaint.isWarning() && warningsPass))
                .filter(complaint -> complaint.isCertain()
                        || (mayBeDueToLevel(complaint, file, limitClasses)
                                && reportOn(file, options.withoutLevel())
                                        .filter(newest -> newest.complaints().stream()
                                                .noneMatch(other -> other.line() == complaint.line()
                                                        && other.code().equals(complaint.code())))
                                        .isPresent()))
                .map(complaint -> problemOf(complaint, options))
                .distinct()
                .toList();
    }

    private static Problem problemOf(Complaint complaint, JavacOptions options) {
        String flags = complaint.isWarning() ? "-Werror" : String.join(" ", options.level());
        String message = complaint.message() + " (javac" + (flags.isEmpty() ? "" : " " + flags) + ")";
        return new Problem(
                Problem.Kind.OTHER, complaint.code(), complaint.identity(), Set.of(), complaint.line(), message);
    }

    private Optional<JavacReport> reportOn(CompiledFile file, JavacOptions options) {
        return Optional.ofNullable(
                compile(List.of(file), options).get(file.file().path()));
    }

    /** The files have one root. javac gets no more than ECJ needed, since it would load all that any signature names. */
    private Map<String, JavacReport> compile(List<CompiledFile> batch, JavacOptions options) {
        List<SourceFile> files = batch.stream().map(CompiledFile::file).toList();
        List<SourceFile> dependencies = batch.stream()
                .flatMap(file -> file.dependencies().stream())
                .distinct()
                .filter(file -> !files.contains(file))
                .toList();
        return javac.compile(
                files,
                dependencies,
                batch.get(0).snapshot().build().classpathOf(files.get(0).root()).jars(),
                options);
    }

    private static CompilerFlags flagsOf(CompiledFile file) {
        return file.snapshot().build().flagsOf(file.file().root());
    }

    private static JavacOptions optionsOf(CompiledFile file, boolean limitClasses) {
        return JavacOptions.of(flagsOf(file), limitClasses);
    }
}
