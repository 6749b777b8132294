package dev.mergescope.internal.java.reach;

import dev.mergescope.internal.java.source.KotlinFiles;
import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kotlin.KotlinSignature;
import dev.mergescope.internal.kotlin.KotlinSignature.Trait;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The Kotlin files that some edits reach. Stubs do not tell that: Kotlin also sees nullness, default values, extensions and
 * inferred types. So a change spreads from name to name, to all declarations whose meaning rests on a changed one.
 */
final class KotlinReach {
    /** By file, the names of its declarations that change. Code that has one of them may be affected. */
    private final Map<SourceFile, Set<String>> names = new HashMap<>();

    /** The changed types among them. Code can get a value of such a type without naming it. */
    private final Set<String> types = new HashSet<>();

    /** Those that may give a value of another type now, or of a changed one, each with the files that declare it. */
    private final Map<String, Set<SourceFile>> retyped = new HashMap<>();

    private final TypeMentions mentions;

    /** The types whose subtypes must agree with a changed member. */
    private final Set<String> inherited = new HashSet<>();

    /** The types that gain or lose a subtype, which matters if they are sealed. */
    private final Set<String> extended = new HashSet<>();

    KotlinReach(List<FileEdit> edits, TypeMentions mentions) {
        this.mentions = mentions;
        List<SourceFile> seen = mentions.seenByKotlin();
        Set<String> paths = seen.stream().map(SourceFile::path).collect(Collectors.toSet());
        edits.stream()
                .filter(edit -> paths.contains(edit.path()) || (!seen.isEmpty() && KotlinFiles.isCompiled(edit.path())))
                .forEach(this::add);
        for (int known = 0; known < size(); ) {
            known = size();
            NameSet ofTypes = NameSet.of(types);
            NameSet ofSupertypes = NameSet.of(inherited);
            NameSet all = NameSet.of(retyped.keySet())
                    .with(ofTypes)
                    .with(ofSupertypes)
                    .with(NameSet.of(extended));
            for (SourceFile file : seen) {
                if (KotlinFiles.isCompiled(file.path())) {
                    if (file.scan().identifiers().intersects(all)) {
                        KotlinFiles.signaturesOf(file).forEach(signature -> spreadTo(signature, file));
                    }
                } else {
                    spreadToJava(file, ofTypes, ofSupertypes);
                }
            }
        }
    }

    private int size() {
        return retyped.values().stream().mapToInt(Set::size).sum() + types.size() + inherited.size() + extended.size();
    }

    private void add(FileEdit edit) {
        List<KotlinSignature> before = KotlinFiles.signaturesOf(edit.before());
        List<KotlinSignature> after = KotlinFiles.signaturesOf(edit.after());
        Map<String, Set<String>> oldResults = resultsOf(before);
        Map<String, Set<String>> newResults = resultsOf(after);
        if (replacesWildcard(edit)) {
            edit.files().forEach(file -> after.forEach(signature -> retype(signature, file)));
        }
        // The members of a new type have no users yet.
        for (KotlinSignature signature : Stream.concat(
                        KotlinFiles.onlyIn(before, after), KotlinFiles.onlyIn(after, before))
                .filter(any -> any.owner().isEmpty() || oldResults.containsKey(any.owner()))
                .toList()) {
            edit.files().forEach(file -> {
                namesOf(file).add(signature.name());
                namesOf(file).addAll(signature.usedThrough());
            });
            types.addAll(signature.usedThrough());
            extended.addAll(signature.supertypes());
            if (!signature.owner().isEmpty()) {
                inherited.add(signature.ownerName());
            }
            Set<String> old = oldResults.get(signature.qualifiedName());
            if (old != null && !old.equals(newResults.get(signature.qualifiedName()))) {
                edit.files().forEach(file -> retype(signature, file));
            }
        }
    }

    /** Then any name may mean another class. A wildcard that only comes or goes fails in its own file, if at all. */
    private static boolean replacesWildcard(FileEdit edit) {
        List<Set<String>> wildcards = edit.files()
                .filter(file -> file.path().endsWith(".kt"))
                .map(file -> KotlinFiles.outlineOf(file).wildcards())
                .toList();
        return wildcards.size() == 2
                && !wildcards.get(0).containsAll(wildcards.get(1))
                && !wildcards.get(1).containsAll(wildcards.get(0));
    }

    private static Map<String, Set<String>> resultsOf(List<KotlinSignature> signatures) {
        return signatures.stream()
                .collect(Collectors.groupingBy(
                        KotlinSignature::qualifiedName,
                        Collectors.mapping(KotlinSignature::result, Collectors.toSet())));
    }

    private Set<String> namesOf(SourceFile file) {
        return names.computeIfAbsent(file, key -> new HashSet<>());
    }

    private void retype(KotlinSignature signature, SourceFile file) {
        namesOf(file).add(signature.name());
        retyped.computeIfAbsent(signature.name(), name -> new HashSet<>()).add(file);
        if (signature.is(Trait.TYPE)) {
            types.add(signature.name());
        }
    }

    /** No code calls a test for its result. */
    private void spreadTo(KotlinSignature signature, SourceFile file) {
        boolean namesType = !Collections.disjoint(signature.words(), types);
        if (signature.is(Trait.INFERRED)) {
            if (!signature.words().contains("Test") && (namesType || usesRetyped(signature, file))) {
                retype(signature, file);
            }
        } else if ((namesType && (signature.is(Trait.TYPE) || types.stream().anyMatch(signature.result()::contains)))
                || (signature.is(Trait.SEALED) && extended.contains(signature.name()))) {
            retype(signature, file);
        } else if (namesType) {
            namesOf(file).add(signature.name());
        }
        if (!Collections.disjoint(signature.supertypes(), inherited)) {
            inherited.add(signature.name());
        }
    }

    private boolean usesRetyped(KotlinSignature signature, SourceFile user) {
        return signature.words().stream()
                .flatMap(word -> retyped.getOrDefault(word, Set.of()).stream())
                .anyMatch(file -> mentions.packages().maySee(user, file));
    }

    private void spreadToJava(SourceFile file, NameSet ofTypes, NameSet ofSupertypes) {
        boolean namesType = file.scan().signatureNames().intersects(ofTypes);
        boolean extendsType = file.scan().supertypeNames().intersects(ofTypes);
        boolean inherits = file.scan().supertypeNames().intersects(ofSupertypes);
        for (KotlinSignature signature :
                namesType || inherits ? KotlinFiles.signaturesOf(file) : List.<KotlinSignature>of()) {
            if (signature.is(Trait.TYPE) ? extendsType : namesType) {
                retype(signature, file);
            }
            if (inherits && signature.is(Trait.TYPE)) {
                inherited.add(signature.name());
            }
        }
    }

    boolean covers(SourceFile file) {
        return KotlinFiles.isCompiled(file.path())
                && (names.entrySet().stream()
                                .anyMatch(changed -> changed.getValue().stream().anyMatch(file::mentions)
                                        && mentions.packages().maySee(file, changed.getKey()))
                        || (inherited.stream().anyMatch(file::mentions)
                                && !Collections.disjoint(
                                        KotlinFiles.outlineOf(file).extended(), inherited)));
    }
}
