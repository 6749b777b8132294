package dev.mergescope.internal.builds.gradle;

import dev.mergescope.internal.builds.gradle.ScriptStatement.Segment;
import dev.mergescope.internal.builds.model.BuildModule.Refusal;
import dev.mergescope.internal.builds.model.BuildReference;
import dev.mergescope.internal.builds.model.BuildReference.Resolution;
import dev.mergescope.internal.builds.model.BuildReference.Sort;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The version catalogs of one build, by the names that its scripts know them by. */
final class Catalogs {
    private static final Map<String, String> FINDERS =
            Map.of("findLibrary", "", "findBundle", "bundles.", "findVersion", "versions.", "findPlugin", "plugins.");
    private static final Set<String> PROVIDER_PROPERTIES = Set.of("orNull", "present", "isPresent");

    private static final Set<String> PARTS = Set.of("module", "group", "name", "version", "versionConstraint", "map");

    private final Map<String, VersionCatalog> byName = new HashMap<>();
    private final Map<String, String> paths = new HashMap<>();

    /** Whether the settings add nothing by code. */
    private boolean closed = true;

    void add(String name, String path, VersionCatalog catalog) {
        byName.put(name, catalog);
        paths.put(name, path);
    }

    void open() {
        closed = false;
    }

    boolean has(String name) {
        return byName.containsKey(name);
    }

    /** Equal for two builds with the same catalogs. */
    List<Object> state() {
        return List.of(byName, paths, closed);
    }

    Stream<Refusal> errors() {
        return byName.values().stream().flatMap(catalog -> catalog.error().stream());
    }

    List<BuildReference> lost() {
        return byName.values().stream()
                .filter(catalog -> closed)
                .flatMap(catalog -> catalog.lost().stream())
                .toList();
    }

    /** The value of a chain such as {@code libs.commons.lang3.get()}, whose use is noted. */
    Optional<Object> lookUp(List<Segment> chain, Expressions expressions, int line) {
        String name = chain.get(0).name();
        VersionCatalog catalog = Objects.requireNonNull(byName.get(name));
        Optional<String> accessor = accessor(chain, expressions);
        if (accessor.isEmpty() || catalog.error().isPresent()) {
            return Optional.empty();
        }
        Object entry = catalog.entries().get(accessor.get());
        boolean isOptional = FINDERS.containsKey(chain.get(1).name());
        boolean overlaps = entry == null
                && (expressions.scope().variables().containsKey(name)
                        || catalog.entries().keySet().stream()
                                .anyMatch(key ->
                                        key.startsWith(accessor.get() + ".") || isPropertyOf(key, accessor.get())));
        Resolution absent =
                !closed || isOptional ? Resolution.ELSEWHERE : overlaps ? Resolution.PARTLY_FOUND : Resolution.MISSING;
        expressions
                .scope()
                .refer(
                        Sort.ALIAS,
                        name + "." + accessor.get(),
                        paths.get(name) + "#" + accessor.get(),
                        entry == null ? absent : Resolution.FOUND,
                        line);
        boolean isPart = chain.stream()
                .dropWhile(segment -> segment.arguments() == null)
                .anyMatch(segment -> PARTS.contains(segment.name()));
        return Optional.ofNullable(isPart ? null : entry)
                .map(value -> accessor.get().startsWith("versions.")
                        ? value.toString().replace("!!", "")
                        : value);
    }

    private static boolean isPropertyOf(String key, String accessor) {
        return accessor.startsWith(key + ".")
                && !Collections.disjoint(
                        List.of(accessor.substring(key.length()).split("\\.")), PARTS);
    }

    private static Optional<String> accessor(List<Segment> chain, Expressions expressions) {
        if (chain.size() > 1 && FINDERS.containsKey(chain.get(1).name())) {
            return expressions
                    .text(chain.get(1).first())
                    .map(alias -> FINDERS.get(chain.get(1).name()) + VersionCatalog.accessor(alias));
        }
        return Optional.of(chain.stream()
                        .skip(1)
                        .takeWhile(segment -> segment.arguments() == null
                                && segment.block() == null
                                && !PROVIDER_PROPERTIES.contains(segment.name()))
                        .map(Segment::name)
                        .collect(Collectors.joining(".")))
                .filter(accessor ->
                        !List.of("", "versions", "bundles", "plugins").contains(accessor));
    }
}
