package dev.mergescope.internal.java.judge;

import dev.mergescope.Location;
import dev.mergescope.internal.builds.model.Lazy;
import dev.mergescope.internal.git.merge.LineMap;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.java.source.Resolution.Reference;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** A merged file as one side has it. Its methods take the lines of the merged file. */
final class SideFile {
    private final Side side;
    private final CompiledFile compiled;
    private final SourceFile merged;
    private final Set<Problem> identities;
    private final Supplier<LineMap> lines;

    SideFile(Side side, CompiledFile compiled, SourceFile merged) {
        this.side = side;
        this.compiled = compiled;
        this.merged = merged;
        this.identities = compiled.problems().stream().map(Problem::identity).collect(Collectors.toSet());
        this.lines =
                new Lazy<>(() -> new LineMap(merged.content(), compiled.file().content()));
    }

    Side side() {
        return side;
    }

    CompiledFile compiled() {
        return compiled;
    }

    boolean has(Problem problem) {
        return identities.contains(problem.identity());
    }

    boolean isAsMerged() {
        return compiled.file().sameContent(merged) && compiled.file().path().equals(merged.path());
    }

    boolean keeps(int line) {
        return compiled.file().sameContent(merged) || lines.get().keeps(line);
    }

    Location locate(int line) {
        return new Location(side.version(), compiled.file().path(), lineOf(line));
    }

    /** What this side has in place of a problem: one about the same name on the same line. */
    Optional<Problem> counterpartOf(Problem problem) {
        int line = lineOf(problem.line());
        return compiled.problems().stream()
                .filter(own -> own.line() == line
                        && own.kind() == problem.kind()
                        && own.name().equals(problem.name()))
                .min(Comparator.comparing(own -> !own.detail().equals(problem.detail())));
    }

    /** The edges that this side makes on a line, the most telling first. */
    List<Link> linksAt(int line) {
        int own = lineOf(line);
        return compiled.resolution().references().stream()
                .filter(reference -> reference.line() == own)
                .map(Reference::link)
                .filter(link -> link.relation() != Relation.DEPENDS_ON)
                .sorted(Comparator.comparing(Link::relation))
                .toList();
    }

    /** What the name that the merge cannot find means on this side. */
    Optional<Link> meaningOf(Problem problem) {
        return linksAt(problem.line()).stream()
                .filter(link -> link.relation() != Relation.NEEDS
                        && (Ids.nameIn(link.target()).equals(problem.simpleName())
                                || link.relation() == Relation.IMPORTS))
                .findFirst();
    }

    /** Whether the name that the merge cannot find is a local variable or a type parameter on this side. */
    boolean hasLocal(Problem problem) {
        return problem.kind() == Problem.Kind.NAME
                && problem.detail().isEmpty()
                && keeps(problem.line())
                && compiled.resolution().locals().contains(problem.name());
    }

    private int lineOf(int line) {
        return compiled.file().sameContent(merged) ? line : lines.get().map(line);
    }
}
