package dev.mergescope.internal.keys.tree;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * How files are read into a store. A version is stored as a change to its parent, so a store keeps the edition that it
 * was begun with.
 */
public enum KeysEdition {
    /** It has fewer formats, takes more folders for fixtures, and looks for a format's mark only near the start of a file. */
    FIRST,
    CURRENT;

    private static final int FIRST_MARK_WITHIN = 16 << 10;
    private static final Pattern FIRST_FIXTURES = Pattern.compile(
            "(?i)(?:^|/)(?:src/(?:[^/]*test[^/]*|it)|_*(?:tests?|testing|fixtures?|snapshots?|mocks?)_*|test[-_]?(?:data|files|resources|cases|fixtures|suite)|invalid|broken|malformed|node_modules)/");

    boolean isFixture(String path) {
        if (this == CURRENT) {
            return Fixtures.isFixture(path);
        }
        Optional<FilePaths.InModule> inMain =
                FilePaths.inModule(path).filter(layout -> layout.sourceSet().equals("main"));
        return FIRST_FIXTURES
                .matcher(inMain.map(FilePaths.InModule::module).orElse(path))
                .find();
    }

    /** How many bytes of a file are searched for a mark. */
    long markWithin() {
        return this == FIRST ? FIRST_MARK_WITHIN : Long.MAX_VALUE;
    }
}
