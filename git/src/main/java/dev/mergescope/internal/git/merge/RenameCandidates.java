package dev.mergescope.internal.git.merge;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** The files that one side deleted and added, in the order in which git meets them, and why their renames matter. */
final class RenameCandidates {
    /** Why it matters where a folder went. */
    enum Relevance {
        NONE,
        /** It helps to tell where a folder above it went. */
        FOR_PARENT,
        /** The other side adds a file to it. */
        FOR_ITSELF
    }

    final Map<String, TreeEntry> deleted = new LinkedHashMap<>();
    final Map<String, TreeEntry> added = new LinkedHashMap<>();
    final Map<String, Relevance> deletedFolders = new HashMap<>();

    /** The deleted files that the other side changed. */
    final Set<String> contested = new HashSet<>();

    /** The deleted files that the other side changed, or that lie in a relevant folder. */
    final Set<String> relevant = new HashSet<>();

    Relevance relevance(String folder) {
        return deletedFolders.getOrDefault(folder, Relevance.NONE);
    }
}
