package dev.mergescope.internal.watch;

import dev.mergescope.History;
import dev.mergescope.MergescopeException;
import dev.mergescope.internal.forecast.ForecastScope;
import dev.mergescope.internal.forecast.Forecaster;
import dev.mergescope.internal.forecast.OpenBranches;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.git.RepositoryFolder;
import dev.mergescope.internal.git.StorageState;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.internal.uses.Uses;
import dev.mergescope.result.Forecast;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryUsage;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts of a repository that keeps changing. What has been worked out is kept for as long as it is sure to hold,
 * and is dropped as a whole before it grows large. Not thread-safe.
 */
public final class WarmForecasts implements AutoCloseable {
    static final int MANY_FORECASTS = 250;

    private final Path folder;
    private Setup setup;
    private @Nullable Session session;

    /** One opening of the repository. */
    private static final class Session {
        final Forecaster forecaster;
        StorageState storage;
        /** The caches of the kinds go on from commits that they have seen. */
        final Set<String> commitsSeen = new HashSet<>();

        final Set<String> commitsMissed = new HashSet<>();
        int forecasts;
        Map.@Nullable Entry<List<OpenBranches>, WatchedForecast> latest;
        Map.@Nullable Entry<List<OpenBranches>, WatchedForecast> answered;

        Session(Forecaster forecaster) {
            this.forecaster = forecaster;
            this.storage = StorageState.of(forecaster.repository());
        }
    }

    /** Stays with the repository that the path lies in now, even if that is removed from within another one. */
    public WarmForecasts(Path path, Setup setup) {
        try (GitRepository repository = GitRepository.open(path, PathFilter.ALL)) {
            this.folder = repository.folder();
        }
        this.setup = setup;
    }

    /** The top of the work tree, or the bare repository. */
    public Path folder() {
        return folder;
    }

    /** Forgets everything, and goes on with other rules or files. */
    public void restartWith(Setup changed) {
        close();
        setup = changed;
    }

    /**
     * The forecast of the refs as they are now. It is the same object for as long as they stay so.
     *
     * @param changed the folders in which something has changed; without them, it may be in any
     * @param beforeWork runs if the last forecast no longer holds
     */
    public WatchedForecast current(ForecastScope scope, Optional<Set<Path>> changed, Runnable beforeWork) {
        return withFreshStartOnFailure(() -> {
            Session open = session();
            changed.ifPresentOrElse(open.forecaster.workTrees()::forget, open.forecaster.workTrees()::forgetAll);
            List<OpenBranches> branches = open.forecaster.branches(folder, scope);
            if (open.latest != null && open.latest.getKey().equals(branches)) {
                return open.latest.getValue();
            }
            beforeWork.run();
            if (isOutdated(open)) {
                close();
                return current(scope, changed, () -> {});
            }
            open.forecaster.forgetUnusedMerges();
            WatchedForecast result = forecast(open, branches, scope);
            open.latest = Map.entry(branches, result);
            return result;
        });
    }

    /** The forecast that a new process would make in a work tree of the repository. */
    public WatchedForecast answer(Path workTree, ForecastScope scope) {
        return asked(open -> {
            List<OpenBranches> branches = open.forecaster.branches(workTree, scope);
            open.answered = Stream.of(open.latest, open.answered)
                    .filter(known -> known != null && known.getKey().equals(branches))
                    .findFirst()
                    .orElseGet(() -> Map.entry(branches, forecast(open, branches, scope)));
            return open.answered.getValue();
        });
    }

    public Uses uses(Path workTree, ForecastScope scope, String symbol) {
        return asked(open -> {
            open.forecasts++;
            return open.forecaster.uses(workTree, scope, symbol);
        });
    }

    /** As {@link Forecaster#version} gives it. */
    public Map.Entry<String, History> version(ForecastScope scope, Optional<String> ref) {
        return asked(open -> open.forecaster.version(scope, ref));
    }

    /** No event tells of what has changed for the one who asks, so all work trees are read again. */
    private <T> T asked(Function<Session, T> question) {
        if (isOutdated(session()) || isFull()) {
            close();
        }
        Session open = session();
        open.forecaster.workTrees().forgetAll();
        try {
            return question.apply(open);
        } finally {
            open.forecaster.workTrees().forgetAll();
        }
    }

    private WatchedForecast forecast(Session open, List<OpenBranches> branches, ForecastScope scope) {
        GitRepository repository = open.forecaster.repository();
        branches.stream()
                .flatMap(OpenBranches::commits)
                .forEach(commit -> (repository.has(commit) ? open.commitsSeen : open.commitsMissed).add(commit));
        open.forecasts++;
        Forecast forecast = open.forecaster.forecast(branches, scope.run());
        return new WatchedForecast(forecast, repository, Map.copyOf(open.forecaster.elements()));
    }

    /** A repack in the middle of a forecast can make it fail once. */
    private WatchedForecast withFreshStartOnFailure(Supplier<WatchedForecast> work) {
        boolean warm = session != null && session.forecasts > 0;
        try {
            return work.get();
        } catch (RuntimeException failure) {
            close();
            if (!warm) {
                throw failure;
            }
            return withFreshStartOnFailure(work);
        }
    }

    private Session session() {
        if (session != null) {
            StorageState now = StorageState.of(session.forecaster.repository());
            if (now.continues(session.storage)) {
                session.storage = now;
                session.forecaster.repository().refreshRefs();
                return session;
            }
            close();
        }
        if (!RepositoryFolder.around(folder).equals(Optional.of(folder))) {
            throw new MergescopeException("The git repository " + folder + " is gone. Put it back, or clone it again.");
        }
        setup.outside().forget();
        session = new Session(Forecaster.forWatching(folder, setup));
        return session;
    }

    private boolean isOutdated(Session open) {
        GitRepository repository = open.forecaster.repository();
        return open.forecasts > 0
                && (!open.commitsSeen.stream().allMatch(repository::has)
                        || open.commitsMissed.stream().anyMatch(repository::has)
                        || setup.outside().haveChanged());
    }

    /** Whether so much has piled up that a quiet moment should be used to {@link #close} and start afresh. */
    boolean hasGrown() {
        return session != null && session.forecasts >= MANY_FORECASTS;
    }

    /** Whether that cannot wait. */
    boolean isFull() {
        long heap = Runtime.getRuntime().maxMemory();
        return session != null
                && session.forecasts > 1
                && (session.forecaster.repository().bytesInMemory() > heap / 8
                        || (hasGrown() && liveBytes() > heap / 2));
    }

    private static long liveBytes() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .flatMap(pool -> Stream.ofNullable(pool.getCollectionUsage()))
                .mapToLong(MemoryUsage::getUsed)
                .sum();
    }

    /** The folders in which a change can outdate the current forecast. */
    Set<Path> folders() {
        Set<Path> folders = new HashSet<>();
        if (session != null) {
            folders.addAll(session.forecaster.repository().refFolders());
            folders.addAll(session.forecaster.workTrees().folders());
        }
        return folders;
    }

    /** Forgets everything. A later forecast opens the repository again. */
    @Override
    public void close() {
        Session open = session;
        session = null;
        if (open != null) {
            open.forecaster.close();
        }
    }
}
