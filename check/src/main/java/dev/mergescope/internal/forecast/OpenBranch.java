package dev.mergescope.internal.forecast;

import java.util.List;
import java.util.Map;

/**
 * A commit that is to land, with all the refs that name it.
 *
 * @param named whether the user named it outright, so that it is never stale
 * @param draft whether it is judged without taking a place in the order
 * @param details those that a forge knows better than the last commit, such as the {@code author}
 */
public record OpenBranch(List<String> names, String commit, boolean named, boolean draft, Map<String, String> details) {
    OpenBranch(List<String> names, String commit, boolean named) {
        this(names, commit, named, false, Map.of());
    }

    String name() {
        return names.get(0);
    }
}
