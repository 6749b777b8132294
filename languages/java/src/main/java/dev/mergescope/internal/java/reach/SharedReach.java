package dev.mergescope.internal.java.reach;

import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Where the two sides of a merge meet. A file that the merge leaves as one side has it, with all that it depends on,
 * compiles as on that side. So only a file that the changes of both sides reach can have a new error.
 *
 * @param files those of the merge that both sides reach, sorted by path
 * @param unreadable the files that a side changed, that cannot be read, and that may bear on the other side's changes
 */
public record SharedReach(List<SourceFile> files, List<SourceFile> unreadable) {
    /** From one side to the merge. */
    private record Step(List<FileEdit> edits, BuildReach build, Supplier<TypeMentions> before) {
        /** To find all that a build's change reaches takes about as long as to parse this many files. */
        private static final int FILES_PER_BUILD = 100;

        int size() {
            return edits.size() + (build.isEmpty() ? 0 : FILES_PER_BUILD);
        }
    }

    public static SharedReach of(
            Snapshot left, Snapshot right, Snapshot merged, Function<Snapshot, TypeMentions> mentions) {
        List<FileEdit> toLeft = FileEdit.between(left, merged);
        List<FileEdit> toRight = FileEdit.between(right, merged);
        BuildReach leftBuild = new BuildReach(left.build(), merged.build(), () -> mentions.apply(merged));
        BuildReach rightBuild = new BuildReach(right.build(), merged.build(), () -> mentions.apply(merged));
        if ((toLeft.isEmpty() && leftBuild.isEmpty()) || (toRight.isEmpty() && rightBuild.isEmpty())) {
            return new SharedReach(List.of(), List.of());
        }
        Step fromLeft = new Step(toLeft, leftBuild, () -> mentions.apply(left));
        Step fromRight = new Step(toRight, rightBuild, () -> mentions.apply(right));
        return fromLeft.size() <= fromRight.size() ? of(fromLeft, fromRight, merged) : of(fromRight, fromLeft, merged);
    }

    /** Of the larger change, as of a trunk that has moved on, only what the smaller one's reach can see is parsed. */
    private static SharedReach of(Step smaller, Step larger, Snapshot merged) {
        List<FileEdit> few = smaller.edits();
        List<FileEdit> many = larger.edits();
        Set<String> paths = few.isEmpty()
                ? new HashSet<>()
                : new NameReach(few, smaller.before().get()).paths();
        merged.files().stream().filter(smaller.build()::covers).forEach(file -> paths.add(file.path()));
        List<SourceFile> reached = paths.stream()
                .sorted()
                .flatMap(path -> Stream.ofNullable(merged.find(path)))
                .toList();
        if (paths.isEmpty()) {
            return new SharedReach(List.of(), List.of());
        }
        TypeMentions beforeMany = larger.before().get();
        Set<String> relevant = new HashSet<>(beforeMany.visibleFrom(reached));
        reached.forEach(file -> relevant.add(file.path()));
        NameReach other = new NameReach(
                many.stream()
                        .filter(edit -> relevant.contains(edit.path()) || !keepsItsTypes(edit))
                        .toList(),
                beforeMany);
        List<SourceFile> files = reached.stream()
                .filter(file -> other.covers(file) || larger.build().covers(file))
                .toList();
        Set<String> seen = beforeMany.visibleFrom(files);
        return new SharedReach(
                files,
                Stream.concat(few.stream(), many.stream())
                        .flatMap(edit -> Stream.ofNullable(edit.after()))
                        .filter(file ->
                                (file.scan().isUnknown() || seen.contains(file.path())) && file.readFailure() != null)
                        .toList());
    }

    private static boolean keepsItsTypes(FileEdit edit) {
        SourceFile before = edit.before();
        SourceFile after = edit.after();
        return before != null && after != null && before.sameTypes(after) && !before.isModuleInfo();
    }
}
