package dev.mergescope.internal.java.reach;

import dev.mergescope.internal.builds.model.Build;
import dev.mergescope.internal.git.merge.LineSpan;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kind.Effect;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The files to which the step from one snapshot to another may give other compile errors. It is told from names alone,
 * and may hold too many files, never too few.
 */
public record Reach(List<FileEdit> edits, Build before, Build after) {
    private static final String ANY_BUILD_FILE = "/";

    /** To parse more files would cost more than screening can save, so a larger change is taken to reach all. */
    private static final int MOST_SCREENED_EDITS = 150;

    /** To find all that a build's change reaches takes about as long as to parse this many files. */
    private static final int FILES_PER_BUILD = 100;

    public static Reach between(Snapshot before, Snapshot after) {
        return new Reach(FileEdit.between(before, after), before.build(), after.build());
    }

    /** By side, the paths that it reaches, in the base or together with any of the other sides. */
    public static Map<String, Effect> effects(Snapshot base, List<String> sides, Function<String, Snapshot> snapshots) {
        Map<String, Reach> bySide = new HashMap<>();
        sides.forEach(side -> bySide.put(side, between(base, snapshots.apply(side))));
        Set<SourceFile> versions = new HashSet<>(base.files());
        bySide.values()
                .forEach(reach -> reach.edits.forEach(edit -> edit.files().forEach(versions::add)));
        TypeMentions mentions = new TypeMentions(versions);
        Set<String> all = new HashSet<>(Set.of(ANY_BUILD_FILE));
        versions.forEach(file -> all.add(file.path()));
        BiFunction<String, Reach, Effect> effectOf = (side, reach) -> reach.edits.size() > MOST_SCREENED_EDITS
                ? new Effect(all, Set.of(), Set.of())
                : new Effect(
                        reach.paths(mentions),
                        Set.of(),
                        Set.of(),
                        path -> reach.editedBodies(path, snapshots.apply(side), mentions));
        return bySide.entrySet().parallelStream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        side -> versions.isEmpty() ? Effect.NONE : effectOf.apply(side.getKey(), side.getValue())));
    }

    /** The lines of a file's methods that the step edits, if it reaches that file in no other way. */
    private Optional<LineSpan> editedBodies(String path, Snapshot side, TypeMentions mentions) {
        Reach rest = new Reach(
                edits.stream().filter(edit -> !edit.path().equals(path)).toList(), before, after);
        return edits.stream()
                .filter(edit -> edit.path().equals(path) && edit.files().allMatch(side::checksEachBodyAlone))
                .findFirst()
                .flatMap(FileEdit::editedBodies)
                .filter(lines -> mentions.files().stream()
                        .filter(file -> file.path().equals(path))
                        .noneMatch(rest.within(mentions)));
    }

    boolean isEmpty() {
        return edits.isEmpty() && before.hasSameFiles(after);
    }

    int size() {
        return edits.size() + (before.hasSameFiles(after) ? 0 : FILES_PER_BUILD);
    }

    /** {@code mentions} has the files to which the step applies. It may have those of other versions as well. */
    Predicate<SourceFile> within(TypeMentions mentions) {
        Predicate<SourceFile> byNames = new NameReach(edits, mentions)::covers;
        byNames = byNames.or(new KotlinReach(edits, mentions)::covers);
        return before.hasSameFiles(after) ? byNames : byNames.or(new BuildReach(before, after, mentions)::covers);
    }

    /** Those of the edited files too, new and deleted ones included. */
    Set<String> paths(TypeMentions mentions) {
        Set<String> paths = new HashSet<>(before.hasSameFiles(after) ? Set.of() : Set.of(ANY_BUILD_FILE));
        edits.forEach(edit -> paths.add(edit.path()));
        if (!isEmpty()) {
            mentions.files().stream().filter(within(mentions)).forEach(file -> paths.add(file.path()));
        }
        return paths;
    }

    /** Without the edits that change nothing but members, outside of the given paths. */
    Reach limitedTo(Set<String> paths) {
        return new Reach(
                edits.stream()
                        .filter(edit -> paths.contains(edit.path()) || !edit.keepsItsTypes())
                        .toList(),
                before,
                after);
    }
}
