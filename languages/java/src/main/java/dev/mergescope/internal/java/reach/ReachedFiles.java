package dev.mergescope.internal.java.reach;

import dev.mergescope.internal.java.source.KotlinFiles;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The files of a merge that can have a new error. One that the merge leaves as a side has it, with all that it depends
 * on, compiles as on that side.
 *
 * @param files those that differ so from each of the given sides, sorted by path
 * @param unreadable the changed files that cannot be read, and that may bear on those
 */
public record ReachedFiles(List<SourceFile> files, List<SourceFile> unreadable) {
    private record Step(Snapshot side, Reach reach) {}

    public static ReachedFiles of(List<Snapshot> sides, Snapshot merged, Function<Snapshot, TypeMentions> mentionsIn) {
        List<Step> steps = sides.stream()
                .map(side -> new Step(side, Reach.between(side, merged)))
                .sorted(Comparator.comparingInt(step -> step.reach().size()))
                .toList();
        if (steps.get(0).reach().isEmpty()) {
            return new ReachedFiles(List.of(), List.of());
        }
        TypeMentions mentions = mentionsIn.apply(steps.get(0).side());
        List<SourceFile> files = merged.findAll(
                        new TreeSet<>(steps.get(0).reach().paths(mentions)))
                .toList();
        // Of the larger change, as of a trunk that has moved on, only what those files can see is parsed.
        for (Step larger : steps.subList(1, steps.size())) {
            mentions = mentionsIn.apply(larger.side());
            Set<String> relevant = new HashSet<>(mentions.visibleFrom(files));
            files.forEach(file -> relevant.add(file.path()));
            // A stub does not show the types that Kotlin infers, and so not all that it can see.
            boolean hasKotlin = files.stream().anyMatch(file -> KotlinFiles.isCompiled(file.path()));
            Reach reach = hasKotlin ? larger.reach() : larger.reach().limitedTo(relevant);
            files = files.stream().filter(reach.within(mentions)).toList();
        }
        Set<String> seen = mentions.visibleFrom(files);
        return new ReachedFiles(
                files,
                steps.stream()
                        .flatMap(step -> step.reach().edits().stream())
                        .flatMap(edit -> Stream.ofNullable(edit.after()))
                        .filter(file -> (file.scan().isUnknown() || seen.contains(file.path())) && !file.isReadable())
                        .toList());
    }
}
