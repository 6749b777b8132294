package dev.mergescope.internal.keys.migration;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.model.FileEntries;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.Numbering;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The migrations of dbmate and sqlx, which refuse a version that a folder has twice. Other tools name theirs alike, and do not. */
public final class NumberedSqlFormat implements KeyFormat {
    private static final Pattern NAME = Pattern.compile("(\\d{1,100})(?!.*\\.down\\.sql).*\\.sql");
    private static final FileParser<Boolean> DBMATE =
            new FileParser.Marked<>(Pattern.compile("(?m)^--\\s*migrate:up"), (path, text) -> Optional.of(true));
    private static final FileParser<Boolean> SQLX = new FileParser.Marked<>(
            Pattern.compile("(?m)^\\s*(?:\\[[\\w.-]*\\.)?sqlx\\b"), (path, text) -> Optional.of(true));

    @Override
    public Optional<FileParser<?>> parserOf(String path) {
        return path.endsWith(".sql") && NAME.matcher(FilePaths.name(path)).matches()
                ? Optional.of(FileParser.BY_NAME)
                : Optional.empty();
    }

    @Override
    public boolean standsForChecker(String path) {
        return false;
    }

    @Override
    public boolean isAffectedBy(FileChange change, FileTrees trees) {
        return FilePaths.name(change.path()).equals("Cargo.toml")
                ? trees.differs(SQLX, change)
                : parserOf(change.path()).isPresent()
                        && (trees.differs(FileParser.BY_NAME, change) || trees.differs(DBMATE, change));
    }

    @Override
    public String unitOf(FileTree tree, String path) {
        return FilePaths.folder(path);
    }

    @Override
    public List<KeyedEntry> read(FileTree tree, String path) {
        FileEntries entries = new FileEntries(path);
        String folder = FilePaths.folder(path);
        String written = NAME.matcher(FilePaths.name(path)).replaceFirst("$1");
        boolean isDbmate = tree.parse(DBMATE, path).content().isPresent();
        if (isDbmate
                || (("/" + folder).endsWith("/migrations/")
                        && tree.parse(SQLX, FilePaths.parent(folder) + "Cargo.toml")
                                .content()
                                .isPresent())) {
            // dbmate compares versions as text.
            String version = isDbmate ? written : new BigInteger(written).toString();
            entries.add("SqlMigration", "", 1, FilePaths.name(path))
                    .with("name", FilePaths.name(path))
                    .with("version", written)
                    .defining(
                            KeyRule.DUPLICATE_MIGRATION_VERSION,
                            folder,
                            version,
                            "version " + version + " is taken twice");
        }
        return entries.toList();
    }

    @Override
    public Optional<String> nextFree(KeyedEntry entry, List<KeyedEntry> taken) {
        return Numbering.afterAll(taken.stream().map(other -> other.text("version")))
                .map(next -> "the next free version is " + next);
    }
}
