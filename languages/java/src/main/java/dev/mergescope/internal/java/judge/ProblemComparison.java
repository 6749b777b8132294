package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.java.extract.Resolver;
import dev.mergescope.internal.java.judge.Attribution.Certainty;
import dev.mergescope.internal.java.judge.NewError.Cause;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Problem.Via;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Holds the problems of one merged file against those of its sides. */
final class ProblemComparison {
    private final MergedPair pair;
    private final CompiledFile merged;
    private final List<SideFile> sides;
    private final Resolver resolver;
    private final Map<String, Causes> causes = new HashMap<>();

    /** The sides are those that have the file, at least one. */
    ProblemComparison(MergedPair pair, CompiledFile merged, List<SideFile> sides, Resolver resolver) {
        this.resolver = resolver;
        this.pair = pair;
        this.merged = merged;
        this.sides = sides.stream()
                .sorted(Comparator.comparing(side -> !side.isAsMerged()))
                .toList();
    }

    List<NewError> errors() {
        List<NewError> errors = new ArrayList<>();
        for (Problem problem : merged.problems()) {
            // A name that an import supplies stands or falls with that import, which is judged by itself.
            if (!LostProviders.has(problem, Via.IMPORT) && sides.stream().noneMatch(side -> side.has(problem))) {
                judge(problem).ifPresent(errors::add);
            }
        }
        return new BuildEffects(pair, merged, resolver).certainOf(errors);
    }

    List<SideFile> sides() {
        return sides;
    }

    /** For problems that are known to be new. */
    List<NewError> proven(List<Problem> problems) {
        return new BuildEffects(pair, merged, resolver)
                .certainOf(problems.stream().map(this::provenError).toList());
    }

    private NewError provenError(Problem problem) {
        SideFile author = sides.stream()
                .filter(side -> side.keeps(problem.line()))
                .findFirst()
                .orElse(sides.get(0));
        return errorOf(problem, author, Attribution.NEW);
    }

    private Optional<NewError> judge(Problem problem) {
        List<SideFile> authors =
                sides.stream().filter(side -> side.keeps(problem.line())).toList();
        SideFile author = authors.isEmpty() ? sides.get(0) : authors.get(0);
        Attribution attribution = authors.stream()
                .map(side -> rule(problem, side))
                .min(Comparator.comparing(Attribution::certainty))
                .orElseGet(() -> rule(problem, author));
        if (attribution.certainty() == Certainty.NONE || StubGaps.mayExplain(problem, attribution, merged, author)) {
            return Optional.empty();
        }
        return Optional.of(errorOf(problem, author, attribution));
    }

    private NewError errorOf(Problem problem, SideFile author, Attribution attribution) {
        Cause cause = causes.computeIfAbsent(author.version(), version -> causesFor(author))
                .of(problem);
        String doubt = attribution.certainty() == Certainty.OPEN
                ? attribution.doubt()
                : unreadableDependency(problem, cause).orElse(null);
        return new NewError(
                problem,
                merged.file().name(),
                merged.idAt(problem.line()),
                author.locate(problem.line()),
                cause,
                doubt);
    }

    private Attribution rule(Problem problem, SideFile side) {
        var outline = side.compiled().file().outline();
        Optional<Problem> counterpart = side.counterpartOf(problem);
        boolean notFound = problem.isNotFound();
        if (counterpart.isPresent()) {
            return notFound ? LostProviders.rule(counterpart.get(), problem, outline) : Attribution.NOT_NEW;
        }
        Optional<Link> meaning = notFound ? side.meaningOf(problem) : Optional.empty();
        if (meaning.isEmpty() && side.hasLocal(problem)) {
            // Had the other side meant a library to supply the name, it would have the problem itself.
            return Attribution.NEW;
        }
        return meaning.map(link -> new LostDeclarations(
                                side.compiled().snapshot(), opposite(side), merged.snapshot(), resolver)
                        .rule(problem, link.target(), outline))
                .orElseGet(() -> Attribution.unless(problem.providers()));
    }

    /** A file that cannot be read may well declare what seems to be missing. */
    private Optional<String> unreadableDependency(Problem problem, Cause cause) {
        Snapshot snapshot = merged.snapshot();
        List<SourceFile> sources = new ArrayList<>();
        snapshot.files().stream()
                .filter(file -> SourceFile.fileName(file.path()).equals(problem.simpleName() + ".java"))
                .forEach(sources::add);
        merged.resolution().references().stream()
                .filter(reference -> reference.link().relation() == Relation.DEPENDS_ON)
                .flatMap(reference -> snapshot.fileOf(reference.link().target()).stream())
                .filter(file ->
                        cause.location() == null || cause.location().path().equals(file.path()))
                .forEach(sources::add);
        return sources.stream()
                .filter(file -> file.readFailure() != null)
                .map(file -> "that depends on " + file.path() + ", which cannot be read")
                .sorted()
                .findFirst();
    }

    private Causes causesFor(SideFile author) {
        SideFile otherFile =
                sides.stream().filter(side -> !side.equals(author)).findFirst().orElse(null);
        return new Causes(merged, author, pair.pair().otherThan(author.version()), opposite(author), otherFile);
    }

    private Snapshot opposite(SideFile side) {
        return side.version().equals(pair.pair().left()) ? pair.right() : pair.left();
    }
}
