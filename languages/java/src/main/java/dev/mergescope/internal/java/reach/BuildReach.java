package dev.mergescope.internal.java.reach;

import dev.mergescope.internal.builds.model.Build;
import dev.mergescope.internal.builds.model.Classpath;
import dev.mergescope.internal.builds.model.Jar;
import dev.mergescope.internal.builds.model.SourceSet;
import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The files that a change of the build may give other compile errors: those with other compiler options, and those that
 * can see a package whose jar or source folder goes or changes. Libraries are looked for only where the
 * declarations differ. Not thread-safe.
 */
final class BuildReach {
    private final Build before;
    private final Build after;
    private final TypeMentions mentions;
    private final Map<String, Predicate<SourceFile>> byRoot = new HashMap<>();
    private final Map<Set<Object>, Predicate<SourceFile>> byChange = new HashMap<>();

    BuildReach(Build before, Build after, TypeMentions mentions) {
        this.before = before;
        this.after = after;
        this.mentions = mentions;
    }

    boolean covers(SourceFile file) {
        return byRoot.computeIfAbsent(file.root(), this::within).test(file);
    }

    private Predicate<SourceFile> within(String root) {
        SourceSet was = before.sourceSetOf(root).orElse(null);
        SourceSet is = after.sourceSetOf(root).orElse(null);
        if (was == null || is == null) {
            return file -> false;
        }
        if (is.flags().mayRefuseMoreThan(was.flags())) {
            return file -> true;
        }
        if (was.requirements().get().equals(is.requirements().get())) {
            return file -> false;
        }
        Classpath old = was.classpath().get();
        Classpath now = is.classpath().get();
        // No error is put down to a change whose result is not known.
        if (!now.isComparableTo(old)) {
            return file -> false;
        }
        Set<Object> changed = new HashSet<>(old.jars());
        now.jars().forEach(changed::remove);
        old.folders().stream()
                .filter(folder -> now.isCertain() && !now.folders().contains(folder))
                .forEach(changed::add);
        return changed.isEmpty() ? file -> false : byChange.computeIfAbsent(changed, this::usersOf);
    }

    /** {@code changed} has jars and source folders. */
    private Predicate<SourceFile> usersOf(Set<Object> changed) {

        Set<String> packages = new HashSet<>();
        changed.stream().filter(Jar.class::isInstance).forEach(jar -> packages.addAll(((Jar) jar).packages()));
        List<SourceFile> exposing = mentions.files().stream()
                .filter(file ->
                        changed.contains(file.root()) || spellsAny(file.scan().signatureNames(), packages))
                .toList();
        return file -> spellsAny(file.scan().identifiers(), packages) || mentions.mayUse(file, exposing);
    }

    private static boolean spellsAny(NameSet names, Set<String> packages) {
        return packages.stream().anyMatch(names::containsPartsOf);
    }
}
