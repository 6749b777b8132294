package dev.mergescope.internal.keys.migration;

import dev.mergescope.internal.keys.model.FileEntries;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.Numbering;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;

/** Active Record's migrations. Each needs a version and a class name of its own. */
public final class RailsFormat implements KeyFormat {
    private static final Pattern PATH = Pattern.compile(
            "((?:.*/)?db/)((?:\\w+_)?migrate(?:_\\w+)?/)((?:.*/)?)(\\d+)_([_a-z0-9]*)\\.?[_a-z0-9]*\\.rb");

    @Override
    public Optional<FileParser<?>> parserOf(String path) {
        return path.endsWith(".rb") && PATH.matcher(path).matches()
                ? Optional.of(FileParser.BY_NAME)
                : Optional.empty();
    }

    @Override
    public String unitOf(FileTree tree, String path) {
        return PATH.matcher(path).replaceFirst("$1$2").replace("post_migrate", "migrate");
    }

    @Override
    public List<KeyedEntry> read(FileTree tree, String path) {
        FileEntries entries = new FileEntries(path);
        Matcher parts = PATH.matcher(path);
        if (parts.matches()) {
            // Post-deployment migrations run on the same database. Subfolders are one database each, unless the
            // folder has migrations itself, which shows that it is scanned as a whole.
            String folder = unitOf(tree, path);
            Set<String> used = tree.derived(
                    this,
                    "folders",
                    () -> filesIn(tree).stream().map(FilePaths::folder).collect(Collectors.toSet()));
            String scope =
                    used.contains(folder) ? folder : folder + parts.group(3).replaceAll("(?<![^/])\\d[^/]*/", "");
            String version = new BigInteger(parts.group(4)).toString();
            String className = WordUtils.capitalize(parts.group(5), '_').replace("_", "");
            entries.add("RailsMigration", "", 1, FilePaths.name(path))
                    .with("name", className)
                    .with("version", parts.group(4))
                    .defining(
                            KeyRule.DUPLICATE_MIGRATION_VERSION,
                            scope,
                            version,
                            "version " + version + " is taken twice")
                    .defining(
                            KeyRule.DUPLICATE_MIGRATION_NAME,
                            scope,
                            className,
                            "the name " + className + " is taken twice");
        }
        return entries.toList();
    }

    @Override
    public Optional<String> nextFree(KeyedEntry entry, List<KeyedEntry> taken) {
        return Numbering.afterAll(taken.stream().map(other -> other.text("version")))
                .map(next -> "the next free version is " + next);
    }
}
