package dev.mergescope.internal.git;

import dev.mergescope.Version;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Puts into words what a check looked at. */
record Coverage(List<ModelKind> kinds, ReadOptions options, Optional<GitRepository> repository) {
    private static final int MOST_NAMED = 4;

    String describe(List<Version> versions, long merges) {
        boolean branches = versions.stream().noneMatch(version -> version.refs().isEmpty());
        StringBuilder text = new StringBuilder("Looked at ")
                .append(branches ? count(versions.size(), "branch", "branches") : count(versions.size(), "commit"));
        if (!versions.isEmpty() && versions.size() <= MOST_NAMED) {
            text.append(versions.stream().map(Version::label).collect(Collectors.joining(", ", " (", ")")));
        }
        text.append(merges > 0 ? " and " + count(merges, "merge") : "").append('.');
        repository.ifPresent(files -> text.append(files(files, versions)));
        if (merges == 0) {
            text.append(
                    versions.size() == 1
                            ? " A merge takes two versions: fetch more branches, or name commits with --versions."
                            : " There is nothing to merge: of any two, one contains the other or they share no past.");
        }
        return text.toString();
    }

    private String files(GitRepository files, List<Version> versions) {
        List<Version> newestFirst = versions.stream()
                .sorted(Comparator.comparing((Version version) -> version.refs().isEmpty())
                        .thenComparing(
                                version -> version.details().getOrDefault("date", ""), Comparator.reverseOrder()))
                .limit(MOST_NAMED)
                .filter(version -> files.has(version.name()))
                .toList();
        for (Version version : newestFirst) {
            List<String> counts = new ArrayList<>();
            for (ModelKind kind : kinds) {
                int count = kind.countFiles(files, version.name());
                if (count > 0) {
                    counts.add(count(count, kind.fileNoun()));
                }
            }
            if (!counts.isEmpty()) {
                return " " + version.label() + " has " + String.join(" and ", counts) + ".";
            }
        }
        if (newestFirst.isEmpty()) {
            return "";
        }
        boolean filtered = !options.include().isEmpty() || !options.exclude().isEmpty();
        return " " + newestFirst.get(0).label() + " has "
                + kinds.stream().map(kind -> "no " + kind.fileNoun() + "s").collect(Collectors.joining(" and "))
                + (filtered ? " that --include and --exclude let through." : ".");
    }

    private static String count(long count, String noun) {
        return count(count, noun, noun + "s");
    }

    private static String count(long count, String one, String many) {
        return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? one : many);
    }
}
