package dev.mergescope.internal.pipeline;

import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Node;
import dev.mergescope.Progress;
import dev.mergescope.Scope;
import dev.mergescope.Violation;
import dev.mergescope.internal.kind.NewFaults;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.rules.Rule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Matches rules once in a model that has git's merges as versions, and tells what is new in each of them. */
record NewMatches(MultiVersionModel model, UnaryOperator<Scope> refine, Progress progress) {
    Map<Pair, List<MergeFinding>> of(List<Rule> rules, List<Pair> pairs) {
        if (rules.isEmpty() || pairs.isEmpty()) {
            return Map.of();
        }
        List<String> commits = pairs.stream()
                .flatMap(pair -> Stream.concat(pair.sides().stream(), pair.results().stream()))
                .distinct()
                .toList();
        Scope scope = refine.apply(Scope.of(commits)).only(List.of());
        Map<String, List<Violation>> byCommit = new HashMap<>();
        Matches.eachRule(
                        model,
                        scope,
                        rules,
                        progress,
                        (check, rule) -> check.violations(rule).toList())
                .stream()
                .flatMap(List::stream)
                .filter(match -> match.versions().size() < commits.size())
                .forEach(match -> match.versions()
                        .forEach(commit -> byCommit.computeIfAbsent(commit, key -> new ArrayList<>())
                                .add(match)));
        Map<Pair, List<MergeFinding>> found = new HashMap<>();
        for (Pair pair : pairs) {
            NewFaults<Violation> matches = new NewFaults<>(
                    commit -> byCommit.getOrDefault(commit, List.of()),
                    match -> List.of(match.rule(), match.elements()),
                    (gone, added) -> constraintOf(gone).equals(constraintOf(added)) && became(gone, added, pair));
            found.put(
                    pair,
                    matches.in(pair).stream().map(match -> inMerge(match, pair)).toList());
        }
        return found;
    }

    private static MergeFinding inMerge(NewFaults.NewFault<Violation> found, Pair pair) {
        Violation match = found.fault();
        return new MergeViolation(
                match.rule(),
                match.level(),
                match.message(),
                match.elements(),
                match.match(),
                null,
                pair.merges(),
                List.of(),
                found.own());
    }

    /**
     * An id has a name or a path in it, so a match that is renamed or moved has other nodes. It is the old one still if
     * each of those is new, and takes the place of a node that has gone or that has the same owner.
     */
    private boolean became(Violation gone, Violation added, Pair pair) {
        String after = pair.results().get(0);
        String before = Stream.concat(pair.sides().stream(), pair.results().stream())
                .filter(gone.versions()::contains)
                .findFirst()
                .orElseThrow();
        List<Node> lost = nodes(before, gone, added);
        List<Node> gained = nodes(after, added, gone);
        for (Node old : lost) {
            boolean stays = isIn(after, old);
            Optional<Node> successor = gained.stream()
                    .filter(node -> isOfTypeOf(old, node) && !isIn(before, node))
                    // What lies outside of the repository cannot be renamed in it.
                    .filter(node -> !node.attributes().containsKey("external"))
                    .filter(node -> stays ? shares("owner", old, node) : !isUnrelated(old, node))
                    .findFirst();
            if (successor.isEmpty()) {
                return false;
            }
            gained.remove(successor.get());
        }
        return gained.isEmpty();
    }

    /** A rule such as {@code library.Book.authors-at-most-2} is renamed with the declaration that it is derived from. */
    private static String constraintOf(Violation match) {
        return match.rule().replaceFirst(".*\\.[^-]*-", "");
    }

    /** A model's types have names too, and are part of its ids. */
    private static boolean isOfTypeOf(Node old, Node node) {
        return node.type().equals(old.type())
                || node.id().equals(old.id().replace("(" + old.type() + ")", "(" + node.type() + ")"));
    }

    /** A member keeps its name or its owner. A constructor's name is that of its owner. */
    private static boolean isUnrelated(Node old, Node node) {
        return old.attributes().get("owner") instanceof String owner
                && !owner.endsWith(String.valueOf(old.attributes().get("name")))
                && !shares("owner", old, node)
                && !shares("name", old, node);
    }

    private static boolean shares(String attribute, Node one, Node other) {
        Object value = one.attributes().get(attribute);
        return value != null && value.equals(other.attributes().get(attribute));
    }

    private boolean isIn(String version, Node node) {
        return !model.elements(version, List.of(node.id())).isEmpty();
    }

    /** Those of one match that the other lacks. */
    private List<Node> nodes(String version, Violation match, Violation other) {
        List<String> ids = match.elements().stream()
                .filter(id -> !other.elements().contains(id))
                .toList();
        return model.elements(version, ids).values().stream()
                .filter(Node.class::isInstance)
                .map(Node.class::cast)
                .sorted(Comparator.comparing(Node::id))
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
