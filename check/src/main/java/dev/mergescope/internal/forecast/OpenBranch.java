package dev.mergescope.internal.forecast;

import java.util.List;

/**
 * A commit that is to land, with all the refs that name it.
 *
 * @param named whether the user named it outright, so that it is never stale
 */
record OpenBranch(List<String> names, String commit, boolean named) {
    String name() {
        return names.get(0);
    }
}
