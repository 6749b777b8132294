package dev.mergescope.internal.commits;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.kind.FileKind;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What to read of each commit.
 *
 * @param models the names given to {@code --model}; none means whatever the repository holds
 * @param include globs of the paths to read; none means all
 */
public record ReadOptions(List<String> models, List<String> include, List<String> exclude) {
    public static final ReadOptions EVERYTHING = new ReadOptions(List.of(), List.of(), List.of());

    public ReadOptions {
        models = models.stream().distinct().sorted().toList();
        include = include.stream().distinct().sorted().toList();
        exclude = exclude.stream().distinct().sorted().toList();
    }

    static ReadOptions from(Map<String, String> stored) {
        return new ReadOptions(
                stored.getOrDefault("model", "").lines().toList(),
                stored.getOrDefault("include", "").lines().toList(),
                stored.getOrDefault("exclude", "").lines().toList());
    }

    Map<String, String> toStored() {
        Map<String, String> stored = new TreeMap<>();
        stored.put("model", String.join("\n", models));
        stored.put("include", String.join("\n", include));
        stored.put("exclude", String.join("\n", exclude));
        stored.values().removeIf(String::isEmpty);
        return stored;
    }

    PathFilter filter() {
        return new PathFilter(include, exclude);
    }

    public List<FileKind> choose(List<FileKind> available) {
        for (String model : models) {
            if (available.stream().noneMatch(kind -> kind.descriptor().name().equals(model))) {
                throw new MergescopeException("There is no model '" + model + "'. Give --model one of: "
                        + available.stream()
                                .map(kind -> kind.descriptor().name())
                                .collect(Collectors.joining(", ")) + ".");
            }
        }
        return available.stream()
                .filter(kind ->
                        models.isEmpty() || models.contains(kind.descriptor().name()))
                .toList();
    }
}
