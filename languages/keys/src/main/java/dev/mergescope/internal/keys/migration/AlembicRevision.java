package dev.mergescope.internal.keys.migration;

import dev.mergescope.internal.keys.syntax.DataNode;
import dev.mergescope.internal.keys.syntax.PythonSyntax;
import dev.mergescope.internal.keys.tree.FileParser;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a revision file says.
 *
 * @param complete false if its parents are computed
 */
record AlembicRevision(
        String id,
        int line,
        List<DataNode> parents,
        List<DataNode> dependencies,
        List<String> labels,
        boolean complete) {
    static final FileParser<AlembicRevision> PARSER = AlembicRevision::parse;

    private static Optional<AlembicRevision> parse(String name, String text) {
        if (!text.contains("down_revision")) {
            return Optional.empty();
        }
        DataNode module = PythonSyntax.parse(text);
        return module.child("revision")
                .filter(revision -> revision.value() != null
                        && module.child("down_revision").isPresent())
                .map(revision -> new AlembicRevision(
                        String.valueOf(revision.value()),
                        revision.line(),
                        values(module, "down_revision")
                                .filter(AlembicRevision::isLiteral)
                                .toList(),
                        values(module, "depends_on")
                                .filter(AlembicRevision::isLiteral)
                                .toList(),
                        values(module, "branch_labels")
                                .map(label -> isLiteral(label) ? String.valueOf(label.value()) : name)
                                .toList(),
                        isLiteral(revision) && values(module, "down_revision").allMatch(AlembicRevision::isLiteral)));
    }

    /** One string, several or none. */
    private static Stream<DataNode> values(DataNode module, String variable) {
        return module.child(variable).stream()
                .flatMap(node -> node.value() == null ? node.children().stream() : Stream.of(node))
                .filter(node -> node.value() != null && !node.value().isEmpty());
    }

    private static boolean isLiteral(DataNode node) {
        return !PythonSyntax.COMPUTED.equals(node.value());
    }

    Stream<String> parentIds() {
        return parents.stream().map(parent -> String.valueOf(parent.value()));
    }
}
