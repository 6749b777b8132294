package dev.mergescope.internal.java.reach;

import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kind.Closure;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which packages a file can get values from: those that it spells, and those that they spell in turn. Thread-safe. */
final class PackageGraph {
    /** Only other tests see such a source root. */
    private static final Pattern TESTS = Pattern.compile("(?:^|/)(?:src/)?(?:test|\\w+Test)(?:/java)?(?:/|$)");

    private final Map<Node, List<SourceFile>> files;
    private final Map<SourceFile, Set<Node>> spelled = new ConcurrentHashMap<>();
    private final Map<Node, Set<Node>> closures = new ConcurrentHashMap<>();
    private final Map<String, Boolean> testRoots = new ConcurrentHashMap<>();

    private record Node(String packageName, boolean isOfTests) {}

    PackageGraph(List<SourceFile> all) {
        this.files = all.stream().collect(Collectors.groupingBy(this::nodeOf));
    }

    private Node nodeOf(SourceFile file) {
        return new Node(file.packageName(), testRoots.computeIfAbsent(file.root(), TESTS.asPredicate()::test));
    }

    /** A package that is not known yet may be seen by any file. */
    boolean maySee(SourceFile user, SourceFile file) {
        Node target = nodeOf(file);
        return !files.containsKey(target)
                || spelledBy(user).stream().anyMatch(start -> closureOf(start).contains(target));
    }

    private Set<Node> closureOf(Node start) {
        return closures.computeIfAbsent(
                start,
                key -> Closure.of(
                        List.of(start),
                        node -> files.getOrDefault(node, List.of()).stream()
                                .flatMap(file -> spelledBy(file).stream())));
    }

    private Set<Node> spelledBy(SourceFile user) {
        return spelled.computeIfAbsent(user, key -> {
            Node own = nodeOf(user);
            return Stream.concat(Stream.of(own), files.keySet().stream())
                    .filter(node -> own.isOfTests() || !node.isOfTests())
                    .filter(node -> node.packageName().equals(own.packageName())
                            || user.scan().identifiers().containsPartsOf(node.packageName()))
                    .collect(Collectors.toSet());
        });
    }
}
