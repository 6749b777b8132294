package dev.mergescope.repository;

import dev.mergescope.Analysis;
import dev.mergescope.History;
import dev.mergescope.MergescopeException;
import dev.mergescope.ModelStore;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Progress;
import dev.mergescope.internal.commits.GitSource;
import dev.mergescope.internal.commits.ReadOptions;
import dev.mergescope.internal.forecast.Forecaster;
import dev.mergescope.internal.forecast.Replayer;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.internal.pipeline.BorrowedDatabase;
import dev.mergescope.internal.pipeline.CheckPipeline;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.internal.pipeline.TemporaryStore;
import dev.mergescope.result.CheckResult;
import dev.mergescope.result.Forecast;
import dev.mergescope.result.Replay;
import dev.mergescope.rules.Rule;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.neo4j.driver.Driver;

/**
 * Runs what the commands run. Its own methods say what to read and what to look for, and each returns this instance.
 * Not thread-safe. Failures are {@link MergescopeException}s.
 *
 * <pre>{@code
 * new Mergescope().check(Path.of(".")).findings().forEach(System.out::println);
 * }</pre>
 */
public final class Mergescope {
    private final List<String> models = new ArrayList<>();
    private final List<String> include = new ArrayList<>();
    private final List<String> exclude = new ArrayList<>();
    private final Map<String, List<String>> settings = new HashMap<>();
    private final List<Rule> rules = new ArrayList<>();
    private final Set<String> disabled = new LinkedHashSet<>();
    private Supplier<TemporaryStore> stores = TemporaryStore::embedded;
    private Progress progress = warning -> {};

    /** As {@code --model}: reads only these kinds of file. */
    public Mergescope models(List<String> names) {
        models.addAll(names);
        return this;
    }

    /** As {@code --include}: reads only these paths. */
    public Mergescope include(List<String> globs) {
        include.addAll(globs);
        return this;
    }

    /** As {@code --exclude}: leaves these paths out. */
    public Mergescope exclude(List<String> globs) {
        exclude.addAll(globs);
        return this;
    }

    /** An option of one kind of file, by its name on the command line, such as {@code classpath} or {@code metamodel}. */
    public Mergescope setting(String name, List<String> values) {
        settings.put(name, List.copyOf(values));
        return this;
    }

    /** As {@code --rules}: adds to the built-in rules, or takes the place of those with the same names. */
    public Mergescope rules(List<Rule> own) {
        rules.addAll(own);
        return this;
    }

    /** As {@code --disable}: switches rules off. */
    public Mergescope disable(Collection<String> names) {
        disabled.addAll(names);
        return this;
    }

    /** Works in the driver's home database, in place of an embedded one. It must hold no model, and is left so. */
    public Mergescope storeIn(Driver driver) {
        stores = () -> new BorrowedDatabase(driver);
        return this;
    }

    /** Tells warnings and progress to the listener. */
    public Mergescope progress(Progress listener) {
        progress = listener;
        return this;
    }

    /** Checks all branches of the repository that the path lies in, and their merges. */
    public CheckResult check(Path repository) {
        return check(repository, new CheckOptions());
    }

    public CheckResult check(Path repository, CheckOptions options) {
        return pipeline(options).ofRepository(repository);
    }

    /** Checks a history, such as a history file, and leaves no store behind. */
    public CheckResult check(History history, CheckOptions options) {
        return pipeline(options).ofHistory(history);
    }

    /** Checks a store. If it was filled from git, the findings are confirmed in the repository of its last import. */
    public CheckResult check(MultiVersionModel stored, CheckOptions options) {
        return pipeline(options).ofStore(stored);
    }

    /** Tells what happens to the trunk of the repository that the path lies in when its open branches land. */
    public Forecast forecast(Path repository) {
        return forecast(repository, new ForecastOptions());
    }

    public Forecast forecast(Path repository, ForecastOptions options) {
        try (Forecaster forecaster = Forecaster.once(repository, setup(Forecaster.ANALYSES))) {
            return forecaster.forecast(options.scope());
        }
    }

    /**
     * Tells what a forecast would have said of each landing on a trunk between two moments, and what mended each break.
     * Without a name, the trunk is that of a forecast.
     */
    public Replay replay(Path repository, Optional<String> trunk, Instant since, Instant until) {
        Setup setup = setup(Forecaster.ANALYSES);
        try (GitSource source = setup.open(repository);
                TemporaryStore store = stores.get()) {
            return new Replayer(source, setup, store).replay(trunk, since, until);
        }
    }

    /** Every commit of the repository, for {@link ModelStore#importHistory}. It is read when it is imported. */
    public History history(Path repository) {
        return sink -> {
            try (GitSource source = setup(Set.of()).open(repository)) {
                source.wholeHistory(settings).writeTo(sink);
            }
        };
    }

    private CheckPipeline pipeline(CheckOptions options) {
        return new CheckPipeline(setup(options.analyses()), options.scope());
    }

    private Setup setup(Set<Analysis> analyses) {
        return Setup.of(
                settings,
                new ReadOptions(models, include, exclude),
                new RuleChoice(List.copyOf(rules), Set.copyOf(disabled), analyses),
                stores,
                progress);
    }
}
