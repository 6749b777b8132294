package dev.mergescope.internal.pipeline;

import dev.mergescope.Version;
import dev.mergescope.internal.commits.GitOrigin;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.Phrases;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts into words what was looked at and what was not, so that "no findings" cannot be misread. */
public record Coverage(GitRepository repository, List<FileKind> kinds) {
    private static final int MOST_NAMED = 4;

    static String ofVersions(List<Version> versions, long merges) {
        boolean branches = versions.stream().noneMatch(version -> version.refs().isEmpty());
        String names = versions.isEmpty() || versions.size() > MOST_NAMED
                ? ""
                : versions.stream().map(Version::label).collect(Collectors.joining(", ", " (", ")"));
        return "Looked at " + Phrases.count(versions.size(), branches ? "branch" : "commit") + names
                + (merges > 0 ? " and " + Phrases.count(merges, "merge") : "") + ".";
    }

    static String whyNoMerge(List<Version> versions) {
        return versions.size() == 1
                ? "A merge takes two versions: fetch more branches, or name commits with --versions."
                : "There is nothing to merge: of any two, one contains the other or they share no past.";
    }

    /** How many files the trunk, or one of the newest versions, has. There is at least one version. */
    public String ofFiles(List<Version> versions) {
        List<Version> newestFirst = versions.stream()
                .sorted(Comparator.comparing((Version version) -> version.refs().isEmpty())
                        .thenComparing(version -> !Refs.TRUNK_NAMES.contains(version.label()))
                        .thenComparing(version -> version.label().contains("/"))
                        .thenComparing(
                                version -> version.details().getOrDefault("date", ""), Comparator.reverseOrder()))
                .limit(MOST_NAMED)
                .toList();
        for (Version version : newestFirst) {
            List<String> counts = new ArrayList<>();
            for (FileKind kind : kinds) {
                long count = repository.files(version.name(), kind::claims).entrySet().stream()
                        .filter(file -> kind.holds(repository, file.getKey(), file.getValue()))
                        .count();
                if (count > 0) {
                    counts.add(Phrases.count(count, kind.fileNoun()));
                }
            }
            if (!counts.isEmpty()) {
                return version.label() + " has " + Phrases.listed(counts) + ".";
            }
        }
        return newestFirst.get(0).label() + " has "
                + Phrases.listed(kinds.stream()
                        .map(kind -> "no " + kind.fileNoun() + "s")
                        .toList())
                + (repository.filter().acceptsAll() ? "." : " that --include and --exclude let through.");
    }

    public List<String> ofLimits() {
        return kinds.stream().flatMap(kind -> kind.limits().stream()).toList();
    }

    /** The source files that differ between any of the commits, and that no kind reads. */
    public Optional<String> ofUnreadChanges(List<String> commits) {
        Set<String> paths = new HashSet<>();
        for (int next = 1; next < commits.size(); next++) {
            repository
                    .changes(
                            commits.get(next - 1),
                            commits.get(next),
                            path -> SourceFileNouns.of(path).isPresent()
                                    && kinds.stream().noneMatch(kind -> kind.needs(path)))
                    .stream()
                    .filter(change -> !paths.contains(change.path()) && !isRead(change))
                    .forEach(change -> paths.add(change.path()));
        }
        Map<Boolean, List<String>> partlyRead = paths.stream()
                .collect(Collectors.partitioningBy(
                        path -> kinds.stream().anyMatch(kind -> kind.readsDeclarationsOf(path))));
        String clauses = Stream.concat(
                        counted(partlyRead.getOrDefault(false, List.of()), "not read").stream(),
                        counted(
                                partlyRead.getOrDefault(true, List.of()),
                                "read for declarations and imports only; bodies were not compiled")
                                .stream())
                .collect(Collectors.joining(", and "));
        return clauses.isEmpty() ? Optional.empty() : Optional.of("Of the changed files, " + clauses + ".");
    }

    private static Optional<String> counted(List<String> paths, String treatment) {
        Map<String, Long> counts = paths.stream()
                .flatMap(path -> SourceFileNouns.of(path).stream())
                .collect(Collectors.groupingBy(noun -> noun, TreeMap::new, Collectors.counting()));
        List<String> parts = counts.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(count -> Phrases.count(count.getValue(), count.getKey()))
                .toList();
        boolean one = counts.size() == 1 && counts.containsValue(1L);
        return parts.isEmpty()
                ? Optional.empty()
                : Optional.of(Phrases.listed(parts) + (one ? " was " : " were ") + treatment);
    }

    private boolean isRead(FileChange change) {
        String blob = Objects.requireNonNullElse(change.after(), String.valueOf(change.before()));
        return kinds.stream()
                .anyMatch(kind -> kind.claims(change.path()) && kind.holds(repository, change.path(), blob));
    }

    /** The files that a store lacks because it is older than their kind. */
    Optional<String> ofUnstoredKinds(GitOrigin origin, List<Version> versions) {
        List<String> nouns = kinds.stream()
                .filter(kind -> !origin.wasRead(kind)
                        && versions.stream()
                                .anyMatch(version -> repository.files(version.name(), kind::claims).entrySet().stream()
                                        .anyMatch(file -> kind.holds(repository, file.getKey(), file.getValue()))))
                .map(kind -> kind.fileNoun() + "s")
                .toList();
        return nouns.isEmpty()
                ? Optional.empty()
                : Optional.of("An earlier release began this store, so it holds no " + Phrases.listed(nouns)
                        + " and no rule was matched on them; import into a new store to have them.");
    }
}
