package dev.mergescope.internal.watch;

import dev.mergescope.Element;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.result.Forecast;
import java.util.Map;

/**
 * A forecast with what its reports need.
 *
 * @param repository has its commits, and may be closed when the next forecast is made
 * @param elements by id, the model's nodes and edges that its findings are about, and the ends of those edges
 */
public record WatchedForecast(Forecast forecast, GitRepository repository, Map<String, Element> elements) {}
