package dev.mergescope.internal.commits;

import dev.mergescope.Version;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.git.Refs.NamedCommit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Gives commits their branches and tags. */
public final class RefLabels {
    private final Map<String, List<String>> branches = new HashMap<>();
    private final Map<String, List<String>> tags = new HashMap<>();

    /** Reports call a commit by the first of its refs, so one that the user named comes first. */
    RefLabels(Refs refs, List<NamedCommit> named, List<NamedCommit> matched) {
        Set<NamedCommit> tagged = Set.copyOf(refs.tags());
        Stream.of(named, refs.branches(), matched)
                .flatMap(List::stream)
                .filter(ref -> ref.fullName().startsWith("refs/") && !tagged.contains(ref))
                .distinct()
                .forEach(ref -> enter(branches, ref));
        refs.tags().forEach(tag -> enter(tags, tag));
    }

    private static void enter(Map<String, List<String>> names, NamedCommit ref) {
        names.computeIfAbsent(ref.commit(), commit -> new ArrayList<>()).add(ref.name());
    }

    public String of(String commit) {
        return version(commit, List.of()).label();
    }

    public Version version(String commit, List<String> parents) {
        return new Version(
                commit,
                parents,
                branches.getOrDefault(commit, List.of()),
                tags.getOrDefault(commit, List.of()),
                Map.of());
    }
}
