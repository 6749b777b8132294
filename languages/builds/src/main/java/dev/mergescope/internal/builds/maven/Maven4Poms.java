package dev.mergescope.internal.builds.maven;

import static java.util.Objects.requireNonNullElse;

import dev.mergescope.internal.builds.library.PomSource;
import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.builds.model.Lazy;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Model;
import org.apache.maven.model.Parent;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.apache.maven.model.io.xpp3.MavenXpp3Writer;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;
import org.jspecify.annotations.Nullable;

/** Turns POMs of the model 4.1.0 into ones of 4.0.0, by writing out what Maven 4 infers from the others. Thread-safe. */
final class Maven4Poms {
    private static final Pattern NEWER = Pattern.compile("(?:<modelVersion>\\s*|maven.apache.org/POM/)4\\.[1-9]");

    /** The strict reader refuses the other new parts, which are elements. */
    private static final Pattern NOT_READ = Pattern.compile("(?:<modelVersion>\\s*|maven.apache.org/POM/)4\\.[2-9]"
            + "|<scope>\\s*\\w+-\\w+|<type>\\s*[\\w-]*(?:processor|classpath-jar|modular-jar|fatjar)");

    private static final Pattern PROJECT_TAG = Pattern.compile("<project\\b[^>]*>");
    private static final Pattern SUBPROJECT_TAG = Pattern.compile("(</?)subproject(s?\\s*/?>)");
    private static final Pattern LISTS_MODULES = Pattern.compile("<(?:subprojects|modules)\\b");

    private final BuildFiles files;
    private final MavenReader reader;
    private final Map<String, Optional<Model>> completed = new ConcurrentHashMap<>();
    private final Supplier<Map<String, List<String>>> byArtifact = new Lazy<>(this::indexArtifacts);

    Maven4Poms(BuildFiles files, MavenReader reader) {
        this.files = files;
        this.reader = reader;
    }

    static boolean isNewer(String text) {
        return NEWER.matcher(text).find();
    }

    /** Nothing for a POM with parts that 4.0.0 cannot express. */
    Optional<Model> modelAt(String path) {
        return completed.computeIfAbsent(path, key -> read(files.textOf(path)).map(model -> complete(model, path)));
    }

    Optional<String> textAt(String path) {
        return modelAt(path).map(model -> {
            StringWriter text = new StringWriter();
            try {
                new MavenXpp3Writer().write(text, model);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
            return text.toString();
        });
    }

    private static Optional<Model> read(String text) {
        if (NOT_READ.matcher(text).find()) {
            return Optional.empty();
        }
        String older = SUBPROJECT_TAG
                .matcher(PROJECT_TAG.matcher(text).replaceFirst("<project>"))
                .replaceAll("$1module$2");
        try {
            return Optional.of(
                    new MavenXpp3Reader().read(PomSource.alone("", older).getInputStream(), true));
        } catch (IOException | XmlPullParserException unknownPart) {
            // The model builder fails on the text as it is, and that is reported.
            return Optional.empty();
        }
    }

    private Model complete(Model model, String path) {
        model.setModelVersion("4.0.0");
        model.setParent(parentOf(model, path, 0));
        if ("pom".equals(model.getPackaging())
                && !LISTS_MODULES
                        .matcher(files.textOf(path).replaceAll("(?s)<!--.*?-->|<profiles>.*</profiles>", ""))
                        .find()) {
            model.setModules(foldersWithPomIn(BuildFiles.folderOf(path)));
        }
        if ("bom".equals(model.getPackaging())) {
            model.setPackaging("pom");
        }
        Stream.concat(
                        model.getDependencies().stream(),
                        Stream.ofNullable(model.getDependencyManagement())
                                .flatMap(management -> management.getDependencies().stream()))
                .filter(needed -> needed.getVersion() == null || needed.getGroupId() == null)
                .forEach(this::complete);
        return model;
    }

    private void complete(Dependency needed) {
        find(needed.getGroupId(), needed.getArtifactId(), 0).ifPresent(module -> {
            needed.setGroupId(requireNonNullElse(needed.getGroupId(), module.group()));
            needed.setVersion(requireNonNullElse(needed.getVersion(), module.version()));
        });
    }

    private List<String> foldersWithPomIn(String folder) {
        return poms().map(BuildFiles::folderOf)
                .filter(below -> !below.isEmpty() && BuildFiles.folderOf(below).equals(folder))
                .map(BuildFiles::nameOf)
                .toList();
    }

    private record Coordinates(String group, String artifact, String version) {
        /** A group with a property may be any. */
        boolean fits(@Nullable String otherGroup, @Nullable String otherArtifact) {
            return (otherGroup == null || otherGroup.contains("${") || otherGroup.equals(group))
                    && (otherArtifact == null || otherArtifact.equals(artifact));
        }
    }

    /** The depth ends a circle of parents. */
    private @Nullable Parent parentOf(Model model, String path, int depth) {
        Parent written = model.getParent();
        if (written == null
                || depth > PomIndex.DEEPEST
                || Stream.of(written.getGroupId(), written.getArtifactId(), written.getVersion())
                        .allMatch(part -> part != null)) {
            return written;
        }
        Parent parent = written.clone();
        coordinatesOf(PomIndex.pomAt(path, written.getRelativePath()), depth + 1)
                .filter(beside -> beside.fits(written.getGroupId(), written.getArtifactId()))
                .or(() -> find(written.getGroupId(), written.getArtifactId(), depth + 1))
                .ifPresent(found -> {
                    parent.setGroupId(found.group());
                    parent.setArtifactId(found.artifact());
                    parent.setVersion(requireNonNullElse(written.getVersion(), found.version()));
                });
        return parent;
    }

    private Optional<Coordinates> find(@Nullable String group, @Nullable String artifact, int depth) {
        return byArtifact.get().getOrDefault(artifact, List.of()).stream()
                .flatMap(path -> coordinatesOf(path, depth).stream())
                .filter(module -> module.fits(group, artifact))
                .findFirst();
    }

    private Optional<Coordinates> coordinatesOf(String path, int depth) {
        return reader.rawModel(files, path).flatMap(model -> {
            Parent parent = requireNonNullElse(parentOf(model, path, depth), new Parent());
            String group = model.getGroupId() == null ? parent.getGroupId() : model.getGroupId();
            String version = model.getVersion() == null ? parent.getVersion() : model.getVersion();
            return group == null || version == null || model.getArtifactId() == null
                    ? Optional.empty()
                    : Optional.of(new Coordinates(group, model.getArtifactId(), version));
        });
    }

    private Map<String, List<String>> indexArtifacts() {
        return poms().collect(Collectors.groupingBy(
                path -> reader.rawModel(files, path).map(Model::getArtifactId).orElse("")));
    }

    private Stream<String> poms() {
        return PomIndex.pathsIn(files).stream();
    }
}
