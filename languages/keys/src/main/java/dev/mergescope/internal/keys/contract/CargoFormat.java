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
import java.util.stream.Stream;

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
                            .flatMap(shared -> shared.text("version")),
                    root.all("workspace")
                            .flatMap(workspace -> workspace.below("dependencies"))
                            .toList(),
                    inheritedIn(root).toList()));

    /**
     * What a {@code Cargo.toml} says.
     *
     * @param version has no value where it is the workspace's
     * @param shared the dependencies that its workspace declares
     * @param inherited those that it takes from a workspace
     */
    private record Manifest(
            Optional<String> name,
            Optional<DataNode> version,
            Optional<String> ofWorkspace,
            List<DataNode> shared,
            List<DataNode> inherited) {}

    private static Stream<DataNode> inheritedIn(DataNode manifest) {
        return Stream.concat(Stream.of(manifest), manifest.below("target"))
                .flatMap(table -> Stream.of("dependencies", "dev-dependencies", "build-dependencies")
                        .flatMap(table::below))
                .filter(dependency -> dependency.child("workspace").isPresent());
    }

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
        if (own.isPresent()) {
            addDependencies(Role.PROVIDED, own.get().shared(), FilePaths.folder(path), file);
            addDependencies(
                    isMember(tree, own.get(), folder) ? Role.REQUIRED : Role.NEEDED,
                    own.get().inherited(),
                    folder,
                    file);
        }
        return file;
    }

    /** A crate that the lock lacks may be a template, or another workspace's. */
    private static boolean isMember(FileTree tree, Manifest crate, String workspace) {
        String start = workspace + LOCK + " " + crate.name().orElse("") + " ";
        return tree.read(MANIFESTS, workspace + MANIFEST).isPresent()
                && tree.read(LOCKS, workspace + LOCK).stream()
                        .flatMap(lock -> lock.names().stream())
                        .anyMatch(
                                name -> name.role() == Role.UNIQUE && name.key().startsWith(start));
    }

    private static void addDependencies(Role role, List<DataNode> dependencies, String workspace, FileNames file) {
        dependencies.forEach(dependency -> file.add(
                role,
                workspace + " " + dependency.name(),
                "the workspace's dependency " + dependency.name(),
                dependency.line()));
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
