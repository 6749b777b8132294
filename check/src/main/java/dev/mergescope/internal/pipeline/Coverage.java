package dev.mergescope.internal.pipeline;

import dev.mergescope.Version;
import dev.mergescope.internal.commits.GitOrigin;
import dev.mergescope.internal.commits.GitSource;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.Gap;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.kind.Reading;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts into words what was looked at and what was not, so that "no findings" cannot be misread. */
public record Coverage(GitSource source) {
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
            for (FileKind kind : source.kinds()) {
                Map<Reading, List<String>> paths = filesOf(kind, version)
                        .collect(Collectors.groupingBy(
                                Map.Entry::getValue, Collectors.mapping(Map.Entry::getKey, Collectors.toList())));
                long count = paths.getOrDefault(Reading.WHOLE, List.of()).size();
                if (count > 0) {
                    counts.add(Phrases.count(count, kind.descriptor().fileNoun()));
                }
                paths.getOrDefault(Reading.CODE, List.of()).stream()
                        .collect(Collectors.groupingBy(
                                path -> Languages.of(path).orElseThrow(), TreeMap::new, Collectors.counting()))
                        .forEach((language, files) -> counts.add(Phrases.count(files, language + " file")));
            }
            if (!counts.isEmpty()) {
                return version.label() + " has " + Phrases.listed(counts) + ".";
            }
        }
        return newestFirst.get(0).label() + " has "
                + Phrases.listed(source.kinds().stream()
                        .map(kind -> "no " + kind.descriptor().fileNoun() + "s")
                        .toList())
                + (source.repository().filter().acceptsAll() ? "." : " that --include and --exclude let through.");
    }

    /** A sentence for each reason. */
    public static List<String> ofGaps(List<Gap> gaps) {
        Map<String, Set<String>> subjects = new TreeMap<>();
        gaps.forEach(gap -> subjects.computeIfAbsent(
                        (gap.reason() == Gap.Reason.REMARK ? "" : "Not checked: ") + gap.message(),
                        key -> new TreeSet<>())
                .addAll(gap.subjects()));
        List<String> sentences = new ArrayList<>();
        subjects.forEach((clause, names) -> sentences.add(clause.substring(0, 1).toUpperCase(Locale.ROOT)
                + clause.substring(1)
                + (names.isEmpty() ? "" : ": " + listOf(names))
                + "."));
        return sentences;
    }

    /** Of many, one is enough to show what is meant. */
    private static String listOf(Set<String> names) {
        return names.size() > 2
                ? names.iterator().next() + ", and " + String.format(Locale.ROOT, "%,d", names.size() - 1) + " more"
                : Phrases.listed(List.copyOf(names));
    }

    /** The code that differs between any of the commits, and that no kind reads. */
    Optional<String> ofUnreadChanges(List<String> commits) {
        return UnreadCode.sentenceOn(IntStream.range(1, commits.size())
                .mapToObj(next -> new UnreadCode(source, commits.get(next - 1), commits.get(next)))
                .toList());
    }

    /** Each path with how much the kind reads of it. */
    private Stream<Map.Entry<String, Reading>> filesOf(FileKind kind, Version version) {
        GitRepository repository = source.repository();
        return repository.files(version.name(), kind.descriptor().mayRead()).entrySet().stream()
                .map(file -> Map.entry(file.getKey(), kind.reading(repository, file.getKey(), file.getValue())));
    }

    /** The files that a store lacks because it is older than their kind. */
    Optional<String> ofUnstoredKinds(GitOrigin origin, List<Version> versions) {
        List<String> nouns = source.kinds().stream()
                .filter(kind -> !origin.wasRead(kind)
                        && versions.stream()
                                .anyMatch(version ->
                                        filesOf(kind, version).anyMatch(file -> file.getValue() == Reading.WHOLE)))
                .map(kind -> kind.descriptor().fileNoun() + "s")
                .toList();
        return nouns.isEmpty()
                ? Optional.empty()
                : Optional.of("An earlier release began this store, so it holds no " + Phrases.listed(nouns)
                        + " and no rule was matched on them; import into a new store to have them.");
    }
}
