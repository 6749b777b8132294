package dev.mergescope.internal.graph;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Presence over a block of merges, and what each side of them creates and deletes. */
public final class MergePresence implements Presence {
    private final Lives lives;
    private final VersionPresence left;
    private final VersionPresence right;
    private final VersionPresence base;
    private final IntFunction<int[]> dependents;
    private final @Nullable Fate[] fates;
    private final Map<Integer, BitSet> restored = new HashMap<>();

    /** What the merges do to the elements of one life. A change that both sides make is in none of the four sets. */
    public record Fate(BitSet kept, BitSet createdLeft, BitSet createdRight, BitSet deletedLeft, BitSet deletedRight) {
        public boolean isDeleted() {
            return !deletedLeft.isEmpty() || !deletedRight.isEmpty();
        }

        public boolean isCreated() {
            return !createdLeft.isEmpty() || !createdRight.isEmpty();
        }
    }

    /** The dependents are the keys of the edges and values at a node. They are asked for deleted nodes only. */
    MergePresence(Lives lives, int[] lefts, int[] rights, int[] bases, IntFunction<int[]> dependents) {
        this.lives = lives;
        this.left = new VersionPresence(lives, lefts);
        this.right = new VersionPresence(lives, rights);
        this.base = new VersionPresence(lives, bases);
        this.dependents = dependents;
        this.fates = new Fate[lives.count()];
    }

    public VersionPresence left() {
        return left;
    }

    public VersionPresence right() {
        return right;
    }

    @Override
    public int size() {
        return left.size();
    }

    @Override
    public BitSet certain(int key) {
        return fate(key).kept();
    }

    @Override
    public BitSet possible(int key) {
        Fate fate = fate(key);
        if (!fate.isDeleted()) {
            return fate.kept();
        }
        return restored.computeIfAbsent(key, node -> {
            BitSet bits = Bits.copy(fate.kept());
            for (int dependent : dependents.apply(node)) {
                bits.or(conflict(dependent, node));
            }
            return bits;
        });
    }

    /** The merges in which one side creates the edge or value and the other deletes its node. */
    public BitSet conflict(int dependent, int node) {
        if (lives.of(dependent) == lives.of(node)) {
            return new BitSet(0);
        }
        Fate inserted = fate(dependent);
        Fate deleted = fate(node);
        if (!inserted.createdLeft().intersects(deleted.deletedRight())
                && !inserted.createdRight().intersects(deleted.deletedLeft())) {
            return new BitSet(0);
        }
        return Bits.or(
                Bits.and(inserted.createdLeft(), deleted.deletedRight()),
                Bits.and(inserted.createdRight(), deleted.deletedLeft()));
    }

    public Fate fate(int key) {
        int life = lives.of(key);
        Fate fate = fates[life];
        if (fate == null) {
            fate = fate(left.ofLife(life), right.ofLife(life), base.ofLife(life));
            fates[life] = fate;
        }
        return fate;
    }

    private static Fate fate(BitSet inLeft, BitSet inRight, BitSet inBase) {
        BitSet leftOnly = Bits.without(inLeft, inRight);
        BitSet rightOnly = Bits.without(inRight, inLeft);
        BitSet createdLeft = Bits.without(leftOnly, inBase);
        BitSet createdRight = Bits.without(rightOnly, inBase);
        BitSet kept = Bits.and(inLeft, inRight);
        kept.or(createdLeft);
        kept.or(createdRight);
        rightOnly.and(inBase);
        leftOnly.and(inBase);
        return new Fate(kept, createdLeft, createdRight, rightOnly, leftOnly);
    }
}
