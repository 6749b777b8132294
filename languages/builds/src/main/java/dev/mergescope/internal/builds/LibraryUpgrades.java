package dev.mergescope.internal.builds;

import dev.mergescope.internal.builds.library.LibraryId;
import dev.mergescope.internal.builds.model.Build;
import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.builds.model.BuildModule;
import dev.mergescope.internal.builds.model.Classpath;
import dev.mergescope.internal.builds.model.SourceSet;
import dev.mergescope.internal.kind.Gap;
import dev.mergescope.internal.kind.Pair;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the changes of a library's version that a landing cannot be compiled against: the branch's own, and those that
 * the trunk has made since the base in the modules whose code the branch changes.
 */
record LibraryUpgrades(Builds builds, Pair landing) {
    private static final String ABSENT =
            "a library's version changes, and a jar of it is absent (--download fetches it)";
    private static final String UNREAD =
            "a library's version changes in a Gradle source set whose classpath is not read";

    private static final String LOST =
            "a module loses a dependency, and only running its build would tell what it still sees";

    List<Gap> gaps() {
        String result = landing.results().get(0);
        Build base = builds.of(landing.base());
        Build trunk = builds.of(landing.left());
        Build merged = builds.of(result);
        List<Gap> gaps = new ArrayList<>();
        if (!merged.hasSameFiles(trunk)) {
            gaps.addAll(between(trunk, merged, merged.modules()));
        }
        if (!trunk.hasSameFiles(base)) {
            List<BuildModule> edited =
                    builds.repository().changes(landing.left(), result, BuildScreening::isCode).stream()
                            .flatMap(change -> trunk.moduleOf(BuildFiles.folderOf(change.path())).stream())
                            .distinct()
                            .toList();
            gaps.addAll(between(base, trunk, edited));
        }
        return gaps;
    }

    private static List<Gap> between(Build before, Build after, List<BuildModule> modules) {
        Set<LibraryId> absent = new HashSet<>();
        Set<LibraryId> unread = new HashSet<>();
        Set<String> losing = new TreeSet<>();
        for (BuildModule module : modules) {
            before.moduleOf(module.folder()).ifPresent(old -> {
                unread.addAll(changed(ofOtherSets(old), ofOtherSets(module)));
                for (SourceSet is : module.sourceSets()) {
                    old.sourceSets().stream()
                            .filter(was -> was.name().equals(is.name())
                                    && !was.requirements()
                                            .get()
                                            .equals(is.requirements().get()))
                            .map(was -> was.classpath().get())
                            .forEach(was -> {
                                absent.addAll(absent(was, is.classpath().get()));
                                if (hidesLoss(was, is.classpath().get())) {
                                    losing.add(module.file());
                                }
                            });
                }
            });
        }
        return Stream.of(
                        new Gap(Gap.Reason.ABSENT_LIBRARY, ABSENT, filesWith(absent, before, after)),
                        new Gap(Gap.Reason.NO_CHECKER, UNREAD, filesWith(unread, before, after)),
                        new Gap(Gap.Reason.NO_CHECKER, LOST, List.copyOf(losing)))
                .filter(gap -> !gap.subjects().isEmpty())
                .toList();
    }

    private static boolean hidesLoss(Classpath was, Classpath is) {
        return !is.isCertain() && !(is.folders().containsAll(was.folders()) && is.keepsLibrariesOf(was.jars()));
    }

    private static Set<LibraryId> ofOtherSets(BuildModule module) {
        return parsed(module.libraries().get().getOrDefault(BuildModule.OTHER_SETS, Map.of()).entrySet().stream()
                .map(library -> library.getKey() + ":" + library.getValue()));
    }

    private static Set<LibraryId> absent(Classpath was, Classpath is) {
        Set<LibraryId> changed = changed(parsed(was.libraries()), parsed(is.libraries()));
        changed.retainAll(parsed(Stream.concat(was.absentLibraries(), is.absentLibraries())));
        return changed;
    }

    private static Set<LibraryId> parsed(Stream<String> labels) {
        return labels.flatMap(label -> LibraryId.parse(label).stream())
                .filter(id -> !id.version().isEmpty())
                .collect(Collectors.toSet());
    }

    /** The old and the new version of each library that has both. */
    private static Set<LibraryId> changed(Set<LibraryId> before, Set<LibraryId> after) {
        Set<LibraryId> changed = new HashSet<>();
        for (LibraryId old : before.stream().filter(id -> !after.contains(id)).toList()) {
            after.stream()
                    .filter(id -> id.name().equals(old.name()) && !before.contains(id))
                    .forEach(id -> changed.addAll(List.of(old, id)));
        }
        return changed;
    }

    /** The changed build files that spell one of the versions; all of them if the versions come from another library. */
    private static List<String> filesWith(Set<LibraryId> libraries, Build before, Build after) {
        List<String> changed = after.files().blobs().keySet().stream()
                .filter(path -> !libraries.isEmpty() && after.files().differAt(before.files(), path))
                .toList();
        List<String> spelling = changed.stream()
                .filter(path -> libraries.stream()
                        .map(LibraryId::version)
                        .anyMatch((after.files().textOf(path) + before.files().textOf(path))::contains))
                .toList();
        return spelling.isEmpty() ? changed : spelling;
    }
}
