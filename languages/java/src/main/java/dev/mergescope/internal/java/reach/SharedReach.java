package dev.mergescope.internal.java.reach;

import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Where the two sides of a merge meet. A file that the merge leaves as one side has it, with all that it depends on,
 * compiles as on that side. So only a file that the changes of both sides reach can have a new error.
 *
 * @param files those of the merge that both sides reach, sorted by path
 * @param unreadable the files that a side changed, that cannot be read, and that may bear on the other side's changes
 */
public record SharedReach(List<SourceFile> files, List<SourceFile> unreadable) {
    public static SharedReach of(
            Snapshot left, Snapshot right, Snapshot merged, Function<Snapshot, TypeMentions> mentions) {
        List<FileEdit> toLeft = FileEdit.between(left, merged);
        List<FileEdit> toRight = FileEdit.between(right, merged);
        if (toLeft.isEmpty() || toRight.isEmpty()) {
            return new SharedReach(List.of(), List.of());
        }
        return toLeft.size() <= toRight.size()
                ? of(toLeft, mentions.apply(left), toRight, mentions.apply(right), merged)
                : of(toRight, mentions.apply(right), toLeft, mentions.apply(left), merged);
    }

    /** Of the larger change, as of a trunk that has moved on, only what the smaller one's reach can see is parsed. */
    private static SharedReach of(
            List<FileEdit> few, TypeMentions beforeFew, List<FileEdit> many, TypeMentions beforeMany, Snapshot merged) {
        List<SourceFile> reached = new NameReach(few, beforeFew)
                .paths().stream()
                        .sorted()
                        .flatMap(path -> Stream.ofNullable(merged.find(path)))
                        .toList();
        Set<String> relevant = new HashSet<>(beforeMany.visibleFrom(reached));
        reached.forEach(file -> relevant.add(file.path()));
        NameReach other = new NameReach(
                many.stream()
                        .filter(edit -> relevant.contains(edit.path()) || !keepsItsTypes(edit))
                        .toList(),
                beforeMany);
        List<SourceFile> files = reached.stream().filter(other::covers).toList();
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
