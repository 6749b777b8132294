package dev.mergescope.internal.store;

import dev.mergescope.internal.graph.ChangeTree;
import java.util.List;
import java.util.Map;
import org.roaringbitmap.RoaringBitmap;

/**
 * What a version node holds.
 *
 * @param parents indexes, which are smaller than this version's
 * @param toggled the keys of the elements that it gained or lost against its first parent
 */
public record StoredVersion(
        int index,
        String name,
        List<Integer> parents,
        Map<String, String> details,
        String fingerprint,
        RoaringBitmap toggled) {
    public static final String LANDING_SUFFIX = "00000000";

    /** The keys that {@code details} may have. Each is a property of the version node. */
    public static final List<String> DETAILS = List.of("commit", "author", "date", "subject");

    public StoredVersion withFingerprint(String other) {
        return new StoredVersion(index, name, parents, details, other, toggled);
    }

    /** Whether it is a git commit, under that commit's id. */
    public boolean isCommit() {
        return name.equals(details.get("commit"));
    }

    /** Whether it stands for a commit under a name of its own, as a watch's landings do. No source has such a version. */
    public boolean isLanding() {
        return name.endsWith(LANDING_SUFFIX) && details.containsKey("commit") && !isCommit();
    }

    public int firstParent() {
        return parents.isEmpty() ? ChangeTree.EMPTY : parents.get(0);
    }
}
