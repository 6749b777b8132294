package dev.mergescope.internal.forecast;

import java.util.List;

/**
 * The trunk after some branches have landed, in this order.
 *
 * @param commit has its files, and descends from those branches whatever the method, so that places lead back to them
 * @param inGit has the same files and the parents that git would give it, which decide the next landing
 */
record TrunkState(String commit, List<String> landed, String inGit) {}
