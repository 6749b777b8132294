package dev.mergescope.internal.java.review;

import dev.mergescope.Version;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.java.extract.JavaExtractor;
import dev.mergescope.internal.java.extract.Sources;
import dev.mergescope.internal.java.source.KotlinFiles;
import dev.mergescope.internal.kind.CheckContext;
import dev.mergescope.internal.kind.Gap;
import dev.mergescope.internal.kind.Pair;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells how much of Kotlin's code the user's rules have seen. */
record KotlinRemarks(CheckContext context) {

    private static final String UNRESOLVED =
            "Your rules do not see which member Kotlin code uses where only type inference could tell";

    List<Gap> on(Pair pair) {
        return on(pair.base(), pair.right(), UNRESOLVED);
    }

    /** Of many versions, the last stands for all. */
    List<Gap> on(List<Version> versions) {
        String message = context.notes().containsKey(JavaExtractor.HAS_KOTLIN)
                ? UNRESOLVED
                : "An earlier release began this store, so your rules see no Kotlin until you import into a new one";
        return versions.isEmpty()
                ? List.of()
                : on(null, versions.get(versions.size() - 1).name(), message);
    }

    private List<Gap> on(@Nullable String from, String to, String message) {
        List<String> paths = context.rules().own().isEmpty()
                ? List.of()
                : context
                        .repository()
                        .changes(from, to, path -> KotlinFiles.isCompiled(path) && Sources.isSource(path))
                        .stream()
                        .map(FileChange::path)
                        .toList();
        return paths.isEmpty() ? List.of() : List.of(new Gap(Gap.Reason.REMARK, message, paths));
    }
}
