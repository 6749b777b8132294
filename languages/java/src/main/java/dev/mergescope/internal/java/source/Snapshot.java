package dev.mergescope.internal.java.source;

import dev.mergescope.internal.builds.model.Build;
import dev.mergescope.internal.builds.model.CompilerFlags;
import dev.mergescope.internal.builds.model.Lazy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The Java files of a commit or a merge. Immutable. */
public final class Snapshot {
    public static final Snapshot EMPTY = new Snapshot(Map.of(), new Layout(), Build.NONE, true);

    private final Map<String, SourceFile> files;
    private final Layout layout;
    private final Build build;
    private final boolean hasJars;
    private final Supplier<Map<Integer, Long>> memberTypes = new Lazy<>(this::digestMemberTypes);

    private Snapshot(Map<String, SourceFile> files, Layout layout, Build build, boolean hasJars) {
        this.hasJars = hasJars;
        this.files = files;
        this.layout = layout;
        this.build = build;
    }

    /** This snapshot with other files at some paths; null removes one. */
    public Snapshot with(Map<String, @Nullable SourceFile> changes) {
        if (changes.isEmpty()) {
            return this;
        }
        Map<String, SourceFile> changed = new HashMap<>(files);
        List<SourceFile> gone = new ArrayList<>();
        List<SourceFile> come = new ArrayList<>();
        for (var change : changes.entrySet()) {
            SourceFile after = change.getValue();
            SourceFile before = after == null ? changed.remove(change.getKey()) : changed.put(change.getKey(), after);
            if (before == null || after == null || !before.sameTypes(after)) {
                Optional.ofNullable(before).ifPresent(gone::add);
                Optional.ofNullable(after).ifPresent(come::add);
            }
        }
        return new Snapshot(
                changed,
                gone.isEmpty() && come.isEmpty() ? layout : new Layout(layout, gone, come, changed),
                build,
                hasJars);
    }

    /** The same files, built otherwise. */
    public Snapshot with(Build other) {
        return other.equals(build) ? this : new Snapshot(files, layout, other, hasJars);
    }

    /** The same, as if none of the build's libraries were at hand. */
    public Snapshot withoutJars() {
        return new Snapshot(files, layout, build, false);
    }

    /** {@code -source} does not limit the API, but a level above the running JDK shows that there is more of it. */
    public Binaries binariesOf(String root) {
        CompilerFlags flags = build.flagsOf(root);
        int source = flags.source().orElse(0);
        return new Binaries(
                hasJars ? build.classpathOf(root).jars() : List.of(),
                flags.release().orElse(source > RunningJdk.RUNNING ? source : 0));
    }

    /** Tells, for a file's {@link SourceFile#root}, what it is compiled against and how. */
    public Build build() {
        return build;
    }

    /** From Java 21 on, the warning that {@code this} escapes follows calls from body to body. */
    public boolean checksEachBodyAlone(SourceFile file) {
        return !file.isStub()
                && file.isReadable()
                && (RunningJdk.RUNNING < 21 || !build.flagsOf(file.root()).failsOnWarnings());
    }

    public Layout layout() {
        return layout;
    }

    public Collection<SourceFile> files() {
        return files.values();
    }

    public @Nullable SourceFile find(String path) {
        return files.get(path);
    }

    /** The files at those of the paths that it has. */
    public Stream<SourceFile> findAll(Collection<String> paths) {
        return paths.stream().flatMap(path -> Stream.ofNullable(files.get(path)));
    }

    public Stream<SourceFile> mentioning(String identifier) {
        return files.values().stream().filter(file -> file.mentions(identifier));
    }

    public boolean declares(String topLevelType) {
        return !layout.declaring(topLevelType).isEmpty();
    }

    public SourceFile file(String path) {
        return Objects.requireNonNull(files.get(path), path);
    }

    /** The file that code under a source root means by a top-level type's name: of those it sees, the nearest. */
    public Optional<SourceFile> declaring(String qualifiedName, String fromRoot) {
        List<String> all = layout.declaring(qualifiedName);
        List<String> paths = build.isEmpty() || all.isEmpty()
                ? all
                : all.stream()
                        .filter(path -> build.sees(fromRoot, file(path).root()))
                        .toList();
        if (paths.size() < 2) {
            return paths.isEmpty() ? Optional.empty() : Optional.of(file(paths.get(0)));
        }
        return Optional.of(file(
                paths.size() < all.size()
                        ? nearest(paths, fromRoot)
                        : layout.nearest(qualifiedName, all, fromRoot, () -> nearest(all, fromRoot))));
    }

    private String nearest(List<String> paths, String fromRoot) {
        String nearest = "";
        long best = Long.MIN_VALUE;
        for (String path : paths) {
            // Where generated code is committed too, that is what gets compiled.
            long nearness = nearness(file(path), fromRoot) - (file(path).isGenerated() ? 1L << 32 : 0);
            if (nearness > best) {
                nearest = path;
                best = nearness;
            }
        }
        return nearest;
    }

    /** The same root, else the most folders in common, else the shorter module name, as core before core/test. */
    private static int nearness(SourceFile file, String fromRoot) {
        String root = file.root();
        if (root.equals(fromRoot)) {
            return Integer.MAX_VALUE;
        }
        int folders = 0;
        for (int at = 0; at <= Math.min(root.length(), fromRoot.length()); at++) {
            char next = at < root.length() ? root.charAt(at) : '/';
            if (next != (at < fromRoot.length() ? fromRoot.charAt(at) : '/')) {
                break;
            }
            folders += next == '/' ? 1 : 0;
        }
        return folders * 10_000 - file.module().length();
    }

    /** A digest of the member types whose simple names have this hash code. */
    public long memberTypesNamed(int hashCode) {
        return memberTypes.get().getOrDefault(hashCode, 0L);
    }

    private Map<Integer, Long> digestMemberTypes() {
        return files.values().stream()
                .flatMap(file -> file.scan().types().stream())
                .filter(type -> type.contains("."))
                .collect(Collectors.toMap(
                        type -> type.substring(type.lastIndexOf('.') + 1).hashCode(), Digest::of, Long::sum));
    }

    public Ids idsOf(SourceFile file) {
        return new Ids(file, qualifierOf(file));
    }

    public String qualifierOf(SourceFile file) {
        return layout.qualifiedPaths().contains(file.path()) ? file.qualifier() : "";
    }

    /** The files with this path below their source roots. */
    public List<SourceFile> named(String name) {
        return layout.named(name).stream().map(this::file).toList();
    }

    /** The file that declares the node with this id, if the project declares it. */
    public Optional<SourceFile> fileOf(String id) {
        Optional<String> fileName = Ids.fileNameIn(id);
        if (fileName.isPresent()) {
            return withIds(layout.named(fileName.get()), id);
        }
        String type = Ids.typeNameIn(id);
        for (int end = type.length(); end > 0; end = type.lastIndexOf('.', end - 1)) {
            Optional<SourceFile> found = withIds(layout.declaring(type.substring(0, end)), id);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    private Optional<SourceFile> withIds(List<String> paths, String id) {
        return paths.stream()
                .map(this::file)
                .filter(file -> idsOf(file).lineOf(id).isPresent())
                .findFirst();
    }

    /** The same for a node of Kotlin's own declarations, with that file as the model has it. It may load Kotlin's parser. */
    public Optional<SourceFile> kotlinFileOf(String id) {
        return kotlinPathsOf(id)
                .map(path -> KotlinFiles.inModel(file(path)))
                .filter(file -> idsOf(file).lineOf(id).isPresent())
                .findFirst();
    }

    /** Whether a Kotlin file has the name in the id. It loads no parser. */
    public boolean mayBeKotlins(String id) {
        return kotlinPathsOf(id).findAny().isPresent();
    }

    private Stream<String> kotlinPathsOf(String id) {
        String type = Ids.typeNameIn(id);
        Stream<String> paths = Ids.fileNameIn(id)
                .map(name -> layout.named(name).stream())
                .orElseGet(() -> IntStream.iterate(type.length(), end -> end > 0, end -> type.lastIndexOf('.', end - 1))
                        .mapToObj(end -> type.substring(0, end))
                        // A stub has no class for a file whose functions are all private.
                        .flatMap(name -> Stream.of(
                                layout.declaring(name),
                                layout.named(name.replace('.', '/').replaceFirst("Kt$", ".kt.java"))))
                        .flatMap(List::stream));
        return paths.filter(KotlinFiles::isCompiled);
    }

    public Optional<Declaration> declarationOf(String id) {
        return fileOf(id).flatMap(file -> idsOf(file).declarationOf(id));
    }
}
