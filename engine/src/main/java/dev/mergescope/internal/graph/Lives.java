package dev.mergescope.internal.graph;

import java.util.Arrays;

/**
 * The paper's p(x) for all elements. An element's life is the list of versions that toggle it. Elements that come and go
 * together share a life, and there are far fewer lives than elements, so all work on presence is done per life.
 *
 * <p>Lives are numbered, and each extends an earlier one by a version. Immutable.
 */
public final class Lives {
    /** The life of an element that no version has. */
    public static final int NEVER = 0;

    private final int[] lifeOfKey;
    private final int[] preorder;
    private final int[] subtreeSize;
    private int[] previous = new int[64];
    private int[] lastToggle = new int[64];
    private int count = 1;

    public Lives(ChangeTree changes, int keyCount) {
        lifeOfKey = new int[keyCount];
        preorder = new int[changes.size()];
        subtreeSize = new int[changes.size()];
        numberSubtrees(changes);
        int[] extended = new int[previous.length];
        for (int version = 0; version < changes.size(); version++) {
            if (extended.length < count) {
                extended = Arrays.copyOf(extended, previous.length);
            }
            int firstNew = count;
            for (var keys = changes.toggled(version).getIntIterator(); keys.hasNext(); ) {
                int key = keys.next();
                int life = lifeOfKey[key];
                if (extended[life] < firstNew) {
                    extended[life] = extend(life, version);
                }
                lifeOfKey[key] = extended[life];
            }
        }
    }

    private int extend(int life, int version) {
        if (count == previous.length) {
            previous = Arrays.copyOf(previous, 2 * count);
            lastToggle = Arrays.copyOf(lastToggle, 2 * count);
        }
        previous[count] = life;
        lastToggle[count] = version;
        return count++;
    }

    /** A toggle affects a version's whole first-parent subtree, which in preorder is one interval. */
    private void numberSubtrees(ChangeTree changes) {
        for (int version = changes.size() - 1; version >= 0; version--) {
            subtreeSize[version]++;
            if (changes.parent(version) != ChangeTree.EMPTY) {
                subtreeSize[changes.parent(version)] += subtreeSize[version];
            }
        }
        int[] nextFree = new int[changes.size() + 1];
        for (int version = 0; version < changes.size(); version++) {
            int parentSlot = changes.parent(version) + 1;
            preorder[version] = nextFree[parentSlot];
            nextFree[parentSlot] += subtreeSize[version];
            nextFree[version + 1] = preorder[version] + 1;
        }
    }

    public int count() {
        return count;
    }

    /** Keys beyond the known ones belong to an import that was not complete when the model was opened. */
    public int of(int key) {
        return key >= 0 && key < lifeOfKey.length ? lifeOfKey[key] : NEVER;
    }

    /** By key, one of the three bytes of each life's number; none at all if three are too few to tell lives apart. */
    public byte[] bytes(int place) {
        byte[] bytes = new byte[count <= 1 << 24 ? lifeOfKey.length : 0];
        for (int key = 0; key < bytes.length; key++) {
            bytes[key] = (byte) (lifeOfKey[key] >> (8 * place));
        }
        return bytes;
    }

    /** Whether the version has the element with this key. */
    public boolean isPresent(int key, int version) {
        boolean present = false;
        for (int life = of(key); life != NEVER; life = previous[life]) {
            present ^= firstAffected(life) <= preorder[version] && preorder[version] < endOfAffected(life);
        }
        return present;
    }

    /** By key, 1 if the version has the element and else 0. */
    public byte[] presentIn(int version) {
        byte[] byLife = new byte[count];
        for (int life = 1; life < count; life++) {
            boolean toggles = firstAffected(life) <= preorder[version] && preorder[version] < endOfAffected(life);
            byLife[life] = (byte) (byLife[previous[life]] ^ (toggles ? 1 : 0));
        }
        byte[] byKey = new byte[lifeOfKey.length];
        for (int key = 0; key < byKey.length; key++) {
            byKey[key] = byLife[lifeOfKey[key]];
        }
        return byKey;
    }

    int previous(int life) {
        return previous[life];
    }

    int preorder(int version) {
        return preorder[version];
    }

    /** Where the interval that the life's last toggle affects starts, in preorder. */
    int firstAffected(int life) {
        return preorder[lastToggle[life]];
    }

    int endOfAffected(int life) {
        return firstAffected(life) + subtreeSize[lastToggle[life]];
    }
}
