package dev.mergescope.internal.cli;

import dev.mergescope.internal.commits.ReadOptions;
import dev.mergescope.internal.forecast.ForecastScope;
import dev.mergescope.internal.forecast.Forecaster;
import dev.mergescope.internal.forecast.LandingPolicy;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.internal.pipeline.TemporaryStore;
import dev.mergescope.result.LandingMethod;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The defaults of a forecast, for tests that make one without the command line. */
public final class Forecasts {
    private Forecasts() {}

    public static ForecastScope allBranches(boolean withWorkTrees) {
        return new ForecastScope(
                List.of(),
                List.of(),
                List.of(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                withWorkTrees,
                new LandingPolicy(LandingMethod.MERGE, true, false, List.of()),
                file -> false);
    }

    public static Setup setup(TemporaryStore store) {
        return Setup.of(
                Map.of(),
                ReadOptions.EVERYTHING,
                new RuleChoice(List.of(), Set.of(), Forecaster.ANALYSES),
                () -> store,
                warning -> {});
    }
}
