package dev.mergescope.internal.java.reach;

import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.Scan;
import dev.mergescope.internal.java.source.Signature;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kind.Closure;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files that some edits reach by the names that they change. Only the edited files are parsed. */
final class NameReach {
    private final TypeMentions before;
    private final ChangedNames changed;
    private final Set<String> edited = new HashSet<>();
    private final NameSet types;
    private final Set<SourceFile> affectingAll;
    private final List<ChangedNames.Members> members = new ArrayList<>();
    private final Set<String> subtypes = new HashSet<>();

    /** {@code before} has the files to which the edits apply. It may have those of other versions as well. */
    NameReach(List<FileEdit> edits, TypeMentions before) {
        this.before = before;
        this.changed = new ChangedNames(edits);
        this.types = NameSet.of(changed.withChangedTypes.stream()
                .flatMap(file -> file.topLevelTypes().stream())
                .toList());
        this.affectingAll = new HashSet<>(changed.affectingAll);
        edits.forEach(edit -> edited.add(edit.path()));
        Set<SourceFile> afterEdits =
                edits.stream().flatMap(edit -> Stream.ofNullable(edit.after())).collect(Collectors.toSet());
        List<SourceFile> others = changed.isEmpty()
                ? List.of()
                : before.files().stream()
                        .filter(file -> !afterEdits.contains(file))
                        .toList();
        List<ChangedNames.Members> withTypes = changed.members.stream()
                .filter(some -> !some.types().equals(NameSet.NONE))
                .toList();
        for (SourceFile file : others) {
            if (namesChangedMember(file, withTypes)) {
                affectingAll.add(file);
            } else if (namesChangedType(file, file.scan().signatureNames())) {
                addSignaturesOf(file);
            }
        }
        members.addAll(Closure.of(changed.members, some -> constantsMadeOf(some, others)));
        // A subtype must agree with all that it inherits, whether it names that or not.
        Set<SourceFile> inheriting = before.subtypesOf(members.stream()
                .filter(ChangedNames.Members::inherited)
                .map(ChangedNames.Members::file)
                .toList());
        inheriting.forEach(file -> subtypes.add(file.path()));
        // Inherited methods that only mention a changed type can fall out with each other where two supertypes meet.
        Set<SourceFile> mentioning = before.subtypesOf(
                affectingAll.stream().flatMap(before::exposing).toList());
        mentioning.stream()
                .filter(file -> file.scan().supertypeNames().hashCodes().length > 1)
                .forEach(file -> subtypes.add(file.path()));
        Stream.concat(inheriting.stream(), mentioning.stream())
                .filter(file -> file.scan().mayInheritFunctionalMethod())
                .forEach(affectingAll::add);
    }

    /** A member whose signature names a type that comes or goes is a changed member. */
    private void addSignaturesOf(SourceFile file) {
        Scan scan = file.scan();
        List<NameSet> declared = scan.signatures().stream()
                .filter(signature -> signature.words().intersects(types))
                .map(Signature::declared)
                .toList();
        // A constant's value spreads to other constants, and an annotation's value is given without its name.
        if (scan.qualifiers().intersects(types)
                || scan.mayInheritFunctionalMethod()
                || declared.stream().anyMatch(names -> names.equals(NameSet.NONE) || names.contains("value"))) {
            affectingAll.add(file);
        } else {
            NameSet names = declared.stream().reduce(NameSet.NONE, NameSet::with);
            members.add(new ChangedNames.Members(file, names, NameSet.NONE, !declared.isEmpty()));
        }
    }

    /** The constants that name one of these, and so may have another value too. */
    private Stream<ChangedNames.Members> constantsMadeOf(ChangedNames.Members some, List<SourceFile> files) {
        return (some.constants().equals(NameSet.NONE) ? Stream.<SourceFile>empty() : files.stream())
                .filter(file -> file.scan().signatureNames().intersects(some.constants()))
                .flatMap(file -> file.scan().constants().stream()
                        .filter(constant -> constant.words().intersects(some.constants()))
                        .map(Signature::declared)
                        .reduce(NameSet::with)
                        .filter(names -> before.mayUse(file, List.of(some.file())))
                        .map(names -> new ChangedNames.Members(file, names, names, false))
                        .stream());
    }

    /** Whether a name in one of the file's signatures may mean something else now. */
    private boolean namesChangedMember(SourceFile file, List<ChangedNames.Members> candidates) {
        NameSet names = file.scan().signatureNames();
        return changed.withChangedHeads.stream()
                        .anyMatch(type -> TypeMentions.names(file, file.scan().qualifiers(), type))
                || candidates.stream()
                        .anyMatch(some -> names.intersects(some.types()) && before.mayUse(file, List.of(some.file())));
    }

    private boolean namesChangedType(SourceFile user, NameSet names) {
        return names.intersects(types)
                && changed.withChangedTypes.stream().anyMatch(file -> TypeMentions.names(user, names, file));
    }

    boolean covers(SourceFile file) {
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
        for (ChangedNames.Members some : members) {
            if (some.areNamedBy(identifiers)) {
                files.add(some.file());
            }
        }
        return files;
    }
}
