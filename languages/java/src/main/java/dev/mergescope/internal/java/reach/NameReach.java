package dev.mergescope.internal.java.reach;

import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.Scan;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files that some edits may give other compile errors, told from names alone. Only the edited files are parsed. It
 * may hold too many files, never too few.
 */
public final class NameReach {
    private final TypeMentions before;
    private final ChangedNames changed;
    private final Set<String> edited = new HashSet<>();
    private final NameSet types;
    private final Set<SourceFile> affectingAll;
    private final Set<String> subtypes = new HashSet<>();

    /** {@code before} has the files to which the edits apply. It may have those of other versions as well. */
    public NameReach(List<FileEdit> edits, TypeMentions before) {
        this.before = before;
        this.changed = new ChangedNames(edits);
        this.types = NameSet.of(changed.withChangedTypes.stream()
                .flatMap(file -> file.topLevelTypes().stream())
                .toList());
        this.affectingAll = new HashSet<>(changed.affectingAll);
        edits.forEach(edit -> edited.add(edit.path()));
        Set<SourceFile> afterEdits =
                edits.stream().flatMap(edit -> Stream.ofNullable(edit.after())).collect(Collectors.toSet());
        List<ChangedNames.Members> inSignatures = changed.members.stream()
                .filter(members -> !members.inSignatures().equals(NameSet.NONE))
                .toList();
        for (SourceFile file : changed.isEmpty() ? List.<SourceFile>of() : before.files()) {
            if (!afterEdits.contains(file) && changesSignaturesOf(file, inSignatures)) {
                affectingAll.add(file);
            }
        }
        // A subtype must agree with all that it inherits, whether it names that or not.
        List<SourceFile> supertypes = Stream.concat(
                        changed.members.stream()
                                .filter(ChangedNames.Members::inherited)
                                .map(ChangedNames.Members::file),
                        affectingAll.stream().flatMap(before::exposing))
                .toList();
        Set<SourceFile> below = before.subtypesOf(supertypes);
        below.forEach(file -> subtypes.add(file.path()));
        below.stream().filter(file -> file.scan().mayInheritFunctionalMethod()).forEach(affectingAll::add);
    }

    /** Whether a name in one of the file's signatures may mean something else now. */
    private boolean changesSignaturesOf(SourceFile file, List<ChangedNames.Members> candidates) {
        NameSet names = file.scan().signatureNames();
        return namesChangedType(file, names)
                || candidates.stream()
                        .anyMatch(members -> names.intersects(members.inSignatures())
                                && before.mayUse(file, List.of(members.file())));
    }

    private boolean namesChangedType(SourceFile user, NameSet names) {
        return names.intersects(types)
                && changed.withChangedTypes.stream().anyMatch(file -> TypeMentions.names(user, names, file));
    }

    public boolean covers(SourceFile file) {
        if (edited.contains(file.path()) || changed.changesModule) {
            return true;
        }
        Scan scan = file.scan();
        return !changed.isEmpty()
                && (scan.isUnknown()
                        || file.isModuleInfo()
                        || subtypes.contains(file.path())
                        || namesChangedType(file, scan.identifiers())
                        || scan.wildcardImports().stream().anyMatch(changed.shrinkingPackages::contains)
                        || before.mayUse(file, filesThatMayAffect(scan.identifiers())));
    }

    private List<SourceFile> filesThatMayAffect(NameSet identifiers) {
        List<SourceFile> files = new ArrayList<>(affectingAll);
        for (ChangedNames.Members members : changed.members) {
            if (members.areNamedBy(identifiers)) {
                files.add(members.file());
            }
        }
        return files;
    }

    /** Those of the edited files too, new and deleted ones included. */
    public Set<String> paths() {
        Set<String> paths = new HashSet<>(edited);
        before.files().stream().filter(this::covers).forEach(file -> paths.add(file.path()));
        return paths;
    }
}
