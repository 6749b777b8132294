package dev.mergescope.internal.keys.contract;

import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.FileNames.Role;
import dev.mergescope.internal.keys.model.NameFormat;
import dev.mergescope.internal.keys.syntax.CodeText;
import dev.mergescope.internal.keys.syntax.DataNode;
import dev.mergescope.internal.keys.syntax.DataSyntax;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A {@code Cargo.lock} must have each crate of its workspace at its version, and all that its packages depend on. */
public final class CargoFormat implements NameFormat {
    private static final String MANIFEST = "Cargo.toml";
    private static final String LOCK = "Cargo.lock";
    private static final int NEWEST_LOCK = 4;

    /** Cargo writes the lock in one form, and a TOML parser takes long on it. */
    private static final Pattern PACKAGE = Pattern.compile("(?m)^name = \"(.+)\"\\s+version = \"(.+)\"(\\s+source)?");

    private static final Pattern DEPENDENCY = Pattern.compile("(?m)^[ \\t]+\"([\\w-]+(?: \\d[^\\s\"]*)?)");
    private static final Pattern FORMAT = Pattern.compile("(?m)^version = (\\d{1,9})\\b");
    private static final Pattern COMMENT = Pattern.compile("(?m)(\\z)|^#.*");

    private static final FileParser<FileNames> LOCKS = CargoFormat::parseLock;
    private static final FileParser<Manifest> MANIFESTS = (path, text) -> DataSyntax.documentsOf(path, text).stream()
            .findFirst()
            .map(root -> new Manifest(
                    root.child("package").flatMap(crate -> crate.text("name")),
                    root.child("package").flatMap(crate -> crate.child("version")),
                    root.child("workspace")
                            .flatMap(workspace -> workspace.child("package"))
                            .flatMap(shared -> shared.text("version"))));

    /** {@code version} has no value where it is the workspace's. */
    private record Manifest(Optional<String> name, Optional<DataNode> version, Optional<String> ofWorkspace) {}

    @Override
    public String label() {
        return "cargo";
    }

    @Override
    public boolean listsAllNames() {
        return false;
    }

    @Override
    public Optional<FileParser<FileNames>> readerOf(String path) {
        return Optional.of(LOCKS).filter(any -> ("/" + path).endsWith("/" + LOCK));
    }

    @Override
    public Optional<FileParser<?>> parserOf(String path) {
        return ("/" + path).endsWith("/" + MANIFEST) ? Optional.of(MANIFESTS) : NameFormat.super.parserOf(path);
    }

    @Override
    public FileNames namesIn(FileTree tree, String path) {
        if (path.endsWith(LOCK)) {
            return NameFormat.super.namesIn(tree, path);
        }
        String folder = FilePaths.folder(path);
        while (!folder.isEmpty() && tree.blob(folder + LOCK).isEmpty()) {
            folder = FilePaths.parent(folder);
        }
        FileNames file = new FileNames();
        Optional<Manifest> own = tree.read(MANIFESTS, path);
        Optional<DataNode> written = own.flatMap(Manifest::version);
        Optional<String> shared = tree.read(MANIFESTS, folder + MANIFEST).flatMap(Manifest::ofWorkspace);
        Optional<String> version =
                written.flatMap(node -> Optional.ofNullable(node.value()).or(() -> shared));
        if (version.isPresent() && tree.blob(folder + LOCK).isPresent()) {
            String name = own.flatMap(Manifest::name).orElse("");
            file.add(
                    Role.NEEDED,
                    folder + LOCK + " " + name + " " + version.get(),
                    phraseOf(name),
                    written.orElseThrow().line());
        }
        return file;
    }

    private static String phraseOf(String crate) {
        return "the current version of " + crate + " in " + LOCK;
    }

    /** Of the many packages of registries, only those that are missing are listed. */
    private static Optional<FileNames> parseLock(String path, String text) {
        CodeText source = new CodeText(text, COMMENT);
        FileNames file = new FileNames();
        Set<String> locked = new HashSet<>();
        PACKAGE.matcher(source.code()).results().forEach(crate -> {
            String name = crate.group(1) + " " + crate.group(2);
            locked.addAll(List.of(crate.group(1), name));
            if (crate.group(3) == null) {
                file.add(Role.UNIQUE, path + " " + name, "the package " + name, source.lineAt(crate.start()));
            }
        });
        DEPENDENCY
                .matcher(source.code())
                .results()
                .filter(use -> !locked.contains(use.group(1)))
                .forEach(use -> file.add(
                        Role.REQUIRED,
                        path + " " + use.group(1),
                        "the package " + use.group(1),
                        source.lineAt(use.start())));
        Matcher format = FORMAT.matcher(text);
        if (format.find() && Integer.parseInt(format.group(1)) > NEWEST_LOCK) {
            file.omissions().add("version " + format.group(1) + " of " + LOCK + " is newer than its reader");
        }
        return Optional.of(file);
    }
}
