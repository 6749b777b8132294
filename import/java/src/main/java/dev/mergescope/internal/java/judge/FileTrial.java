package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.java.extract.Resolver;
import dev.mergescope.internal.java.judge.Break.Cause;
import dev.mergescope.internal.java.judge.Ruling.Guilt;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Problem.Way;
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
final class FileTrial {
    private final MergedPair pair;
    private final CompiledFile merged;
    private final List<SideFile> sides;
    private final Resolver resolver;
    private final Map<String, Causes> causes = new HashMap<>();

    /** The sides are those that have the file, at least one. */
    FileTrial(MergedPair pair, CompiledFile merged, List<SideFile> sides, Resolver resolver) {
        this.resolver = resolver;
        this.pair = pair;
        this.merged = merged;
        this.sides = sides.stream()
                .sorted(Comparator.comparing(side -> !side.isAsMerged()))
                .toList();
    }

    List<Break> breaks() {
        List<Break> breaks = new ArrayList<>();
        for (Problem problem : merged.problems()) {
            // A name that an import supplies stands or falls with that import, which is judged by itself.
            if (!LostExcuses.has(problem, Way.IMPORT) && sides.stream().noneMatch(side -> side.has(problem))) {
                judge(problem).ifPresent(breaks::add);
            }
        }
        return breaks;
    }

    private Optional<Break> judge(Problem problem) {
        List<SideFile> authors =
                sides.stream().filter(side -> side.keeps(problem.line())).toList();
        SideFile author = authors.isEmpty() ? sides.get(0) : authors.get(0);
        Ruling ruling = authors.stream()
                .map(side -> rule(problem, side))
                .min(Comparator.comparing(Ruling::guilt))
                .orElseGet(() -> rule(problem, author));
        if (ruling.guilt() == Guilt.NONE) {
            return Optional.empty();
        }
        Cause cause = causes.computeIfAbsent(author.version(), version -> causesFor(author))
                .of(problem);
        String doubt = ruling.guilt() == Guilt.OPEN
                ? ruling.doubt()
                : unreadableDependency(problem, cause).orElse(null);
        return Optional.of(new Break(
                problem,
                merged.file().name(),
                merged.idAt(problem.line()),
                author.locate(problem.line()),
                cause,
                doubt));
    }

    private Ruling rule(Problem problem, SideFile side) {
        var outline = side.compiled().file().outline();
        Optional<Problem> twin = side.twinOf(problem);
        boolean notFound = problem.isNotFound();
        if (twin.isPresent()) {
            return notFound ? LostExcuses.rule(twin.get(), problem, outline) : Ruling.INNOCENT;
        }
        Optional<Link> meaning = notFound ? side.meaningOf(problem) : Optional.empty();
        if (meaning.isEmpty() && side.hasLocal(problem)) {
            // Had the other side meant a library to supply the name, it would have the problem itself.
            return Ruling.GUILTY;
        }
        return meaning.map(link -> new LostDeclarations(
                                side.compiled().snapshot(), opposite(side), merged.snapshot(), resolver)
                        .rule(problem, link.target(), outline))
                .orElseGet(() -> Ruling.unless(problem.excuses()));
    }

    /** A file that cannot be read may well declare what seems to be missing. */
    private Optional<String> unreadableDependency(Problem problem, Cause cause) {
        Snapshot snapshot = merged.snapshot();
        List<SourceFile> sources = new ArrayList<>();
        snapshot.files().stream()
                .filter(file -> file.trouble() != null
                        && SourceFile.fileName(file.path()).equals(problem.simpleName() + ".java"))
                .forEach(sources::add);
        merged.resolution().references().stream()
                .filter(reference -> reference.link().relation() == Relation.DEPENDS_ON)
                .flatMap(reference -> snapshot.fileOf(reference.link().target()).stream())
                .filter(file ->
                        cause.location() == null || cause.location().path().equals(file.path()))
                .forEach(sources::add);
        return sources.stream()
                .filter(file -> file.trouble() != null)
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
