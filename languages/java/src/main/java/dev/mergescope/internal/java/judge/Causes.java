package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.java.judge.NewError.Action;
import dev.mergescope.internal.java.judge.NewError.Cause;
import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Import;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.NodeType;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds which change of the other side breaks one side's code. It decides the wording, never the verdict. */
final class Causes {
    private final CompiledFile merged;
    private final SideFile own;
    private final Side other;
    private final @Nullable SideFile otherFile;
    private final Map<String, Declaration> before;
    private final Map<String, Declaration> after;
    private final List<String> changed;

    Causes(CompiledFile merged, SideFile own, Side other, @Nullable SideFile otherFile) {
        this.merged = merged;
        this.own = own;

        this.other = other;
        this.otherFile = otherFile;
        this.before = declarationsAround(own.compiled());
        this.after = declarationsAround(merged);
        this.changed = Stream.concat(before.keySet().stream(), after.keySet().stream())
                .filter(id -> actionOn(id).isPresent())
                .sorted()
                .distinct()
                .toList();
    }

    private static Map<String, Declaration> declarationsAround(CompiledFile compiled) {
        Set<SourceFile> files = new HashSet<>(Set.of(compiled.file()));
        files.addAll(compiled.dependencies());
        Map<String, Declaration> declarations = new TreeMap<>();
        for (SourceFile file : files) {
            Ids ids = compiled.snapshot().idsOf(file);
            file.outline().declarations().forEach(declared -> declarations.put(ids.of(declared), declared));
        }
        return declarations;
    }

    Cause of(Problem problem) {
        Set<String> words = problem.words();
        List<Link> links = own.linksAt(problem.line());
        if (problem.kind() == Problem.Kind.DUPLICATE_TYPE) {
            return describe(problem.name() + merged.ids().qualifier(), Action.ADDS, null);
        }
        return own.meaningOf(problem)
                .filter(link -> actionOn(link.target()).isPresent())
                .or(() -> lostImport(problem.simpleName(), links))
                .map(link -> describe(link.target(), actionOn(link.target()).orElse(Action.REMOVES), link))
                .or(() -> lostWildcard(problem))
                .or(() -> bestGuess(problem, words, links))
                .or(() -> nearbyEdit(problem, words))
                .orElse(Cause.UNKNOWN);
    }

    private Optional<Link> lostImport(String name, List<Link> links) {
        return links.stream()
                .filter(link -> link.relation() == Relation.NEEDS
                        && Ids.nameIn(link.target()).equals(name))
                .findFirst()
                .filter(link -> merged.file().outline().importOf(name).isEmpty());
    }

    private Optional<Cause> lostWildcard(Problem problem) {
        List<String> kept =
                merged.file().outline().imports().stream().map(Import::text).toList();
        return own.compiled().file().outline().imports().stream()
                .filter(statement ->
                        statement.onDemand() && maySupply(statement, problem) && !kept.contains(statement.text()))
                .findFirst()
                .map(own.compiled().ids()::of)
                .map(id -> describe(id, Action.REMOVES, new Link(merged.idAt(problem.line()), Relation.NEEDS, id)));
    }

    /** No import supplies the member of a type that is named. */
    private static boolean maySupply(Import wildcard, Problem problem) {
        return problem.kind() == Problem.Kind.NAME
                ? problem.detail().isEmpty()
                : problem.kind() == Problem.Kind.CALL
                        && wildcard.isStatic()
                        && problem.detail().startsWith(problem.name() + "(");
    }

    /** Of the declarations that change, the one that the line uses and the compiler's message names. */
    private Optional<Cause> bestGuess(Problem problem, Set<String> words, List<Link> links) {
        return changed.stream()
                .map(id -> Map.entry(id, score(id, problem, words, links)))
                .filter(score -> score.getValue() >= (own.isAsMerged() ? 0 : 3))
                .max(Map.Entry.<String, Integer>comparingByValue().thenComparing(score -> reach(score.getKey())))
                .map(Map.Entry::getKey)
                .map(id -> describe(
                        id, actionOn(id).orElseThrow(), linkTo(id, links).orElse(null)));
    }

    private static Optional<Link> linkTo(String id, List<Link> links) {
        return links.stream().filter(link -> link.target().equals(id)).findFirst();
    }

    /** Where nothing else tells: a type's head bears on more code than a member, and what is new on the least. */
    private int reach(String id) {
        return !before.containsKey(id) ? 0 : Ids.typeOf(id) == NodeType.TYPE ? 2 : 1;
    }

    private static int score(String id, Problem problem, Set<String> words, List<Link> links) {
        String name = Ids.nameIn(id);
        boolean used = linkTo(id, links).isPresent();
        boolean ownerNamed = !Ids.memberIn(id).isEmpty() && words.contains(Ids.nameIn(Ids.typeNameIn(id)));
        // A constructor goes by its class's name, which many a message has for other reasons.
        boolean named =
                name.equals(problem.simpleName()) || (words.contains(name) && Ids.typeOf(id) != NodeType.CONSTRUCTOR);
        return (used ? 4 : 0) + (named ? 3 : 0) + (ownerNamed ? 1 : 0) + (named && ownerNamed ? 4 : 0);
    }

    /** A line of this file that only the other side has, best one that shares a name with the message. */
    private Optional<Cause> nearbyEdit(Problem problem, Set<String> words) {
        if (otherFile == null || own.isAsMerged()) {
            return Optional.empty();
        }
        List<String> lines = merged.file().text().lines().toList();
        return IntStream.rangeClosed(1, lines.size())
                .filter(line -> !own.keeps(line))
                .boxed()
                .min(Comparator.comparing((Integer line) -> words.stream()
                                .noneMatch(word ->
                                        merged.file().outline().identifiers().contains(word)
                                                && lines.get(line - 1).contains(word)))
                        .thenComparing(line -> Math.abs(line - problem.line())))
                .or(() -> Optional.of(problem.line()))
                .map(line -> Cause.change(merged.idAt(line), otherFile.locate(line)));
    }

    private Optional<Action> actionOn(String id) {
        Declaration old = before.get(id);
        Declaration now = after.get(id);
        if (old != null && now != null) {
            return old.digest() == now.digest() ? Optional.empty() : Optional.of(Action.CHANGES);
        }
        if (old != null) {
            return merged.snapshot().fileOf(id).isEmpty() ? Optional.of(Action.REMOVES) : Optional.empty();
        }
        return now != null && own.compiled().snapshot().fileOf(id).isEmpty()
                ? Optional.of(Action.ADDS)
                : Optional.empty();
    }

    private Cause describe(String id, Action action, @Nullable Link link) {
        if (action == Action.REMOVES) {
            return Cause.removal(id, link, successorOf(id), own.side(), other);
        }
        String original = id.replaceFirst("~\\d+$", "");
        return new Cause(action, original, link, null, other.locate(original).orElse(null));
    }

    /** A new member of the same name in the same type, or a new type of the same name in another package. */
    private Optional<String> successorOf(String id) {
        Declaration old = before.get(id);
        if (old != null && old.isTopLevel()) {
            return other.movedHere(old.name(), own.side());
        }
        if (old == null || old.isType()) {
            return Optional.empty();
        }
        return after.entrySet().stream()
                .filter(now -> !before.containsKey(now.getKey())
                        && now.getValue().name().equals(old.name()))
                .map(Map.Entry::getKey)
                .filter(now -> Ids.typeNameIn(now).equals(Ids.typeNameIn(id)))
                .findFirst();
    }
}
