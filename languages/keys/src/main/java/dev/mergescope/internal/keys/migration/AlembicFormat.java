package dev.mergescope.internal.keys.migration;

import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.Numbering;
import dev.mergescope.internal.keys.syntax.DataNode;
import dev.mergescope.internal.keys.syntax.PythonSyntax;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Alembic's revisions. A history may have one head for each branch label. */
public final class AlembicFormat extends RevisionFormat {
    private static final String TYPE = "AlembicRevision";
    private static final Pattern PATH = Pattern.compile(
            "((?:.*/)?(?:\\w*versions|revisions)/).*\\.py|((?:.*/)?(?:alembic\\w*|migrations?)/)[^/]*\\.py");

    public AlembicFormat() {
        super(TYPE, PATH, new FileParser.Marked<>(Pattern.compile("down_revision"), AlembicFormat::parse));
    }

    private static Optional<Revision> parse(String path, String text) {
        DataNode module = PythonSyntax.parse(text);
        return module.child("revision")
                .filter(id ->
                        id.value() != null && module.child("down_revision").isPresent())
                .map(id -> new Revision(
                        String.valueOf(id.value()),
                        id.line(),
                        Stream.concat(
                                        links(module, "down_revision", Revision.Relation.PARENT),
                                        links(module, "depends_on", Revision.Relation.DEPENDENCY))
                                .toList(),
                        values(module, "branch_labels")
                                .map(label -> isLiteral(label) ? String.valueOf(label.value()) : FilePaths.name(path))
                                .toList(),
                        isLiteral(id) && values(module, "down_revision").allMatch(AlembicFormat::isLiteral)));
    }

    private static Stream<Revision.Link> links(DataNode module, String variable, Revision.Relation relation) {
        return values(module, variable)
                .filter(AlembicFormat::isLiteral)
                .map(id -> new Revision.Link(relation, "", String.valueOf(id.value()), id.line()));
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

    @Override
    public String unitOf(FileTree tree, String path) {
        return rootOf(path);
    }

    private static String rootOf(String path) {
        return PATH.matcher(path).replaceFirst("$1$2");
    }

    @Override
    String labelOf(FileTree tree, String unit) {
        return "";
    }

    @Override
    boolean mayHideRevision(FileTree tree, String path, boolean showsOne) {
        return tree.isPartial();
    }

    @Override
    void describe(KeyedEntry entry, String path, Revision revision, String label) {
        String id = revision.id();
        entry.with("name", FilePaths.name(path))
                .with("version", id)
                .defining(KeyRule.DUPLICATE_MIGRATION_VERSION, rootOf(path), id, "the id " + id + " is taken twice");
    }

    /** Only for teams that number their revisions, and not for a hash that happens to have no letter. */
    @Override
    public Optional<String> nextFree(KeyedEntry entry, List<KeyedEntry> taken) {
        List<String> ids = taken.stream()
                .filter(other -> other.type().equals(TYPE))
                .map(other -> other.text("version"))
                .toList();
        return Numbering.afterAll(ids.stream())
                .filter(next -> ids.stream().allMatch(id -> id.matches("\\d+")))
                .map(next -> "the next free id is " + next);
    }
}
