package dev.mergescope.internal.java.reach;

import dev.mergescope.internal.java.source.KotlinFiles;
import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kotlin.KotlinSignature;
import dev.mergescope.internal.kotlin.KotlinSignature.Trait;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The Kotlin files that some edits reach. Stubs do not tell that: Kotlin also sees nullness, default values, extensions and
 * inferred types. So a change spreads from name to name, to all declarations whose meaning rests on a changed one.
 */
final class KotlinReach {
    /** Code that has one of these names may be affected. */
    private final Set<String> names = new HashSet<>();

    /** The types among them. Code can get a value of such a type without naming it. */
    private final Set<String> types = new HashSet<>();

    /** The types whose subtypes must agree with a changed member. */
    private final Set<String> inherited = new HashSet<>();

    /** The types that gain or lose a subtype, which matters if they are sealed. */
    private final Set<String> extended = new HashSet<>();

    private final NameSet hashed;

    KotlinReach(List<FileEdit> edits, TypeMentions mentions) {
        List<SourceFile> seen = mentions.seenByKotlin();
        Set<String> paths = seen.stream().map(SourceFile::path).collect(Collectors.toSet());
        edits.stream()
                .filter(edit -> paths.contains(edit.path()) || (!seen.isEmpty() && KotlinFiles.isCompiled(edit.path())))
                .forEach(this::add);
        for (int known = 0; known < size(); ) {
            known = size();
            NameSet ofTypes = NameSet.of(types);
            NameSet ofSupertypes = NameSet.of(inherited);
            NameSet all = NameSet.of(names).with(ofSupertypes).with(NameSet.of(extended));
            for (SourceFile file : seen) {
                if (KotlinFiles.isCompiled(file.path())) {
                    if (file.scan().identifiers().intersects(all)) {
                        KotlinFiles.signaturesOf(file).forEach(this::spreadTo);
                    }
                } else {
                    spreadToJava(file, ofTypes, ofSupertypes);
                }
            }
        }
        hashed = NameSet.of(names);
    }

    private int size() {
        return names.size() + types.size() + inherited.size() + extended.size();
    }

    private void add(FileEdit edit) {
        List<KotlinSignature> before = edit.before() == null ? List.of() : KotlinFiles.signaturesOf(edit.before());
        List<KotlinSignature> after = edit.after() == null ? List.of() : KotlinFiles.signaturesOf(edit.after());
        Set<String> oldTypes =
                before.stream().map(KotlinSignature::qualifiedName).collect(Collectors.toSet());
        // The members of a new type have no users yet.
        Stream.concat(KotlinFiles.onlyIn(before, after), KotlinFiles.onlyIn(after, before))
                .filter(signature -> signature.owner().isEmpty() || oldTypes.contains(signature.owner()))
                .forEach(signature -> {
                    change(signature);
                    extended.addAll(signature.supertypes());
                    if (!signature.owner().isEmpty()) {
                        inherited.add(signature.ownerName());
                    }
                });
    }

    private void change(KotlinSignature signature) {
        names.add(signature.name());
        names.addAll(signature.usedThrough());
        types.addAll(signature.usedThrough());
        if (signature.is(Trait.TYPE)) {
            types.add(signature.name());
        }
    }

    private void spreadTo(KotlinSignature signature) {
        if (!Collections.disjoint(signature.words(), signature.is(Trait.INFERRED) ? names : types)
                || (signature.is(Trait.SEALED) && extended.contains(signature.name()))) {
            change(signature);
        }
        if (!Collections.disjoint(signature.supertypes(), inherited)) {
            inherited.add(signature.name());
        }
    }

    private void spreadToJava(SourceFile file, NameSet ofTypes, NameSet ofSupertypes) {
        boolean namesType = file.scan().signatureNames().intersects(ofTypes);
        boolean extendsType = file.scan().supertypeNames().intersects(ofTypes);
        boolean inherits = file.scan().supertypeNames().intersects(ofSupertypes);
        for (KotlinSignature signature :
                namesType || inherits ? KotlinFiles.signaturesOf(file) : List.<KotlinSignature>of()) {
            if (signature.is(Trait.TYPE) ? extendsType : namesType) {
                names.add(signature.name());
                if (signature.is(Trait.TYPE)) {
                    types.add(signature.name());
                }
            }
            if (inherits && signature.is(Trait.TYPE)) {
                inherited.add(signature.name());
            }
        }
    }

    boolean covers(SourceFile file) {
        return KotlinFiles.isCompiled(file.path())
                && (file.scan().identifiers().intersects(hashed)
                        || (inherited.stream().anyMatch(file::mentions)
                                && !Collections.disjoint(
                                        KotlinFiles.outlineOf(file).extended(), inherited)));
    }
}
