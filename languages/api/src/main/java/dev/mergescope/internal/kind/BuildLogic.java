package dev.mergescope.internal.kind;

import java.util.regex.Pattern;

/** The code of a Gradle build itself, which its scripts can call. */
public final class BuildLogic {
    private static final Pattern CODE =
            Pattern.compile("(?:.*/)?(?:buildSrc|build-logic)/(?:.*/)?src/main/.*\\.(?:kt|java|groovy)");

    private BuildLogic() {}

    public static boolean isCode(String path) {
        return path.contains("build") && CODE.matcher(path).matches();
    }
}
