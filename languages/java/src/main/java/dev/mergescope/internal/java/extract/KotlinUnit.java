package dev.mergescope.internal.java.extract;

import dev.mergescope.internal.builds.model.BuildModule;
import dev.mergescope.internal.java.source.JvmLanguage;
import dev.mergescope.internal.java.source.KotlinFiles;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kind.Closure;
import dev.mergescope.internal.kotlin.KotlinOutline;
import dev.mergescope.internal.kotlin.KotlinSelection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gathers what Kotlin's compiler needs to check some files of one source root: those, and the declarations that they can see. */
final class KotlinUnit {
    private final Set<SourceFile> whole;
    private final String root;
    private final Snapshot snapshot;
    private final KotlinSelection selection = new KotlinSelection();
    private final Map<SourceFile, List<SourceFile>> neededByUnpicked = new HashMap<>();

    /** Each round asks for most of them again. */
    private final Map<String, List<SourceFile>> declaringByWord = new HashMap<>();

    private final Map<SourceFile, List<SourceFile>> cases = new HashMap<>();

    KotlinUnit(Set<SourceFile> whole, String root, Snapshot snapshot) {
        this.whole = whole;
        this.root = root;
        this.snapshot = snapshot;
    }

    /** By path. */
    Map<String, String> texts() {
        Set<SourceFile> files = whole;
        for (int size = -1; size < selection.size(); ) {
            size = selection.size();
            files = Closure.of(whole, this::neededBy);
        }
        Map<String, String> texts = new TreeMap<>();
        files.forEach(file -> texts.put(file.path(), textOf(file)));
        return texts;
    }

    private String textOf(SourceFile file) {
        if (whole.contains(file)) {
            return file.writtenText();
        }
        if (!isKotlin(file)) {
            return file.text();
        }
        long modules = Stream.of(root, file.root())
                .flatMap(any -> snapshot.build().moduleOf(any).stream())
                .map(BuildModule::folder)
                .distinct()
                .count();
        KotlinSelection.Picked picked = selection.pick(KotlinFiles.outlineOf(file));
        return modules == 2 ? picked.withoutInternals() : picked.text();
    }

    private Stream<SourceFile> neededBy(SourceFile user) {
        if (isKotlin(user) && !whole.contains(user)) {
            KotlinSelection.Picked picked = selection.pick(KotlinFiles.outlineOf(user));
            return neededByKotlin(user, picked.words(), picked.hasSealed());
        }
        return neededByUnpicked
                .computeIfAbsent(user, file -> isKotlin(file) ? neededByWhole(file) : neededByJava(file))
                .stream();
    }

    /** An operator is used without its name. */
    private List<SourceFile> neededByWhole(SourceFile user) {
        Set<String> words = KotlinOutline.wordsIn(user.writtenText());
        selection.needAllOf(KotlinFiles.outlineOf(user), words);
        return Stream.concat(
                        neededByKotlin(user, words, words.contains("sealed")),
                        snapshot.mentioning("operator").filter(file -> isSeen(file) && isInScope(file, user, words)))
                .toList();
    }

    private Stream<SourceFile> neededByKotlin(SourceFile user, Set<String> words, boolean hasSealed) {
        Stream<SourceFile> named = words.stream()
                .flatMap(word -> declaringByWord
                        .computeIfAbsent(
                                word,
                                key -> declaringAny(IntStream.of(
                                                word.hashCode(),
                                                JvmLanguage.packageMember(word).hashCode()))
                                        .toList())
                        .stream());
        return Stream.concat(
                named.filter(file -> isInScope(file, user, words)), hasSealed ? casesOf(user) : Stream.empty());
    }

    /** The Kotlin classes that it names are picked too. */
    private List<SourceFile> neededByJava(SourceFile user) {
        List<SourceFile> needed = Stream.concat(
                        declaringAny(IntStream.of(user.scan().signatureNames().hashCodes()))
                                .filter(file -> file.packageName().equals(user.packageName())
                                        || user.scan().identifiers().containsPartsOf(file.packageName())),
                        user.mentions("sealed") ? casesOf(user) : Stream.empty())
                .toList();
        needed.stream()
                .filter(KotlinUnit::isKotlin)
                .flatMap(file -> file.scan().types().stream())
                .map(type -> type.substring(type.lastIndexOf('.') + 1))
                .filter(user::mentions)
                .forEach(type -> selection.need(
                        List.of(type), user.scan().supertypeNames().contains(type) ? List.of(type) : List.of()));
        return needed;
    }

    private Stream<SourceFile> casesOf(SourceFile sealed) {
        return cases
                .computeIfAbsent(
                        sealed,
                        key -> snapshot.files().stream()
                                .filter(file -> file.packageName().equals(sealed.packageName())
                                        && file.root().equals(sealed.root())
                                        && isSeen(file)
                                        && sealed.topLevelTypes().stream().anyMatch(file::mentions))
                                .toList())
                .stream();
    }

    private static boolean isInScope(SourceFile file, SourceFile user, Set<String> words) {
        return file.packageName().equals(user.packageName())
                || (user.scan().identifiers().containsPartsOf(file.packageName())
                        && words.containsAll(List.of(file.packageName().split("\\."))));
    }

    private Stream<SourceFile> declaringAny(IntStream names) {
        return names.boxed()
                .flatMap(name -> snapshot.layout().typesNamed(name).stream())
                .flatMap(this::declaring);
    }

    /** Functions of one name add up. Of a class, only the nearest counts, and any other of its source root. */
    private Stream<SourceFile> declaring(String type) {
        List<SourceFile> all = snapshot.findAll(snapshot.layout().declaring(type))
                .filter(this::isSeen)
                .toList();
        Optional<SourceFile> nearest = snapshot.declaring(type, root).filter(all::contains);
        return all.stream()
                .filter(file -> type.endsWith(JvmLanguage.packageMember(""))
                        || file.mentions("expect")
                        || file.mentions("actual")
                        || nearest.map(one -> one.root().equals(file.root())).orElse(true));
    }

    private boolean isSeen(SourceFile file) {
        return snapshot.build().sees(root, file.root())
                && (isKotlin(file) || !file.path().endsWith(".kt"));
    }

    private static boolean isKotlin(SourceFile file) {
        return KotlinFiles.isCompiled(file.path());
    }
}
