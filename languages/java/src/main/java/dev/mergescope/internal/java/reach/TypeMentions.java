package dev.mergescope.internal.java.reach;

import dev.mergescope.internal.builds.model.Lazy;
import dev.mergescope.internal.java.source.KotlinFiles;
import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kind.Closure;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which files name the types of which others. A path may have several files, one for each version. Thread-safe. */
public final class TypeMentions {
    private final Collection<SourceFile> files;
    private final Supplier<PackageGraph> packages = new Lazy<>(() -> new PackageGraph(seenByKotlin()));
    private final Supplier<List<SourceFile>> seenByKotlin = new Lazy<>(this::findSeenByKotlin);
    private final Map<SourceFile, Exposures> exposures = new ConcurrentHashMap<>();

    /** By the hash code of a top-level type's simple name. */
    private final Map<Integer, List<SourceFile>> declaring = new HashMap<>();

    /** By the same hash codes, the files that have the name in a signature. */
    private final Map<Integer, List<SourceFile>> inSignatures = new HashMap<>();

    /** The files with an interface that may be functional by a method of a supertype, and those of their supertypes. */
    private final Map<SourceFile, Set<SourceFile>> supertypesOfFunctional = new HashMap<>();

    public TypeMentions(Collection<SourceFile> files) {
        this.files = files;
        files.forEach(file -> file.topLevelTypes()
                .forEach(type -> declaring
                        .computeIfAbsent(type.hashCode(), name -> new ArrayList<>(1))
                        .add(file)));
        files.stream()
                .filter(file -> file.scan().mayInheritFunctionalMethod())
                .forEach(file -> supertypesOfFunctional.put(file, Closure.of(List.of(file), this::supertypesOf)));
    }

    /** The Kotlin files, and all that they may need. */
    List<SourceFile> seenByKotlin() {
        return seenByKotlin.get();
    }

    PackageGraph packages() {
        return packages.get();
    }

    private List<SourceFile> findSeenByKotlin() {
        List<SourceFile> kotlin = files.stream()
                .filter(file -> KotlinFiles.isCompiled(file.path()))
                .toList();
        Set<String> visible = visibleFrom(kotlin);
        return files.stream()
                .filter(file -> KotlinFiles.isCompiled(file.path()) || visible.contains(file.path()))
                .toList();
    }

    public Collection<SourceFile> files() {
        return files;
    }

    /** Whether some of the user's names are those of a top-level type of the file, whose package it must spell out. */
    static boolean names(SourceFile user, NameSet some, SourceFile file) {
        for (String type : file.topLevelTypes()) {
            if (some.contains(type)) {
                return file.packageName().isEmpty() || user.scan().identifiers().containsPartsOf(file.packageName());
            }
        }
        return false;
    }

    /** The simple names of a file's types, member types too. */
    static NameSet typeNamesOf(SourceFile file) {
        return NameSet.of(file.scan().types().stream()
                .map(type -> type.substring(type.lastIndexOf('.') + 1))
                .toList());
    }

    private Stream<SourceFile> namedBy(SourceFile user, NameSet some) {
        return Arrays.stream(some.hashCodes())
                .mapToObj(declaring::get)
                .filter(Objects::nonNull)
                .flatMap(List::stream)
                .filter(file -> names(user, some, file));
    }

    private Stream<SourceFile> supertypesOf(SourceFile user) {
        return namedBy(user, user.scan().signatureNames())
                .filter(file -> typeNamesOf(file).intersects(user.scan().supertypeNames()));
    }

    /** The paths of all files whose declarations the compiler may need for the given ones. */
    Set<String> visibleFrom(Collection<SourceFile> users) {
        List<SourceFile> named = users.stream()
                .flatMap(user -> namedBy(user, user.scan().identifiers()))
                .toList();
        return Closure.of(named, file -> namedBy(file, file.scan().signatureNames())).stream()
                .map(SourceFile::path)
                .collect(Collectors.toSet());
    }

    /**
     * Whether the user's code may come by a type of one of the files: it names that type, or it uses a declaration whose
     * signature does, of a type that it may come by.
     */
    boolean mayUse(SourceFile user, Collection<SourceFile> some) {
        NameSet identifiers = user.scan().identifiers();
        Set<SourceFile> found = new HashSet<>(some);
        Deque<SourceFile> open = new ArrayDeque<>(some);
        Consumer<SourceFile> visit = file -> {
            if (found.add(file)) {
                open.add(file);
            }
        };
        while (!open.isEmpty()) {
            SourceFile file = open.remove();
            if (names(user, identifiers, file)) {
                return true;
            }
            exposuresOf(file).forEachUsedBy(identifiers, visit);
        }
        return false;
    }

    /** The other files with a signature that names a type of this one. */
    Stream<SourceFile> exposing(SourceFile file) {
        return exposuresOf(file).files().stream();
    }

    private Exposures exposuresOf(SourceFile exposed) {
        return exposures.computeIfAbsent(exposed, key -> {
            NameSet types = typeNamesOf(exposed);
            Map<SourceFile, List<NameSet>> found = new HashMap<>();
            for (SourceFile file : namingInSignatures(exposed)) {
                if (names(file, file.scan().signatureNames(), exposed)
                        && !file.path().equals(exposed.path())) {
                    file.scan().signatures().stream()
                            .filter(signature -> signature.words().intersects(types))
                            .forEach(signature -> found.computeIfAbsent(file, any -> new ArrayList<>())
                                    .add(signature.declared()));
                }
            }
            Set<SourceFile> exposing = Set.copyOf(found.keySet());
            supertypesOfFunctional.forEach((file, supertypes) -> {
                if (!Collections.disjoint(exposing, supertypes)) {
                    found.put(file, List.of(NameSet.NONE));
                }
            });
            return new Exposures(found);
        });
    }

    /** The index is made only for a change that other files can see. */
    private synchronized List<SourceFile> namingInSignatures(SourceFile file) {
        if (inSignatures.isEmpty()) {
            declaring.keySet().forEach(name -> inSignatures.put(name, new ArrayList<>(0)));
            for (SourceFile user : files) {
                for (int name : user.scan().signatureNames().hashCodes()) {
                    Optional.ofNullable(inSignatures.get(name)).ifPresent(users -> users.add(user));
                }
            }
        }
        return file.topLevelTypes().stream()
                .flatMap(type -> inSignatures.getOrDefault(type.hashCode(), List.of()).stream())
                .distinct()
                .toList();
    }

    /** The files that declare a subtype, however far down, of a type of the given ones. */
    Set<SourceFile> subtypesOf(Collection<SourceFile> supertypes) {
        Set<SourceFile> family = new HashSet<>(supertypes);
        Set<SourceFile> found = new HashSet<>();
        for (boolean grown = !family.isEmpty(); grown; grown = family.addAll(found)) {
            NameSet types = NameSet.ofHashCodes(family.stream()
                    .flatMapToInt(file -> Arrays.stream(typeNamesOf(file).hashCodes()))
                    .toArray());
            files.stream()
                    .filter(file -> file.scan().supertypeNames().intersects(types) && !found.contains(file))
                    .filter(file -> namedBy(file, file.scan().identifiers())
                            .anyMatch(named -> !named.equals(file) && family.contains(named)))
                    .forEach(found::add);
        }
        return found;
    }
}
