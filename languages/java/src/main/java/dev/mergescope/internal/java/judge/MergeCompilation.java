package dev.mergescope.internal.java.judge;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Location;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.merge.LineMap;
import dev.mergescope.internal.java.extract.CompilerCaches;
import dev.mergescope.internal.java.javac.Javac;
import dev.mergescope.internal.java.judge.NewError.Cause;
import dev.mergescope.internal.java.reach.ReachedFiles;
import dev.mergescope.internal.java.source.Encodings;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.KotlinFiles;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.ReadFailure;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compiles the suspect files of one merge. An instance is used once. */
final class MergeCompilation {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{|\\{\\{|<[%#]|^\\s*#|@\\w+@");

    private final MergedPair pair;
    private final MergeCompiler compiler;
    private final CompilerCaches caches;
    private final Shortfalls shortfalls = new Shortfalls();

    MergeCompilation(MergedPair pair, MergeCompiler compiler) {
        this.pair = pair;
        this.compiler = compiler;
        this.caches = compiler.sources().caches();
    }

    CompiledMerge run() {
        List<NewError> errors = errorsIn(pair.result(0), file -> true);
        if (pair.pair().results().size() > 1 && !errors.isEmpty()) {
            Set<String> failing = errors.stream().map(NewError::file).collect(Collectors.toSet());
            errors = whateverIsChosen(errors, errorsIn(pair.result(1), file -> failing.contains(file.name())));
        }
        return new CompiledMerge(withoutEchoes(errors), pair.conflicted, shortfalls.unjudged(), shortfalls.gaps());
    }

    /** With text conflicts open, a break is certain if it lies elsewhere and holds for either side's lines. */
    private List<NewError> whateverIsChosen(List<NewError> forLeft, List<NewError> forRight) {
        return forLeft.stream()
                .flatMap(found -> forRight.stream()
                        .filter(other -> other.location().equals(found.location())
                                && other.problem().kind() == found.problem().kind()
                                && other.problem().name().equals(found.problem().name()))
                        .limit(1)
                        .map(other -> ofBoth(found, other)))
                .toList();
    }

    private NewError ofBoth(NewError forLeft, NewError forRight) {
        if (pair.conflicted.contains(forLeft.location().path())) {
            return forLeft.doubted("git stops at this file, and the outcome is up to who resolves it");
        }
        return forLeft.isCertain() ? forRight : forLeft;
    }

    /** A type that is lost makes all that is inherited from it look absent, and fits nothing where it is still imported. */
    private static List<NewError> withoutEchoes(List<NewError> errors) {
        List<NewError> certain = errors.stream().filter(NewError::isCertain).toList();
        Set<String> lost =
                certain.stream().map(found -> found.problem().simpleName()).collect(Collectors.toSet());
        return errors.stream()
                .filter(found -> found.isCertain()
                        || found.problem().providers().stream().noneMatch(provider -> lost.contains(provider.name())))
                .filter(found -> certain.stream().noneMatch(found::followsFrom))
                .toList();
    }

    private List<NewError> errorsIn(Side result, Predicate<SourceFile> wanted) {
        Snapshot merged = result.snapshot();
        OwnErrors own = new OwnErrors(pair, merged, compiler);
        ReachedFiles suspects = ReachedFiles.of(
                pair.judgedAgainst().stream().map(Side::snapshot).toList(), merged, compiler::mentionsIn);
        suspects.unreadable()
                .forEach(file -> shortfalls.unjudged(
                        file, requireNonNull(file.readFailure()).clause()));
        List<NewError> errors = new ArrayList<>();
        List<SourceFile> readable = new ArrayList<>();
        List<SourceFile> kotlin = new ArrayList<>();
        for (SourceFile file : suspects.files().stream().filter(wanted).toList()) {
            if (file.isStub()) {
                List<NewError> ofNames = NeighbourErrors.in(file, merged, pair);
                errors.addAll(ofNames);
                // A lost name is told with where it went, and the compiler would only add what follows from it.
                if (ofNames.stream().noneMatch(NewError::isCertain) && KotlinFiles.isCompiled(file.path())) {
                    kotlin.add(file);
                    shortfalls.noteClasspath(
                            merged.build(), file.root(), compiler.sources().builds());
                }
            } else if (!file.isReadable()) {
                syntaxError(file, result, own).ifPresent(errors::add);
            } else {
                readable.add(file);
                shortfalls.noteClasspath(
                        merged.build(), file.root(), compiler.sources().builds());
            }
        }
        Map<ProblemComparison, List<NewError>> byEcj = new LinkedHashMap<>();
        for (ProblemComparison file : compiled(readable, merged)) {
            // How the compiler recovers from an absent type depends on the files that it saw before.
            ProblemComparison judged = errorsOf(file, own).isEmpty() ? file : file.compiledBy(caches.problemsAlone);
            if (shortfalls.isComplete(judged.merged())) {
                byEcj.put(judged, judged.equals(file) ? List.of() : errorsOf(judged, own));
                shortfalls.noteLaterApi(judged, pair);
            }
        }
        errors.addAll(new JavacReview(caches.javac, pair, own, shortfalls).of(byEcj));
        Set<Location> told = errors.stream().map(NewError::location).collect(Collectors.toSet());
        return Stream.concat(
                        own.withoutMoved(errors, readable).stream(),
                        new KotlinErrors(pair, result, caches.kotlin, shortfalls)
                                .in(kotlin).stream().filter(found -> !told.contains(found.location())))
                .toList();
    }

    /** Also compiles the sides' files that will be asked for, which takes less time in batches. */
    private List<ProblemComparison> compiled(List<SourceFile> readable, Snapshot merged) {
        List<ProblemComparison> files = CompiledFile.of(readable, merged, caches.problems).values().stream()
                .map(file -> new ProblemComparison(pair, file, caches.problems))
                .toList();
        compileOn(
                pair.left,
                files.stream().filter(file -> file.problemsInDoubt().findAny().isPresent()));
        compileOn(
                pair.right,
                files.stream().filter(file -> !file.problemsNewToLeft().isEmpty()));
        return files;
    }

    private void compileOn(Side side, Stream<ProblemComparison> files) {
        Set<SourceFile> counterparts = files.map(ProblemComparison::merged)
                .flatMap(file -> pair.counterpart(file.file(), file.snapshot(), side).stream())
                .collect(Collectors.toSet());
        caches.problems.resolve(counterparts, side.snapshot());
    }

    private List<NewError> errorsOf(ProblemComparison file, OwnErrors own) {
        List<Problem> problems = file.problemsNewToLeft();
        if (problems.isEmpty() || !file.sides().stream().allMatch(side -> shortfalls.isComplete(side.compiled()))) {
            return List.of();
        }
        return problems.stream()
                .flatMap(problem -> file
                        .judge(problem)
                        .or(() -> pair.pair().isLanding() ? own.judge(problem, file) : Optional.empty())
                        .stream())
                .toList();
    }

    /** Whether a work tree has changed the branch's file since its last commit. */
    private boolean isBeingTyped(SourceFile file) {
        GitRepository repository = compiler.sources().repository();
        String branch = pair.right.version();
        return !repository.isCommitted(branch)
                && repository.graph().parents(branch).stream()
                        .noneMatch(last ->
                                repository.blob(last, file.path()).equals(repository.blob(branch, file.path())));
    }

    /** Two edits that each parse can add up to a text that does not, and a branch can have one by itself. */
    private Optional<NewError> syntaxError(SourceFile file, Side result, OwnErrors own) {
        ReadFailure failure = requireNonNull(file.readFailure());
        Optional<SourceFile> left = pair.counterpart(file, result.snapshot(), pair.left);
        Optional<SourceFile> right = pair.counterpart(file, result.snapshot(), pair.right);
        boolean isOwn = right.filter(side -> !side.isReadable()).isPresent();
        boolean isNew = left.filter(side -> !side.isReadable()).isEmpty()
                && (isOwn ? pair.pair().isLanding() && own.isBuilt(file) : left.isPresent() && right.isPresent());
        if (failure.line() == 0 || !isNew) {
            // A template that never parsed is compiled by no build.
            if (failure.line() == 0 || file.outline().parses()) {
                shortfalls.unjudged(file, failure.clause());
            }
            return Optional.empty();
        }
        GitRepository repository = compiler.sources().repository();
        byte[] content = repository
                .blob(result.version(), file.path())
                .flatMap(repository::read)
                .orElseThrow();
        String text = Encodings.decode(content);
        if (isOwn && left.isEmpty() && hasPlaceholder(text, failure.line())) {
            return Optional.empty();
        }
        if (right.filter(side -> isOwn).filter(this::isBeingTyped).isPresent()
                || result.snapshot().build().flagsOf(file.root()).usesPreview()
                || !Javac.failsToParse(text)) {
            shortfalls.unjudged(file, failure.clause());
            return Optional.empty();
        }
        shortfalls.unjudged().remove(file.path());
        return Optional.of(placed(failure, file, content, result, isOwn));
    }

    private static boolean hasPlaceholder(String text, int line) {
        return text.lines().skip(line - 1L).limit(1).anyMatch(PLACEHOLDER.asPredicate());
    }

    private NewError placed(ReadFailure failure, SourceFile file, byte[] content, Side result, boolean isOwn) {
        Location place = pair.onSide(new Location(result.version(), file.path(), failure.line()));
        Side other = place.version().equals(pair.left.version()) ? pair.right : pair.left;
        Ids ids = result.snapshot().idsOf(file);
        // The outline is that of the last text that parsed.
        String id = file.outline()
                .declarationAt(new LineMap(content, file.content()).map(failure.line()))
                .map(ids::of)
                .orElse(ids.file());
        Cause cause = pair.counterpart(file, result.snapshot(), other)
                .filter(side -> !isOwn)
                .map(side -> new Location(
                        other.version(), side.path(), new LineMap(content, side.content()).map(failure.line())))
                .map(change -> Cause.change(id, change))
                .orElse(Cause.UNKNOWN);
        Problem problem = new Problem(Problem.Kind.OTHER, "syntax", "", Set.of(), failure.line(), failure.message());
        return new NewError(problem, file.name(), id, place, cause, null, isOwn);
    }
}
