package dev.mergescope.internal.keys.contract;

import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.FileNames.Role;
import dev.mergescope.internal.keys.model.NameFormat;
import dev.mergescope.internal.keys.syntax.DataNode;
import dev.mergescope.internal.keys.syntax.DataSyntax;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The lock files of npm and pnpm must have all that their packages depend on. Of their thousands, only the missing are listed. */
public final class NodeLockFormat implements NameFormat {
    public static final String PNPM = "pnpm-lock.yaml";

    private static final Set<String> NAMES = Set.of("package-lock.json", "npm-shrinkwrap.json", PNPM);
    private static final FileParser<FileNames> READER = NodeLockFormat::parse;

    @Override
    public String label() {
        return "node";
    }

    @Override
    public boolean listsAllNames() {
        return false;
    }

    @Override
    public Optional<FileParser<FileNames>> readerOf(String path) {
        return Optional.of(READER).filter(any -> NAMES.contains(FilePaths.name(path)));
    }

    private static Optional<FileNames> parse(String path, String text) {
        FileNames file = new FileNames();
        for (DataNode root : DataSyntax.documentsOf(path, text)) {
            String version = root.text("lockfileVersion").orElse("1");
            if (path.endsWith(PNPM) && version.equals("9.0")) {
                addMissingOfPnpm(root, file);
            } else if (!path.endsWith(PNPM) && version.matches("[23]")) {
                addMissingOfNpm(root, file);
            } else {
                file.omissions().add("version " + version + " of " + FilePaths.name(path) + " is not read");
            }
        }
        return Optional.of(file);
    }

    /** npm leaves out what only an optional package of another platform needs, and what a package brings in its own archive. */
    private static void addMissingOfNpm(DataNode root, FileNames file) {
        Set<String> folders = namesBelow(root, "packages");
        for (DataNode user : below(root, "packages").toList()) {
            String folder = String.valueOf(user.name());
            if (!folder.startsWith("..")
                    && Stream.of("optional", "devOptional", "extraneous", "bundleDependencies", "inBundle")
                            .allMatch(flag -> user.child(flag).isEmpty())) {
                Set<String> optional = namesBelow(user, "optionalDependencies");
                Stream.concat(below(user, "dependencies"), below(user, "devDependencies"))
                        .filter(needed -> !optional.contains(needed.name())
                                && !isInstalled(String.valueOf(needed.name()), folder, folders))
                        .forEach(needed -> addMissing(String.valueOf(needed.name()), needed, file));
            }
        }
    }

    /** As Node looks for it: in each folder above. */
    private static boolean isInstalled(String name, String user, Set<String> folders) {
        for (String folder = user + "/"; !folder.isEmpty(); folder = FilePaths.parent(folder)) {
            if (folders.contains(folder + "node_modules/" + name)) {
                return true;
            }
        }
        return folders.contains("node_modules/" + name);
    }

    /** The version of an alias is the other package's whole key. */
    private static void addMissingOfPnpm(DataNode root, FileNames file) {
        Set<String> snapshots = namesBelow(root, "snapshots");
        Stream.concat(below(root, "importers"), below(root, "snapshots"))
                .flatMap(user -> Stream.concat(below(user, "dependencies"), below(user, "devDependencies")))
                .forEach(needed -> {
                    String version = needed.text("version").orElse(String.valueOf(needed.value()));
                    String key = needed.name() + "@" + version;
                    if (!version.startsWith("link:") && !snapshots.contains(key) && !snapshots.contains(version)) {
                        addMissing(key, needed, file);
                    }
                });
    }

    private static void addMissing(String name, DataNode at, FileNames file) {
        file.add(Role.REQUIRED, name, "the package " + name, at.line());
    }

    private static Stream<DataNode> below(DataNode parent, String key) {
        return parent.all(key).flatMap(map -> map.children().stream());
    }

    private static Set<String> namesBelow(DataNode parent, String key) {
        return below(parent, key).map(DataNode::name).collect(Collectors.toSet());
    }
}
