package dev.mergescope.internal.java.reach;

import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.SourceFile;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sorts the declarations that some edits change by what a file must do to be affected. */
final class ChangedNames {
    /** Files that affect all who use their types: code can depend on a type's head, or its iterator, without naming it. */
    final Set<SourceFile> affectingAll = new HashSet<>();

    /** Files that affect their subtypes, and those users of their types that name a changed member. */
    final List<Members> members = new ArrayList<>();

    /** The files whose top-level types come or go. */
    final List<SourceFile> withChangedTypes = new ArrayList<>();

    /** The files of a top-level type whose head changes, and with it perhaps the members that it inherits. */
    final List<SourceFile> withChangedHeads = new ArrayList<>();

    /** The packages that lose a type, and so may cease to exist. */
    final Set<String> shrinkingPackages = new HashSet<>();

    boolean changesModule;

    /**
     * The changed members of one file.
     *
     * @param caseLabels the constants of an enum that gains one, which a switch over all of them then lacks
     * @param types the member types, which can change the meaning of a signature that names them
     * @param constants those that can give other constants their values
     * @param inherited whether some bear on subtypes that do not name them, as no field and no new type does
     */
    record Members(
            SourceFile file, NameSet names, NameSet caseLabels, NameSet types, NameSet constants, boolean inherited) {

        Members(SourceFile file, NameSet names, NameSet constants, boolean inherited) {
            this(file, names, NameSet.NONE, NameSet.NONE, constants, inherited);
        }

        boolean areNamedBy(NameSet identifiers) {
            return identifiers.intersects(names)
                    || (identifiers.intersects(caseLabels) && identifiers.contains("switch"));
        }
    }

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
                affectingAll.add(before);
                shrinkingPackages.add(before.packageName());
            }
        }
    }

    boolean isEmpty() {
        return affectingAll.isEmpty() && members.isEmpty() && withChangedTypes.isEmpty();
    }

    private void addEdited(SourceFile before, SourceFile after) {
        List<Declaration> changed = FileEdit.changedDeclarations(before, after);
        // Lombok's members are in no single declaration.
        boolean lombok = (before.outline().usesLombok() || after.outline().usesLombok())
                && before.outline().digest() != after.outline().digest();
        boolean functional = after.scan().mayInheritFunctionalMethod() && !changed.isEmpty();
        if (lombok
                || functional
                || !after.isReadable()
                || changed.stream().anyMatch(declared -> isUsedUnnamed(declared, before))) {
            affectingAll.add(before);
        }
        if (changed.stream().anyMatch(Declaration::isTopLevel)) {
            withChangedHeads.add(before);
        }
        Map<String, Declaration.Kind> kinds = new HashMap<>();
        before.outline().declarations().stream()
                .filter(Declaration::isType)
                .forEach(type -> kinds.put(type.type(), type.kind()));
        // The members of a new type have no users yet, and neither have its member types.
        List<Declaration> visible = changed.stream()
                .filter(declared -> (declared.isTopLevel() || kinds.containsKey(declared.owner()))
                        && mayAffectOthers(declared, before))
                .toList();
        if (!visible.isEmpty()) {
            members.add(membersOf(before, visible, kinds));
        }
    }

    private static Members membersOf(SourceFile file, List<Declaration> changed, Map<String, Declaration.Kind> kinds) {
        Set<String> names = new HashSet<>();
        Set<String> enums = new HashSet<>();
        Set<String> types = new HashSet<>();
        Set<String> constants = new HashSet<>();
        for (Declaration member : changed) {
            Declaration.Kind owner = kinds.get(member.type());
            names.add(
                    member.kind() == Declaration.Kind.CONSTRUCTOR || owner == Declaration.Kind.ANNOTATION
                            ? member.simpleTypeName()
                            : member.name());
            if (owner == Declaration.Kind.ENUM && isConstant(member)) {
                enums.add(member.type());
            }
            if (member.isType() && !member.isTopLevel()) {
                types.add(member.name());
            } else if (isConstant(member) && !isEnumConstant(member, file, owner)) {
                constants.add(member.name());
            }
        }
        List<String> labels = file.outline().declarations().stream()
                .filter(other -> enums.contains(other.type()) && isConstant(other))
                .map(Declaration::name)
                .toList();
        return new Members(
                file,
                NameSet.of(names),
                NameSet.of(labels),
                NameSet.of(types),
                NameSet.of(constants),
                changed.stream()
                        .filter(member -> member.isType()
                                ? kinds.containsKey(member.type())
                                : member.kind() != Declaration.Kind.FIELD)
                        .anyMatch(member -> !Modifier.isPrivate(member.modifiers())));
    }

    /** A skeleton gives a constant its value after an equals sign. */
    private static boolean isEnumConstant(Declaration field, SourceFile file, Declaration.@Nullable Kind owner) {
        return owner == Declaration.Kind.ENUM && !file.outline().skeleton().contains(" " + field.name() + "=");
    }

    /** A sealed type without a permits clause permits the types of its file. */
    private static boolean isUsedUnnamed(Declaration declared, SourceFile file) {
        return declared.isTopLevel()
                || (declared.isType() && file.scan().signatureNames().contains("sealed"))
                || (declared.kind() == Declaration.Kind.METHOD
                        && List.of("iterator", "close").contains(declared.name()));
    }

    /** A private field can still hide an inherited one, or give a constant its value. */
    private static boolean mayAffectOthers(Declaration declared, SourceFile file) {
        return !Modifier.isPrivate(declared.modifiers())
                || declared.isType()
                || (declared.kind() == Declaration.Kind.FIELD && (isConstant(declared) || file.hasSupertypes()));
    }

    private static boolean isConstant(Declaration declared) {
        return declared.kind() == Declaration.Kind.FIELD
                && Modifier.isStatic(declared.modifiers())
                && Modifier.isFinal(declared.modifiers());
    }
}
