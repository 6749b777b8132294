package dev.mergescope.internal.pipeline;

import dev.mergescope.internal.commits.GitSource;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.kind.BuildLogic;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.Gap;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.kind.Reading;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The code that one change touches, as far as no kind checks it. */
public final class UnreadCode {
    /** These call each other. */
    private static final Set<String> OF_THE_WEB = Set.of("JavaScript", "TypeScript");

    /** The changes to Gradle's scripts, and to the code that they can call. */
    private final Set<FileChange> ofGradle = new LinkedHashSet<>();

    /** By language, the changes that no kind reads in whole. */
    private final Map<String, List<FileChange>> unread = new TreeMap<>();
    /** By language, the kind that reads its declarations. */
    private final Map<String, FileKind> partlyRead = new HashMap<>();

    private final Map<FileKind, List<FileChange>> read = new HashMap<>();

    public UnreadCode(GitSource source, String from, String to) {
        for (FileChange change :
                source.repository().changes(from, to, path -> Languages.of(path).isPresent())) {
            String language = Languages.of(change.path()).orElseThrow();
            if (language.equals("Gradle") || BuildLogic.isCode(change.path())) {
                ofGradle.add(change);
            }
            String blob = Objects.requireNonNullElse(change.after(), String.valueOf(change.before()));
            Map<Reading, List<FileKind>> readers = source.kinds().stream()
                    .collect(Collectors.groupingBy(kind -> kind.reading(source.repository(), change.path(), blob)));
            List<FileKind> inWhole = Stream.of(Reading.CODE, Reading.WHOLE)
                    .flatMap(reading -> readers.getOrDefault(reading, List.of()).stream())
                    .toList();
            inWhole.forEach(
                    kind -> read.computeIfAbsent(kind, key -> new ArrayList<>()).add(change));
            if (inWhole.isEmpty()) {
                unread.computeIfAbsent(language, key -> new ArrayList<>()).add(change);
                readers.getOrDefault(Reading.DECLARATIONS, List.of()).forEach(kind -> partlyRead.put(language, kind));
            }
        }
    }

    /** What could go wrong unseen when both changes land. The gaps have the paths of this one. */
    public List<Gap> gapsWith(UnreadCode other) {
        return gapsWith(other, path -> false);
    }

    /** The same, after a user's checker has seen some paths with both changes. */
    public List<Gap> gapsWith(UnreadCode other, Predicate<String> isChecked) {
        List<Gap> gaps = new ArrayList<>();
        for (String language : new TreeSet<>(Stream.of(unread, other.unread)
                .flatMap(byLanguage -> byLanguage.keySet().stream())
                .toList())) {
            FileKind reader = partlyRead.getOrDefault(language, other.partlyRead.get(language));
            Set<FileChange> own = bearingOn(language, reader);
            Set<FileChange> others = other.bearingOn(language, reader);
            // Branches that are stacked on one branch share its changes.
            List<FileChange> shared = own.stream().filter(others::contains).toList();
            shared.forEach(own::remove);
            shared.forEach(others::remove);
            boolean changesLanguage = Stream.concat(own.stream(), others.stream())
                    .map(FileChange::path)
                    .anyMatch(path -> Languages.of(path).equals(Optional.of(language)) && !isChecked.test(path));
            if (!own.isEmpty() && !others.isEmpty() && changesLanguage) {
                gaps.add(new Gap(
                        Gap.Reason.NO_CHECKER,
                        reader == null
                                ? "nothing checks " + language + " files"
                                : "of " + language + " files, only the declarations and imports are checked",
                        own.stream().map(FileChange::path).toList()));
            }
        }
        List<String> own = gradleFilesBeyond(other);
        List<String> others = other.gradleFilesBeyond(this);
        if (!own.isEmpty()
                && !others.isEmpty()
                && Stream.concat(own.stream(), others.stream())
                        .anyMatch(path -> BuildLogic.isCode(path) && !isChecked.test(path))) {
            gaps.add(new Gap(
                    Gap.Reason.NO_CHECKER,
                    "only names are checked where Gradle's scripts use the build's own code",
                    own));
        }
        return gaps;
    }

    private List<String> gradleFilesBeyond(UnreadCode other) {
        return ofGradle.stream()
                .filter(change -> !other.ofGradle.contains(change))
                .map(FileChange::path)
                .toList();
    }

    /** Code whose declarations a kind reads also uses that kind's own files. */
    private Set<FileChange> bearingOn(String language, @Nullable FileKind reader) {
        Set<FileChange> changes = new LinkedHashSet<>(read.getOrDefault(reader, List.of()));
        (OF_THE_WEB.contains(language) ? OF_THE_WEB : Set.of(language))
                .forEach(related -> changes.addAll(unread.getOrDefault(related, List.of())));
        return changes;
    }

    public static Optional<String> sentenceOn(List<UnreadCode> changes) {
        return sentenceOn(changes, (code, path) -> false);
    }

    /** As in "Of the changed files, 2 Python files were not read." What a user's checker has seen is left out. */
    public static Optional<String> sentenceOn(List<UnreadCode> changes, BiPredicate<UnreadCode, String> isChecked) {
        Map<Boolean, Map<String, Set<String>>> paths = new TreeMap<>();
        changes.forEach(code -> code.unread.forEach((language, files) -> files.stream()
                .filter(file -> !isChecked.test(code, file.path()))
                .forEach(file -> paths.computeIfAbsent(code.partlyRead.containsKey(language), key -> new TreeMap<>())
                        .computeIfAbsent(language, key -> new HashSet<>())
                        .add(file.path()))));
        List<String> clauses = new ArrayList<>();
        paths.forEach((partly, byLanguage) -> {
            List<String> counts = byLanguage.entrySet().stream()
                    .sorted(Comparator.comparing(files -> -files.getValue().size()))
                    .map(files -> Phrases.count(files.getValue().size(), files.getKey() + " file"))
                    .toList();
            boolean one = byLanguage.values().stream().mapToInt(Set::size).sum() == 1;
            clauses.add(Phrases.listed(counts)
                    + (one ? " was " : " were ")
                    + (partly ? "read for declarations and imports only; bodies were not compiled" : "not read"));
        });
        return clauses.isEmpty()
                ? Optional.empty()
                : Optional.of("Of the changed files, " + String.join(", and ", clauses) + ".");
    }
}
