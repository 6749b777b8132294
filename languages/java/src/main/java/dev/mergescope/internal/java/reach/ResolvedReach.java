package dev.mergescope.internal.java.reach;

import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.java.source.TypeDependencies;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the step from one snapshot to another changes for the files that it leaves as they are. */
public final class ResolvedReach {
    private final Snapshot before;
    private final Snapshot after;
    private final Set<String> paths;
    private final Set<String> touchedTypes = new HashSet<>();
    private final Map<String, List<Declaration>> redeclared = new HashMap<>();

    private final NameSet comeOrGone;

    public ResolvedReach(Snapshot before, Snapshot after, Set<String> changed) {
        this.before = before;
        this.after = after;
        paths = new HashSet<>(changed);
        paths.addAll(after.layout().reclassifiedSince(before.layout()));

        Set<String> newOrLost = new HashSet<>();
        for (String path : paths) {
            for (SourceFile file : changedForOthers(path)) {
                for (String type : file.outline().topLevelTypes()) {
                    String qualified = file.outline().qualify(type);
                    if (touchedTypes.add(qualified) && comesOrGoes(qualified)) {
                        newOrLost.add(type);
                    }
                }
            }
        }

        comeOrGone = NameSet.of(newOrLost);
    }

    /** A type that is not public is as good as absent for other packages. */
    private boolean comesOrGoes(String type) {
        Map<String, Boolean> was = publicByPath(type, before);
        Map<String, Boolean> is = publicByPath(type, after);
        return was.isEmpty()
                || is.isEmpty()
                || (!was.equals(is) && (was.containsValue(false) || is.containsValue(false)));
    }

    private static Map<String, Boolean> publicByPath(String type, Snapshot snapshot) {
        return snapshot.layout().declaring(type).stream()
                .collect(Collectors.toMap(
                        path -> path, path -> snapshot.file(path).outline().isPublic(type)));
    }

    /** The file before and after, unless the change stays inside it. */
    private List<SourceFile> changedForOthers(String path) {
        SourceFile was = before.find(path);
        SourceFile is = after.find(path);
        return was != null
                        && is != null
                        && was.outline().digest() == is.outline().digest()
                        && isQualifiedAlike(path)
                ? List.of()
                : Stream.concat(Stream.ofNullable(was), Stream.ofNullable(is)).toList();
    }

    private boolean isQualifiedAlike(String path) {
        return before.layout().qualifiedPaths().contains(path)
                == after.layout().qualifiedPaths().contains(path);
    }

    /** The files that changed themselves, or in their ids. */
    public Set<String> paths() {
        return paths;
    }

    /** The qualified names of the top-level types that some file declares otherwise than before. */
    public Set<String> touchedTypes() {
        return touchedTypes;
    }

    public boolean addsOrRemovesTypes() {
        return !comeOrGone.equals(NameSet.NONE);
    }

    /** Whether a name in or behind the file may mean another type now. */
    public boolean changesNamesIn(SourceFile file, TypeDependencies dependencies) {
        return dependencies.types().intersects(comeOrGone)
                || file.outline().identifiers().intersects(comeOrGone);
    }

    /** Whether the file, which saw the type, may resolve otherwise now. */
    public boolean reachesThrough(String source, SourceFile user, TypeDependencies dependencies) {
        SourceFile was = before.declaring(source, user.root()).orElse(null);
        SourceFile is = after.declaring(source, user.root()).orElse(null);
        if (was == null || is == null || !was.path().equals(is.path()) || !isQualifiedAlike(is.path())) {
            return true;
        }
        for (Declaration change :
                redeclared.computeIfAbsent(is.path(), path -> FileEdit.changedDeclarations(was, is))) {
            if (DependencyFingerprint.bearsOn(
                    change, change.simpleTypeName(), user.outline().identifiers(), dependencies.types())) {
                return true;
            }
        }
        return false;
    }
}
