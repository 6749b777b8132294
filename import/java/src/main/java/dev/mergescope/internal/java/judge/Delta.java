package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.Names;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a merge changes for one side.
 *
 * @param touched the merge's files that the side has otherwise or not at all, or in which a name may mean another type
 * @param redeclared the ids of the side's files whose declarations change or go
 */
record Delta(Set<String> touched, Set<String> redeclared) {
    static Delta of(Snapshot side, Snapshot merged) {
        Delta delta = new Delta(new HashSet<>(), new HashSet<>());
        Set<String> relocated = new HashSet<>();
        Set<String> emptied = new HashSet<>();
        boolean modulesChange = false;
        for (SourceFile file : side.files()) {
            SourceFile after = merged.find(file.path());
            if (!file.sameContent(after)) {
                modulesChange |= file.outline().module() != null;
                delta.noteChange(side, file, after, relocated);
                if (!merged.layout().hasPackage(file.outline().packageName())) {
                    emptied.add(file.outline().packageName());
                }
            }
        }
        for (SourceFile file : merged.files()) {
            SourceFile before = side.find(file.path());
            if (!file.sameContent(before)) {
                delta.touched.add(file.path());
                modulesChange |= file.outline().module() != null;
                if (before == null || !before.sameTypes(file)) {
                    relocated.addAll(file.outline().topLevelTypes());
                }
            }
        }
        if (modulesChange) {
            merged.files().forEach(file -> delta.touched.add(file.path()));
        } else if (!relocated.isEmpty()) {
            delta.addThoseWhoName(relocated, emptied, side);
        }
        if (!delta.redeclared.isEmpty() || !relocated.isEmpty()) {
            side.named("module-info.java").forEach(file -> delta.touched.add(file.path()));
        }
        return delta;
    }

    private void noteChange(Snapshot side, SourceFile file, @Nullable SourceFile after, Set<String> relocated) {
        if (after == null || !after.sameTypes(file)) {
            relocated.addAll(file.outline().topLevelTypes());
        }
        if (after == null
                || after.trouble() != null
                || after.outline().digest() != file.outline().digest()) {
            redeclared.add(side.idsOf(file).file());
            if (after != null) {
                relocated.addAll(typesOnlyIn(file, after));
                relocated.addAll(typesOnlyIn(after, file));
            }
        }
    }

    /**
     * The simple names of the types that the other file lacks, or has with another head. A head bears on code that has
     * no edge to it, as when the exception of an implicit {@code close()} becomes checked.
     */
    private static List<String> typesOnlyIn(SourceFile file, SourceFile other) {
        Set<Long> heads = other.outline().declarations().stream()
                .filter(Declaration::isType)
                .map(Declaration::digest)
                .collect(Collectors.toSet());
        return file.outline().declarations().stream()
                .filter(declared -> declared.isType() && !heads.contains(declared.digest()))
                .map(Declaration::name)
                .toList();
    }

    /** No edge leads to a type that is not there yet, so these files are found by the names in them. */
    private void addThoseWhoName(Collection<String> types, Set<String> emptiedPackages, Snapshot side) {
        Names names = Names.of(types);
        for (SourceFile file : side.files()) {
            if (file.outline().identifiers().intersects(names)) {
                touched.add(file.path());
                if (types.stream()
                        .anyMatch(type -> file.outline().identifiers().contains(type)
                                && file.outline().skeleton().contains(type))) {
                    redeclared.add(side.idsOf(file).file());
                }
            } else if (file.outline().imports().stream()
                    .anyMatch(statement -> emptiedPackages.contains(statement.name()))) {
                touched.add(file.path());
            }
        }
    }

    boolean isEmpty() {
        return touched.isEmpty() && redeclared.isEmpty();
    }
}
