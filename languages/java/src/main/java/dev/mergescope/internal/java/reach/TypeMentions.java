package dev.mergescope.internal.java.reach;

import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which files name the types of which others. A path may have several files, one for each version. Thread-safe. */
public final class TypeMentions {
    private final Collection<SourceFile> files;

    /** By the hash code of a top-level type's simple name. */
    private final Map<Integer, List<SourceFile>> declaring = new HashMap<>();

    private @Nullable Map<String, List<SourceFile>> inSignaturesOf;

    public TypeMentions(Collection<SourceFile> files) {
        this.files = files;
        files.forEach(file -> file.topLevelTypes()
                .forEach(type -> declaring
                        .computeIfAbsent(type.hashCode(), name -> new ArrayList<>(1))
                        .add(file)));
    }

    Collection<SourceFile> files() {
        return files;
    }

    /** A file can only name a type if it is in that package or spells it out. */
    static boolean spellsPackageOf(SourceFile declaring, SourceFile user) {
        return declaring.packageName().isEmpty() || user.scan().identifiers().containsPartsOf(declaring.packageName());
    }

    private List<SourceFile> namedBy(SourceFile user, NameSet names) {
        List<SourceFile> named = new ArrayList<>();
        for (int name : names.hashCodes()) {
            for (SourceFile file : declaring.getOrDefault(name, List.of())) {
                if (spellsPackageOf(file, user)) {
                    named.add(file);
                }
            }
        }
        return named;
    }

    boolean namesAny(SourceFile user, Set<String> paths) {
        return !paths.isEmpty()
                && namedBy(user, user.scan().identifiers()).stream().anyMatch(file -> paths.contains(file.path()));
    }

    /** The paths of all files whose declarations the compiler may need for the given ones. */
    public Set<String> visibleFrom(Collection<SourceFile> users) {
        Set<SourceFile> seen = new HashSet<>();
        Deque<SourceFile> open = new ArrayDeque<>();
        users.forEach(user -> open.addAll(namedBy(user, user.scan().identifiers())));
        while (!open.isEmpty()) {
            SourceFile next = open.pop();
            if (seen.add(next)) {
                open.addAll(namedBy(next, next.scan().signatureNames()));
            }
        }
        return seen.stream().map(SourceFile::path).collect(Collectors.toSet());
    }

    /** The paths, and those of all files whose signatures lead to them. */
    synchronized Set<String> exposing(Set<String> paths) {
        if (paths.isEmpty()) {
            return paths;
        }
        Map<String, List<SourceFile>> users = inSignaturesOf == null ? indexSignatures() : inSignaturesOf;
        inSignaturesOf = users;
        Set<String> found = new HashSet<>(paths);
        Deque<String> open = new ArrayDeque<>(paths);
        while (!open.isEmpty()) {
            users.getOrDefault(open.pop(), List.of()).stream()
                    .map(SourceFile::path)
                    .filter(found::add)
                    .forEach(open::push);
        }
        return found;
    }

    private Map<String, List<SourceFile>> indexSignatures() {
        Map<String, List<SourceFile>> users = new HashMap<>();
        files.forEach(user -> namedBy(user, user.scan().signatureNames())
                .forEach(file -> users.computeIfAbsent(file.path(), path -> new ArrayList<>())
                        .add(user)));
        return users;
    }
}
