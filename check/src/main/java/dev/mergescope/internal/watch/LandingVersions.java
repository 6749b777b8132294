package dev.mergescope.internal.watch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mergescope.History;
import dev.mergescope.Version;
import dev.mergescope.internal.commits.GitSource;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.merge.TreeMerger;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.internal.store.StoredVersion;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Branch.Status;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * The trunk and what each branch would make of it, as versions to add to a store. A branch's is called as in
 * {@code main+feature/pay}. Beside imported versions they are retired, so that only a query that names them sees them.
 */
public record LandingVersions(WatchedForecast watched, Setup setup, List<Version> stored) implements History {
    @Override
    public void writeTo(Sink sink) {
        GitRepository repository = watched.repository();
        Map<String, Version> imported = new LinkedHashMap<>();
        stored.stream()
                .filter(version -> version.name().equals(version.details().get("commit")))
                .forEach(version -> imported.put(version.name(), version));
        Map<String, Version> added = new LinkedHashMap<>();
        TreeMerger merger = new TreeMerger(repository);
        for (Version trunk : watched.forecast().trunks()) {
            List<String> parents = repository.graph().firstParents(trunk.name()).stream()
                    .filter(imported::containsKey)
                    .limit(1)
                    .toList();
            Version base = imported.getOrDefault(
                    trunk.name(),
                    version(trunk.name(), parents, imported.isEmpty() ? trunk.label() : trunk.label() + "+"));
            if (!imported.containsKey(trunk.name())) {
                added.put(trunk.name(), base);
            }
            for (Branch branch : watched.forecast().branches()) {
                if (isStored(branch)
                        && watched.forecast().trunkOf(branch.name()).equals(trunk)) {
                    String commit =
                            merger.commit(trunk.name(), branch.commit(), merger.merge(trunk.name(), branch.commit()));
                    added.put(commit, version(commit, List.of(base.name()), refOf(trunk, branch)));
                }
            }
        }
        List<Version> all = Stream.concat(imported.values().stream(), added.values().stream())
                .toList();
        new GitSource(repository, setup.reading().choose(setup.kinds()), setup.reading(), setup.progress())
                .historyOf(all)
                .writeTo(sink);
        added.values().stream().filter(version -> !imported.isEmpty()).forEach(version -> sink.retire(version.name()));
    }

    public static boolean isStored(Branch branch) {
        return Set.of(Status.READY, Status.WAITS, Status.BREAKS).contains(branch.status());
    }

    public static String refOf(Version trunk, Branch branch) {
        return trunk.label() + "+" + branch.name();
    }

    /** It has other parents than in git, so its name must not be that which an import gives the commit. */
    private static Version version(String commit, List<String> parents, String ref) {
        String hash = UUID.nameUUIDFromBytes((commit + parents).getBytes(UTF_8))
                .toString()
                .replace("-", "");
        return new Version(
                hash + StoredVersion.LANDING_SUFFIX, parents, List.of(ref), List.of(), Map.of("commit", commit));
    }
}
