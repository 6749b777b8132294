package dev.mergescope.internal.keys.tree;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells by its path whether a file lies among tests and their data, which are often broken on purpose. */
public final class Fixtures {
    private static final String TEST_SOURCES =
            "src/(?:it|(?:i|int|integration|unit|functional)?tests?(?![a-z])[^/]*|[^/]*(?:Test|[-_]test)[^/]*)";
    private static final String TEST_DATA =
            "(?i:_*fixtures?_*|test[-_]?(?:data|files|resources|cases|fixtures|suite)|node_modules)";
    private static final Pattern FOLDER = Pattern.compile("(?:^|/)(?:" + TEST_SOURCES + "|" + TEST_DATA
            + "|(?i:_*tests?_*|__snapshots__|__mocks__|invalid|broken|malformed))/");

    /** A module may have any name, so the last folder of its path does not count. */
    private static final Pattern AROUND_MODULE = Pattern.compile("(?:^|/)(?:" + TEST_SOURCES + "|" + TEST_DATA + ")/.");

    private static final Pattern MAIN_SOURCES = Pattern.compile("((?:.*/)?)src/(?:main|\\w+Main)/");
    private static final Pattern BUILT_FOR_TESTS =
            Pattern.compile("(?:^|/)src/test/(?:proto/|\\w+/db/migration/[^/]+$)");

    private Fixtures() {}

    public static boolean isFixture(String path) {
        Matcher main = MAIN_SOURCES.matcher(path);
        return (main.lookingAt() ? AROUND_MODULE.matcher(main.group(1)) : FOLDER.matcher(path)).find();
    }

    /** Whether it is a fixture that no build takes together with the files beside it. */
    public static boolean standsAlone(String path) {
        return isFixture(path) && !isBuiltForTests(path);
    }

    static boolean isBuiltForTests(String path) {
        return BUILT_FOR_TESTS.matcher(path).find();
    }
}
