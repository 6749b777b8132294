package dev.mergescope.internal.keys.contract;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.FileNames.Name;
import dev.mergescope.internal.keys.model.FileNames.Role;
import dev.mergescope.internal.keys.model.NameFormat;
import dev.mergescope.internal.keys.syntax.DataNode;
import dev.mergescope.internal.keys.syntax.DataSyntax;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.semver4j.Semver;

/** The lock files of npm and pnpm must have all that their packages depend on. Of their thousands, only the missing are listed. */
public final class NodeLockFormat implements NameFormat {
    public static final String PNPM = "pnpm-lock.yaml";

    private static final Set<String> NAMES = Set.of("package-lock.json", "npm-shrinkwrap.json", PNPM);
    private static final FileParser<FileNames> READER = NodeLockFormat::parse;

    private static final String MANIFEST = "package.json";

    /** The packages whose versions a manifest sets against what their users ask for. */
    private static final FileParser<Set<String>> OVERRIDES = (path, text) -> DataSyntax.documentsOf(path, text).stream()
            .findFirst()
            .map(root ->
                    root.below("overrides").flatMap(NodeLockFormat::overridden).collect(Collectors.toSet()));

    /** Tags, aliases, addresses and pre-releases are taken on trust. So is {@code ^0.0}, which semver4j reads otherwise than npm. */
    private static final Pattern PLAIN_RANGE = Pattern.compile(
            "(?!.*\\^0\\.0(?!\\.\\d))(?:(?:[~^=]|[<>]=? ?)?\\d{1,9}(?:\\.(?:\\d{1,9}|x)){0,2}(?: \\|\\| | |$)){1,20}");

    private static final Pattern PLAIN_VERSION = Pattern.compile("(?:(?:0|[1-9]\\d{0,8})(?:\\.|$)){3}");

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

    @Override
    public boolean isAffectedBy(FileChange change, FileTrees trees) {
        return FilePaths.name(change.path()).equals(MANIFEST)
                ? trees.differs(OVERRIDES, change)
                : NameFormat.super.isAffectedBy(change, trees);
    }

    /** The reader lists a version out of range as needed. It is required unless the manifest overrides it. */
    @Override
    public FileNames namesIn(FileTree tree, String path) {
        FileNames listed = NameFormat.super.namesIn(tree, path);
        return new FileNames(
                listed.names().stream()
                        .filter(name -> name.role() == Role.REQUIRED
                                || tree.read(OVERRIDES, FilePaths.folder(path) + MANIFEST)
                                        .filter(overridden -> !overridden.contains(name.key()))
                                        .isPresent())
                        .map(name -> new Name(Role.REQUIRED, name.key(), name.phrase(), name.line()))
                        .toList(),
                listed.omissions());
    }

    private static Stream<String> overridden(DataNode override) {
        return Stream.concat(
                Stream.of(String.valueOf(override.name()).replaceFirst("(?<=.)@.*", "")),
                override.children().stream().flatMap(NodeLockFormat::overridden));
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
        Map<String, DataNode> packages = byName(root.below("packages"));
        packages.forEach((folder, user) -> {
            if (!folder.startsWith("..")
                    && Stream.of("optional", "devOptional", "extraneous", "bundleDependencies", "inBundle")
                            .allMatch(flag -> user.child(flag).isEmpty())) {
                Map<String, DataNode> needed = byName(dependenciesOf(user));
                needed.keySet()
                        .removeAll(byName(user.below("optionalDependencies")).keySet());
                needed.forEach((name, range) -> installed(name, folder, packages)
                        .ifPresentOrElse(
                                found -> addIfOutOfRange(found, range, file), () -> addMissing(name, range, file)));
            }
        });
    }

    /** As Node looks for it: in each folder above. */
    private static Optional<DataNode> installed(String name, String user, Map<String, DataNode> packages) {
        String folder = user + "/";
        while (!folder.isEmpty() && !packages.containsKey(folder + "node_modules/" + name)) {
            folder = FilePaths.parent(folder);
        }
        return Optional.ofNullable(packages.get(folder + "node_modules/" + name));
    }

    private static void addIfOutOfRange(DataNode installed, DataNode needed, FileNames file) {
        String range = String.valueOf(needed.value());
        installed
                .text("version")
                .filter(PLAIN_VERSION.asMatchPredicate())
                .filter(version -> PLAIN_RANGE.matcher(range).matches())
                .map(Semver::parse)
                .filter(version -> !version.satisfies(range))
                .ifPresent(version -> file.add(
                        Role.NEEDED,
                        String.valueOf(needed.name()),
                        "a version " + range + " of the package " + needed.name(),
                        needed.line()));
    }

    /** The version of an alias is the other package's whole key. */
    private static void addMissingOfPnpm(DataNode root, FileNames file) {
        Set<String> snapshots = byName(root.below("snapshots")).keySet();
        Stream.concat(root.below("importers"), root.below("snapshots"))
                .flatMap(NodeLockFormat::dependenciesOf)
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

    private static Stream<DataNode> dependenciesOf(DataNode user) {
        return Stream.concat(user.below("dependencies"), user.below("devDependencies"));
    }

    /** The last of a name counts. */
    private static Map<String, DataNode> byName(Stream<DataNode> nodes) {
        return nodes.collect(Collectors.toMap(
                node -> String.valueOf(node.name()), node -> node, (earlier, later) -> later, LinkedHashMap::new));
    }
}
