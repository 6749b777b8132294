package dev.mergescope.internal.keys.migration;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.Numbering;
import dev.mergescope.internal.keys.syntax.DataNode;
import dev.mergescope.internal.keys.syntax.PythonSyntax;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Django's migrations. A folder is an app, and numbers mean nothing to it. */
public final class DjangoFormat extends RevisionFormat {
    private static final Map<String, Revision.Relation> LISTS = new TreeMap<>(Map.of(
            "dependencies", Revision.Relation.PARENT,
            "replaces", Revision.Relation.REPLACED,
            "run_before", Revision.Relation.CHILD));
    private static final Pattern LABEL = Pattern.compile("(?m)^\\s+label\\s*=\\s*[\"'](\\w+)[\"']");
    private static final FileParser<String> APP_CONFIG =
            (path, text) -> LABEL.matcher(text).results().findFirst().map(found -> found.group(1));

    private final boolean isUsual;

    private DjangoFormat(String paths, boolean isUsual) {
        super("DjangoMigration", Pattern.compile(paths), DjangoFormat::parse);
        this.isUsual = isUsual;
    }

    public static DjangoFormat inUsualFolders() {
        return new DjangoFormat("(?:.*/)?migrations/[^/_~][^/]*\\.py", true);
    }

    /** Those of {@code MIGRATION_MODULES}, which are taken to have their app's name. */
    public static DjangoFormat inOtherFolders() {
        return new DjangoFormat("(?:.*/)?(?!migrations/)[^/]+/\\d{4}_[^/]*\\.py", false);
    }

    private static Optional<Revision> parse(String path, String text) {
        if (!text.contains("django") || !text.contains("Migration")) {
            return Optional.empty();
        }
        return PythonSyntax.parse(text)
                .child("Migration")
                .map(type -> new Revision(
                        FilePaths.name(path).replaceFirst("\\.py$", ""),
                        type.line(),
                        LISTS.entrySet().stream()
                                .flatMap(list -> links(type, list.getKey(), list.getValue()))
                                .toList(),
                        List.of(),
                        LISTS.keySet().stream().flatMap(type::all).allMatch(DjangoFormat::isLiteral)));
    }

    /** A call in the list is that for the swappable user model, which names another app's first migration. */
    private static boolean isLiteral(DataNode list) {
        return list.value() == null
                && list.children().stream()
                        .flatMap(pair -> pair.children().stream())
                        .noneMatch(part -> PythonSyntax.COMPUTED.equals(part.value()));
    }

    private static Stream<Revision.Link> links(DataNode type, String attribute, Revision.Relation relation) {
        return type.all(attribute)
                .flatMap(list -> list.children().stream())
                .filter(pair -> pair.children().size() == 2)
                .map(pair -> new Revision.Link(
                        relation,
                        String.valueOf(pair.children().get(0).value()),
                        String.valueOf(pair.children().get(1).value()),
                        pair.line()))
                .filter(link ->
                        !link.id().startsWith("__") && !(link.history() + link.id()).contains(PythonSyntax.COMPUTED));
    }

    @Override
    public boolean isAffectedBy(FileChange change, FileTrees trees) {
        return FilePaths.name(change.path()).equals("apps.py")
                ? trees.differs(APP_CONFIG, change)
                : parserOf(change.path()).isPresent();
    }

    /** Elsewhere, any script may have a number. */
    @Override
    public boolean standsForChecker(String path) {
        return isUsual;
    }

    @Override
    public String unitOf(FileTree tree, String path) {
        return FilePaths.folder(path);
    }

    @Override
    String labelOf(FileTree tree, String unit) {
        String app = isUsual ? FilePaths.parent(unit) : unit;
        return tree.read(APP_CONFIG, app + "apps.py").orElseGet(() -> FilePaths.name(FilePaths.withoutSlash(app)));
    }

    /** A numbered file that shows no migration inherits it from somewhere. */
    @Override
    boolean mayHideRevision(FileTree tree, String path, boolean showsOne) {
        return !showsOne && Character.isDigit(FilePaths.name(path).charAt(0));
    }

    @Override
    void describe(KeyedEntry entry, String path, Revision revision, String label) {
        entry.with("name", revision.id()).with("app", label);
    }

    @Override
    public Optional<String> nextFree(KeyedEntry entry, List<KeyedEntry> taken) {
        return Numbering.afterAll(
                        taken.stream().map(other -> FilePaths.name(other.path()).replaceFirst("\\D.*", "")))
                .map(next -> "the next free number is " + next);
    }
}
