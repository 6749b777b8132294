package dev.mergescope.internal.git.merge;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The order in which git's hash tables list folders. It decides ties, as when a file is moved to one new folder and
 * copied to another.
 */
final class HashOrder {
    private HashOrder() {}

    /** The folders must come in the order in which git inserts them. */
    static List<String> of(Collection<String> folders) {
        List<String> newestFirst = new ArrayList<>();
        int buckets = 64;
        for (String folder : folders) {
            newestFirst.add(0, folder);
            if (newestFirst.size() > buckets * 80 / 100) {
                sort(newestFirst, buckets);
                Collections.reverse(newestFirst);
                buckets *= 4;
            }
        }
        sort(newestFirst, buckets);
        return newestFirst;
    }

    private static void sort(List<String> folders, int buckets) {
        folders.sort(Comparator.comparingInt(folder -> fnv1(folder) & (buckets - 1)));
    }

    private static int fnv1(String folder) {
        int hash = 0x811c9dc5;
        for (int at = 0; at < folder.length() - 1; at++) {
            hash = hash * 0x01000193 ^ folder.charAt(at);
        }
        return hash;
    }
}
