package dev.mergescope.internal.xmi.document;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One target of a feature.
 *
 * @param local the target if it is in the same file; then {@code file} and {@code fragment} are empty
 * @param file the URI of another file, decoded; empty for the same file
 * @param fragment an identifier, or a path that starts with a slash
 * @param containment whether the target is a part that is stored in a file of its own
 * @param dependencies the {@link DependencyNames} on which a target in another file depends
 */
public record Reference(
        String feature,
        @Nullable Handle local,
        String file,
        String fragment,
        boolean containment,
        List<String> dependencies) {

    static Reference to(String feature, Handle target) {
        return new Reference(feature, target, "", "", false, List.of());
    }

    public static Reference toOtherFile(
            String feature, String file, String fragment, boolean containment, XmlDialect dialect) {
        List<String> dependencies;
        if (dialect == XmlDialect.COARCHI) {
            dependencies = List.of(Keys.escape(fragment));
        } else if (file.isEmpty()) {
            dependencies = List.of();
        } else if (fragment.startsWith("/")) {
            dependencies = List.of(DependencyNames.content(file));
        } else {
            dependencies = List.of(Keys.escape(fragment), DependencyNames.presence(file));
        }
        if (file.startsWith("../") || file.startsWith("platform:")) {
            dependencies = Stream.concat(
                            dependencies.stream(), Stream.of(DependencyNames.presence(ModelPaths.PROJECT_FILE)))
                    .toList();
        }
        return new Reference(feature, null, file, fragment, containment, dependencies);
    }

    public boolean byPath() {
        return fragment.startsWith("/");
    }

    public String href() {
        return file.isEmpty() ? fragment : fragment.isEmpty() ? file : file + "#" + fragment;
    }
}
