package dev.mergescope.internal.java.judge;

import dev.mergescope.Location;
import dev.mergescope.internal.java.extract.Resolver;
import dev.mergescope.internal.java.judge.Attribution.Certainty;
import dev.mergescope.internal.java.judge.NewError.Cause;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Problem.Via;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds the problems of one merged file against those of its sides, which are compiled when that is needed. */
final class ProblemComparison {
    private final MergedPair pair;
    private final CompiledFile merged;
    private final Resolver resolver;
    private final Map<Side, Optional<SideFile>> onSides = new HashMap<>();
    private final Map<Side, Causes> causes = new HashMap<>();

    ProblemComparison(MergedPair pair, CompiledFile merged, Resolver resolver) {
        this.pair = pair;
        this.merged = merged;
        this.resolver = resolver;
    }

    CompiledFile merged() {
        return merged;
    }

    ProblemComparison compiledBy(Resolver other) {
        return new ProblemComparison(pair, CompiledFile.of(merged.file(), merged.snapshot(), other), other);
    }

    Optional<SideFile> on(Side side) {
        return onSides.computeIfAbsent(
                side,
                key -> pair.counterpart(merged.file(), merged.snapshot(), side)
                        .map(file ->
                                new SideFile(side, CompiledFile.of(file, side.snapshot(), resolver), merged.file())));
    }

    /** Those that have the file. One that has it as merged comes first. */
    List<SideFile> sides() {
        return Stream.of(pair.left, pair.right)
                .flatMap(side -> on(side).stream())
                .sorted(Comparator.comparing(side -> !side.isAsMerged()))
                .toList();
    }

    /** As a rule a file has only those of absent libraries, and then the right side need not be compiled. */
    List<Problem> problemsNewToLeft() {
        return problemsInDoubt()
                .filter(problem ->
                        on(pair.left).filter(side -> side.has(problem)).isEmpty())
                .toList();
    }

    /** Those for which the left side has to be compiled. */
    Stream<Problem> problemsInDoubt() {
        // A name that an import supplies stands or falls with that import, which is judged by itself.
        return merged.problems().stream()
                .filter(problem -> !problem.has(Via.IMPORT) && !problem.has(Via.NEWER_JDK) && !isOldImport(problem));
    }

    /** The same file fails to import the same class on a side that has the same jars, and no source for it. */
    private boolean isOldImport(Problem problem) {
        Snapshot left = pair.left.snapshot();
        String name = problem.name() + ".";
        return problem.kind() == Problem.Kind.IMPORT
                && merged.file().sameContent(left.find(merged.file().path()))
                && left.build().hasSameFiles(merged.snapshot().build())
                && !left.layout().hasPackageAtOrBelow(problem.name())
                && IntStream.range(0, name.length())
                        .noneMatch(end -> name.charAt(end) == '.' && left.declares(name.substring(0, end)));
    }

    /** Nothing if the right side has the problem too. */
    Optional<NewError> judge(Problem problem) {
        List<SideFile> sides = sides();
        if (sides.isEmpty() || sides.stream().anyMatch(side -> side.has(problem))) {
            return Optional.empty();
        }
        SideFile author = authorOf(problem);
        Attribution attribution = sides.stream()
                .filter(side -> side.equals(author) || side.keeps(problem.line()))
                .map(side -> rule(problem, side, pair.opposite(side.side()).snapshot()))
                .min(Comparator.comparing(Attribution::certainty))
                .orElseThrow();
        return errorOf(problem, author, attribution);
    }

    SideFile authorOf(Problem problem) {
        return sides().stream()
                .filter(side -> side.keeps(problem.line()))
                .findFirst()
                .orElse(sides().get(0));
    }

    /** Nothing if the problem is not new, or if it rests on a stub or on a guess about the classpath. */
    Optional<NewError> errorOf(Problem problem, SideFile author, Attribution attribution) {
        if (attribution.certainty() == Certainty.NONE || StubGaps.mayExplain(problem, attribution, merged, author)) {
            return Optional.empty();
        }
        Side other = pair.opposite(author.side());
        Cause cause = causes.computeIfAbsent(
                        author.side(),
                        side -> new Causes(merged, author, other, on(other).orElse(null)))
                .of(problem);
        String doubt = attribution.certainty() == Certainty.OPEN
                ? attribution.doubt()
                : unreadableDependency(problem, cause).orElse(null);
        return new BuildEffects(author, other, merged, resolver)
                .judge(error(problem, author.locate(problem.line()), cause, doubt));
    }

    NewError error(Problem problem, Location location, Cause cause, @Nullable String doubt) {
        return new NewError(problem, merged.file().name(), merged.idAt(problem.line()), location, cause, doubt, false);
    }

    /** {@code other} has the changes that the side's code meets. */
    Attribution rule(Problem problem, SideFile side, Snapshot other) {
        var outline = side.compiled().file().outline();
        Optional<Problem> counterpart = side.counterpartOf(problem);
        boolean notFound = problem.isNotFound();
        if (counterpart.isPresent()) {
            return notFound ? LostProviders.rule(counterpart.get(), problem, outline) : Attribution.NOT_NEW;
        }
        Optional<Link> meaning = notFound ? side.meaningOf(problem) : Optional.empty();
        if (meaning.isEmpty() && side.hasLocal(problem)) {
            // Had the other side meant a library to supply the name, it would have the problem itself.
            return other.equals(merged.snapshot()) ? Attribution.unless(problem.providers()) : Attribution.NEW;
        }
        return meaning.map(link -> new LostDeclarations(side.compiled().snapshot(), other, merged.snapshot(), resolver)
                        .rule(problem, link.target(), outline))
                .orElseGet(() -> Attribution.unless(problem.providers()));
    }

    /** A file that cannot be read may well declare what seems to be missing. */
    Optional<String> unreadableDependency(Problem problem, Cause cause) {
        Stream<SourceFile> namesakes = merged.snapshot().files().stream()
                .filter(file -> SourceFile.fileName(file.path()).equals(problem.simpleName() + ".java"));
        Stream<SourceFile> used = merged.dependencies().stream()
                .filter(file ->
                        cause.location() == null || cause.location().path().equals(file.path()));
        return Stream.concat(namesakes, used)
                .filter(file -> !file.isReadable())
                .map(file -> "that depends on " + file.path() + ", which cannot be read")
                .sorted()
                .findFirst();
    }
}
