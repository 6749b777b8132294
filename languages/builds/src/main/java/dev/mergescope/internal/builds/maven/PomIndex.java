package dev.mergescope.internal.builds.maven;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.mergescope.internal.builds.library.LibraryId;
import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.builds.model.Lazy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.maven.model.Model;
import org.apache.maven.model.Parent;

/** Finds the POMs of a commit by path and by coordinates, without making their effective POMs. Thread-safe. */
final class PomIndex {
    private static final Pattern PROPERTY = Pattern.compile("\\$\\{([^}]+)}");
    private static final Pattern DEFINITION = Pattern.compile("(?:^|\\s)(?:-D|--define[\\s=]+)\\s*([^=\\s]+)=(\\S*)");
    static final int DEEPEST = 20;

    private final BuildFiles files;
    private final MavenReader reader;
    private final Maven4Poms newer;
    private final Supplier<Map<String, List<String>>> byName = new Lazy<>(this::indexNames);
    private final Supplier<List<String>> unreadable = new Lazy<>(this::findUnreadable);
    private final Map<String, Optional<LibraryId>> coordinates = new ConcurrentHashMap<>();

    PomIndex(BuildFiles files, MavenReader reader) {
        this.files = files;
        this.reader = reader;
        this.newer = new Maven4Poms(files, reader);
    }

    BuildFiles files() {
        return files;
    }

    List<String> paths() {
        return pathsIn(files);
    }

    static List<String> pathsIn(BuildFiles files) {
        return files.blobs().keySet().stream()
                .filter(path -> BuildFiles.nameOf(path).equals("pom.xml"))
                .toList();
    }

    /** The POM that a relative path leads to, which may name its folder. */
    static String pomAt(String fromPom, String relative) {
        String path = BuildFiles.resolve(BuildFiles.folderOf(fromPom), relative.strip());
        return path.endsWith(".xml") ? path : BuildFiles.resolve(path, "pom.xml");
    }

    Optional<Model> raw(String path) {
        return reader.rawModel(files, path)
                .map(model -> isNewer(path) ? newer.modelAt(path).orElse(model) : model);
    }

    /** Whether the POM has a model of Maven 4. */
    boolean isNewer(String path) {
        return reader.isNewer(files, path);
    }

    /** What takes the place of a POM of Maven 4. It depends on the other POMs too. */
    Optional<String> rewritten(String path) {
        return isNewer(path) ? newer.textAt(path) : Optional.empty();
    }

    /** The POMs of any version of a library. */
    List<String> named(LibraryId id) {
        return byName.get().getOrDefault(id.name(), List.of());
    }

    Optional<String> find(LibraryId id) {
        return named(id).stream()
                .filter(path -> coordinatesOf(path).orElseThrow().version().equals(id.version()))
                .findFirst();
    }

    /** Whether a POM whose coordinates cannot be read may be that of the library. */
    boolean mayHide(LibraryId id) {
        return unreadable.get().stream()
                .anyMatch(path -> coordinatesOf(path)
                        .map(own -> id.artifact().startsWith(own.artifact().replaceFirst("\\$\\{.*", ""))
                                && id.group().startsWith(own.group().replaceFirst("\\$\\{.*", "")))
                        .orElseGet(() -> files.textOf(path).contains(">" + id.artifact() + "<")));
    }

    private List<String> findUnreadable() {
        return paths().stream()
                .filter(path ->
                        coordinatesOf(path).filter(LibraryId::isConcrete).isEmpty())
                .toList();
    }

    private Map<String, List<String>> indexNames() {
        return paths().stream()
                .filter(path -> coordinatesOf(path).isPresent())
                .collect(Collectors.groupingBy(
                        path -> coordinatesOf(path).orElseThrow().name()));
    }

    Optional<LibraryId> coordinatesOf(String path) {
        return coordinates.computeIfAbsent(path, key -> raw(path).map(model -> coordinatesIn(model, path)));
    }

    private LibraryId coordinatesIn(Model model, String path) {
        Parent parent = requireNonNullElseGet(model.getParent(), Parent::new);
        return LibraryId.jar(
                expand(requireNonNullElse(model.getGroupId(), requireNonNullElse(parent.getGroupId(), "")), path),
                expand(String.valueOf(model.getArtifactId()), path),
                expand(requireNonNullElse(model.getVersion(), requireNonNullElse(parent.getVersion(), "")), path));
    }

    /** Puts in the properties of the command line, of the POM and of the parents beside it, such as {@code revision}. */
    String expand(String text, String path) {
        String expanded = text;
        for (int round = 0; round < DEEPEST && expanded.contains("${") && expanded.length() < 1000; round++) {
            expanded = PROPERTY.matcher(expanded)
                    .replaceAll(found -> Matcher.quoteReplacement(
                            property(found.group(1), path).orElse(found.group())));
        }
        return expanded;
    }

    private Optional<String> property(String name, String path) {
        String value = commandLine(path).get(name);
        String at = path;
        for (int depth = 0; value == null && depth < DEEPEST && raw(at).isPresent(); depth++) {
            Model model = raw(at).orElseThrow();
            value = model.getProperties().getProperty(name);
            at = model.getParent() == null ? "" : pomAt(at, model.getParent().getRelativePath());
        }
        return Optional.ofNullable(value);
    }

    /** The properties that {@code .mvn/maven.config} defines. */
    Map<String, String> commandLine(String path) {
        Map<String, String> properties = new HashMap<>();
        BuildFiles.upFrom(BuildFiles.folderOf(path)).stream()
                .flatMap(folder -> files.text(BuildFiles.resolve(folder, ".mvn/maven.config")).stream())
                .limit(1)
                .flatMap(text -> DEFINITION.matcher(text).results())
                .forEach(found -> properties.put(found.group(1), found.group(2)));
        return properties;
    }
}
