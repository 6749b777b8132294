package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.XmlDialect;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Eclipse's projects. A link between two names them as their {@code .project} files do, whatever their folders are called. */
public record Projects(Workspace workspace) {
    private static final Pattern INTO_PROJECT =
            Pattern.compile("(?:platform:/+(?:resource|plugin)/|(?:\\.\\./)++)([^/]++)/(.+)");

    /** The path that the URI means, if it starts with a project of the repository. Of several, that is the nearest. */
    public Optional<String> resolve(String from, String uri) {
        Matcher parts = INTO_PROJECT.matcher(uri);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String project = ModelPaths.PROJECTS + parts.group(1);
        return workspace.namedLike(project).stream()
                .filter(file -> file.document.dialect == XmlDialect.PROJECT
                        && file.document.definedNamespaces().contains(project))
                .map(file -> file.path)
                .min(ModelPaths.nearestTo(from))
                .map(description -> ModelPaths.folder(description) + parts.group(2));
    }

    public static boolean mayBeNamedIn(String uri) {
        return INTO_PROJECT.matcher(uri).matches();
    }

    /** The folder of the innermost project that holds the path. */
    public Optional<String> around(String path) {
        String folder = ModelPaths.folder(path);
        while (workspace.file(folder + ModelPaths.PROJECT_FILE) == null) {
            if (folder.isEmpty()) {
                return Optional.empty();
            }
            folder = ModelPaths.folder(folder.substring(0, folder.length() - 1));
        }
        return Optional.of(folder);
    }
}
