package dev.mergescope.internal.forecast;

import java.util.List;

/**
 * The trunk after some branches have landed. Its commit may exist only in memory.
 *
 * @param landed their commits, in the order of landing
 */
record TrunkState(String commit, List<String> landed) {}
