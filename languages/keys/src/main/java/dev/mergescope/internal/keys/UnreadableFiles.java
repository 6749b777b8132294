package dev.mergescope.internal.keys;

import dev.mergescope.Version;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.syntax.UnreadableText;
import dev.mergescope.internal.keys.tree.FileTrees;
import dev.mergescope.internal.keys.tree.Fixtures;
import dev.mergescope.internal.kind.CheckContext;
import dev.mergescope.internal.kind.Phrases;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Names the unreadable files that someone is working on: those in which the checked versions differ. */
final class UnreadableFiles {
    private static final int MOST_WARNINGS = 10;

    private UnreadableFiles() {}

    static Stream<String> warningOn(FileChange file, String side, FileTrees trees) {
        return KeyFormats.failuresOf(trees, file.path(), file.after())
                .filter(failure -> failure.kind() != UnreadableText.Kind.TEMPLATE)
                .limit(1)
                .map(failure -> file.path() + " in " + side + " " + failure.clause()
                        + ". Its keys are not checked there; mend it, or leave it out with --exclude.");
    }

    /** Of a single version, all are named. */
    static void warnOf(List<Version> versions, FileTrees trees, CheckContext context) {
        Map<String, String> warnings = new TreeMap<>();
        List<String> commits = versions.stream().map(Version::name).toList();
        for (int index = 0; index < commits.size(); index++) {
            String commit = commits.get(index);
            String other = commits.size() == 1 ? null : commits.get(index == 0 ? 1 : index - 1);
            for (FileChange file : trees.changes(other, commit)) {
                warningOn(file, context.phrases().side(commit), trees)
                        .filter(warning -> !Fixtures.isFixture(file.path()))
                        .forEach(warning -> warnings.putIfAbsent(file.path(), warning));
            }
        }
        warnings.values().stream().limit(MOST_WARNINGS).forEach(context.progress()::warn);
        if (warnings.size() > MOST_WARNINGS) {
            context.progress()
                    .warn(Phrases.count(warnings.size() - MOST_WARNINGS, "more keyed file") + " cannot be read.");
        }
    }
}
