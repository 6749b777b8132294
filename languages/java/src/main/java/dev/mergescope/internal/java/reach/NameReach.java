package dev.mergescope.internal.java.reach;

import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.Scan;
import dev.mergescope.internal.java.source.SourceFile;
import java.lang.reflect.Modifier;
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
    private final NameSet members;
    private final NameSet types;
    private final Set<String> exposingMembers;
    private final Set<String> subtypes = new HashSet<>();
    private final Set<String> exposingAll;

    /** {@code before} has the files to which the edits apply. It may have those of other versions as well. */
    public NameReach(List<FileEdit> edits, TypeMentions before) {
        this.before = before;
        this.changed = new ChangedNames(edits);
        edits.forEach(edit -> edited.add(edit.path()));
        this.members = NameSet.of(changed.members);
        this.types = NameSet.of(changed.withChangedTypes.stream()
                .flatMap(file -> file.topLevelTypes().stream())
                .toList());
        this.exposingMembers = before.exposing(
                changed.withChangedMembers.stream().map(SourceFile::path).collect(Collectors.toSet()));
        Set<String> affectingAll = new HashSet<>(changed.affectingAll);
        for (SourceFile subtype : findSubtypes()) {
            if (changed.changesInterfaceMethod && mayInheritFunctionalMethod(subtype)) {
                affectingAll.add(subtype.path());
            }
        }
        Set<SourceFile> afterEdits =
                edits.stream().flatMap(edit -> Stream.ofNullable(edit.after())).collect(Collectors.toSet());
        NameSet inSignatures = NameSet.of(changed.usableInSignatures);
        for (SourceFile file : changed.isEmpty() ? List.<SourceFile>of() : before.files()) {
            NameSet names = file.scan().signatureNames();
            if (!afterEdits.contains(file)
                    && (namesChangedType(file, names)
                            || (names.intersects(inSignatures) && before.namesAny(file, exposingMembers)))) {
                affectingAll.add(file.path());
            }
        }
        this.exposingAll = before.exposing(affectingAll);
    }

    private List<SourceFile> findSubtypes() {
        List<SourceFile> family = new ArrayList<>(changed.withChangedMembers);
        Set<SourceFile> found = new HashSet<>(family);
        for (int done = 0; done < family.size(); ) {
            NameSet supertypes = NameSet.of(family.subList(done, family.size()).stream()
                    .flatMap(file -> file.scan().types().stream())
                    .map(type -> type.substring(type.lastIndexOf('.') + 1))
                    .toList());
            done = family.size();
            for (SourceFile file : before.files()) {
                if (file.scan().supertypeNames().intersects(supertypes)
                        && before.namesAny(file, exposingMembers)
                        && found.add(file)) {
                    subtypes.add(file.path());
                    family.add(file);
                }
            }
        }
        return family;
    }

    /** A lambda implements that method without naming it or its interface. */
    private static boolean mayInheritFunctionalMethod(SourceFile file) {
        if (!file.scan().signatureNames().contains("interface")
                || !file.scan().signatureNames().contains("extends")) {
            return false;
        }
        List<Declaration> all = file.outline().declarations();
        return all.stream()
                .filter(type -> type.kind() == Declaration.Kind.INTERFACE)
                .anyMatch(type -> all.stream()
                                .filter(method -> !method.isType()
                                        && method.type().equals(type.type())
                                        && Modifier.isAbstract(method.modifiers()))
                                .count()
                        <= 1);
    }

    private boolean namesChangedType(SourceFile user, NameSet names) {
        return names.intersects(types)
                && changed.withChangedTypes.stream()
                        .anyMatch(file -> file.topLevelTypes().stream().anyMatch(names::contains)
                                && TypeMentions.spellsPackageOf(file, user));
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
                        || (scan.identifiers().intersects(members) && before.namesAny(file, exposingMembers))
                        || before.namesAny(file, exposingAll));
    }

    /** Those of the edited files too, new and deleted ones included. */
    public Set<String> paths() {
        Set<String> paths = new HashSet<>(edited);
        before.files().stream().filter(this::covers).forEach(file -> paths.add(file.path()));
        return paths;
    }
}
