package dev.mergescope.internal.java.reach;

import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.Outline;
import dev.mergescope.internal.java.source.SourceFile;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Sorts the declarations that some edits change by what a file must do to be affected. */
final class ChangedNames {
    /** Paths that affect whoever can see them: code can use a type's head, or its iterator, without naming it. */
    final Set<String> affectingAll = new HashSet<>();

    /** Files that affect their subtypes, and whoever can see them and names one of the {@link #members}. */
    final List<SourceFile> withChangedMembers = new ArrayList<>();

    final Set<String> members = new HashSet<>();

    /** The member types and constants, which can change the meaning of a signature that names them. */
    final Set<String> usableInSignatures = new HashSet<>();

    /** The files whose top-level types come or go. */
    final List<SourceFile> withChangedTypes = new ArrayList<>();

    /** The packages that lose a type, and so may cease to exist. */
    final Set<String> shrinkingPackages = new HashSet<>();

    boolean changesInterfaceMethod;
    boolean changesModule;

    ChangedNames(List<FileEdit> edits) {
        for (FileEdit edit : edits) {
            SourceFile before = edit.before();
            SourceFile after = edit.after();
            changesModule |= edit.files().anyMatch(SourceFile::isModuleInfo);
            if (before != null && after != null && before.sameTypes(after)) {
                addEdited(before, after);
                continue;
            }
            edit.files().forEach(withChangedTypes::add);
            if (before != null) {
                affectingAll.add(before.path());
                shrinkingPackages.add(before.packageName());
            }
        }
    }

    boolean isEmpty() {
        return affectingAll.isEmpty() && withChangedMembers.isEmpty() && withChangedTypes.isEmpty();
    }

    private void addEdited(SourceFile before, SourceFile after) {
        List<Declaration> changed = FileEdit.changedDeclarations(before, after);
        boolean lombok = before.outline().usesLombok() || after.outline().usesLombok();
        // Lombok's members, and the order of members, are in no single declaration.
        boolean unexplained = before.outline().digest() != after.outline().digest() && (changed.isEmpty() || lombok);
        if (unexplained
                || after.readFailure() != null
                || changed.stream().anyMatch(declared -> isUsedUnnamed(declared, before))) {
            affectingAll.add(before.path());
        }
        List<Declaration> visible = changed.stream()
                .filter(declared -> mayAffectOthers(declared, before))
                .toList();
        if (!visible.isEmpty()) {
            withChangedMembers.add(before);
            visible.forEach(declared -> addMember(declared, before.outline()));
        }
    }

    /** A sealed type without a permits clause permits the types of its file. */
    private static boolean isUsedUnnamed(Declaration declared, SourceFile file) {
        return declared.isTopLevel()
                || (declared.isType() && file.scan().signatureNames().contains("sealed"))
                || List.of("iterator", "close").contains(declared.name());
    }

    /** A private field can still hide an inherited one, or give a constant its value. */
    private static boolean mayAffectOthers(Declaration declared, SourceFile file) {
        return !Modifier.isPrivate(declared.modifiers())
                || declared.isType()
                || (declared.kind() == Declaration.Kind.FIELD
                        && (isConstant(declared)
                                || !file.scan().supertypeNames().equals(NameSet.NONE)));
    }

    private static boolean isConstant(Declaration declared) {
        return declared.kind() == Declaration.Kind.FIELD
                && Modifier.isStatic(declared.modifiers())
                && Modifier.isFinal(declared.modifiers());
    }

    private void addMember(Declaration member, Outline file) {
        members.add(member.kind() == Declaration.Kind.CONSTRUCTOR ? member.simpleTypeName() : member.name());
        if (member.isType() || isConstant(member)) {
            usableInSignatures.add(member.name());
        }
        List<Declaration> ofItsType = file.declarations().stream()
                .filter(other -> other.type().equals(member.type()))
                .toList();
        switch (ofItsType.isEmpty() ? Declaration.Kind.CLASS : ofItsType.get(0).kind()) {
            case ANNOTATION -> members.add(member.simpleTypeName());
            case INTERFACE -> changesInterfaceMethod |= member.kind() == Declaration.Kind.METHOD;
            // A switch that had all constants lacks a new one.
            case ENUM ->
                ofItsType.stream()
                        .filter(other -> isConstant(member) && isConstant(other))
                        .forEach(other -> members.add(other.name()));
            default -> {}
        }
    }
}
