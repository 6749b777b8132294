package dev.mergescope.internal.git.merge;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Myers' diff with git's choices among equally short ones, for text in which all common lines are frequent. Diagonal
 * {@code d} holds the points whose position in a, less that in b, is {@code d}.
 */
final class MyersAlignment {
    private static final int MOST_EDITS_PER_SEARCH = 256;
    private static final int NEIGHBOURS = 100;

    private final int[] a;
    private final int[] b;

    /** By diagonal, the position in a that the searches from the start and from the end have reached. */
    private final int[] forward;

    private final int[] backward;

    /** An exact region is known to need few edits, so that its search never gives up. */
    private record Region(int beginA, int endA, int beginB, int endB, boolean exact) {}

    private record Split(int atA, int atB, boolean exactBefore, boolean exactAfter) {}

    private MyersAlignment(int[] a, int[] b) {
        this.a = a;
        this.b = b;
        forward = new int[a.length + b.length + 3];
        backward = new int[forward.length];
    }

    /** Reports each pair of positions whose line stays. */
    static void align(int[] a, int[] b, BiConsumer<Integer, Integer> common) {
        Region middle = trim(a, b, new Region(0, a.length, 0, b.length, false), common);
        int[] keptA = worthAligning(a, middle.beginA(), middle.endA(), b);
        int[] keptB = worthAligning(b, middle.beginB(), middle.endB(), a);
        MyersAlignment search = new MyersAlignment(
                Arrays.stream(keptA).map(at -> a[at]).toArray(),
                Arrays.stream(keptB).map(at -> b[at]).toArray());
        Deque<Region> regions = new ArrayDeque<>();
        regions.push(new Region(0, keptA.length, 0, keptB.length, false));
        while (!regions.isEmpty()) {
            Region rest = trim(search.a, search.b, regions.pop(), (atA, atB) -> common.accept(keptA[atA], keptB[atB]));
            if (rest.beginA() < rest.endA() && rest.beginB() < rest.endB()) {
                Split split = search.split(rest);
                regions.push(new Region(rest.beginA(), split.atA(), rest.beginB(), split.atB(), split.exactBefore()));
                regions.push(new Region(split.atA(), rest.endA(), split.atB(), rest.endB(), split.exactAfter()));
            }
        }
    }

    private static Region trim(int[] a, int[] b, Region region, BiConsumer<Integer, Integer> common) {
        int beginA = region.beginA();
        int beginB = region.beginB();
        int endA = region.endA();
        int endB = region.endB();
        while (beginA < endA && beginB < endB && a[beginA] == b[beginB]) {
            common.accept(beginA++, beginB++);
        }
        while (beginA < endA && beginB < endB && a[endA - 1] == b[endB - 1]) {
            common.accept(--endA, --endB);
        }
        return new Region(beginA, endA, beginB, endB, region.exact());
    }

    /** Leaves out the lines that the other text lacks, and frequent lines that stand amid many of those. */
    private static int[] worthAligning(int[] lines, int begin, int end, int[] other) {
        Map<Integer, Integer> counts = new HashMap<>();
        Arrays.stream(other).forEach(line -> counts.merge(line, 1, Integer::sum));
        int[] matches =
                Arrays.stream(lines).map(line -> counts.getOrDefault(line, 0)).toArray();
        int roughRoot = 1 << ((Integer.SIZE + 1 - Integer.numberOfLeadingZeros(lines.length)) / 2);
        int frequent = Math.min(roughRoot, 1024);
        return IntStream.range(begin, end)
                .filter(at -> matches[at] > 0
                        && (matches[at] < frequent || !isAmidUnmatched(matches, at, begin, end, frequent)))
                .toArray();
    }

    private static boolean isAmidUnmatched(int[] matches, int line, int begin, int end, int frequent) {
        int unmatched = 0;
        int matched = 2;
        for (int step = -1; step <= 1; step += 2) {
            int before = unmatched;
            for (int at = line + step; at >= begin && at < end && Math.abs(at - line) <= NEIGHBOURS; at += step) {
                if (matches[at] == 0) {
                    unmatched++;
                } else if (matches[at] >= frequent) {
                    matched++;
                } else {
                    break;
                }
            }
            if (unmatched == before) {
                return false;
            }
        }
        return unmatched > 3 * matched;
    }

    /** Searches from both ends, one edit at a time, until the searches meet. */
    private Split split(Region region) {
        int start = region.beginA() - region.beginB();
        int goal = region.endA() - region.endB();
        int lowest = index(region.beginA() - region.endB());
        int highest = index(region.endA() - region.beginB());
        Arrays.fill(forward, lowest - 1, highest + 2, Integer.MIN_VALUE);
        Arrays.fill(backward, lowest - 1, highest + 2, Integer.MAX_VALUE);
        forward[index(start)] = region.beginA();
        backward[index(goal)] = region.endA();
        boolean meetsForward = (start - goal) % 2 != 0;
        for (int edits = 1; ; edits++) {
            for (int d : diagonals(region, start, edits)) {
                int at = stepForward(region, d);
                if (meetsForward && backward[index(d)] <= at) {
                    return new Split(at, at - d, true, true);
                }
            }
            for (int d : diagonals(region, goal, edits)) {
                int at = stepBackward(region, d);
                if (!meetsForward && at <= forward[index(d)]) {
                    return new Split(at, at - d, true, true);
                }
            }
            if (!region.exact() && edits >= MOST_EDITS_PER_SEARCH) {
                return furthest(region, diagonals(region, start, edits), diagonals(region, goal, edits));
            }
        }
    }

    private int stepForward(Region region, int d) {
        int at = Math.max(forward[index(d - 1)] + 1, forward[index(d + 1)]);
        while (at < region.endA() && at - d < region.endB() && a[at] == b[at - d]) {
            at++;
        }
        forward[index(d)] = at;
        return at;
    }

    private int stepBackward(Region region, int d) {
        int at = Math.min(backward[index(d - 1)], backward[index(d + 1)] - 1);
        while (at > region.beginA() && at - d > region.beginB() && a[at - 1] == b[at - d - 1]) {
            at--;
        }
        backward[index(d)] = at;
        return at;
    }

    /** The point that is furthest from the end at which its search began. */
    private Split furthest(Region region, int[] forwardDiagonals, int[] backwardDiagonals) {
        Split best = new Split(region.endA(), region.endB(), false, true);
        int distance = -1;
        for (int d : backwardDiagonals) {
            int at = Math.max(backward[index(d)], Math.max(region.beginA(), region.beginB() + d));
            if (region.endA() + region.endB() - 2 * at + d > distance) {
                distance = region.endA() + region.endB() - 2 * at + d;
                best = new Split(at, at - d, false, true);
            }
        }
        for (int d : forwardDiagonals) {
            int at = Math.min(forward[index(d)], Math.min(region.endA(), region.endB() + d));
            if (2 * at - d - region.beginA() - region.beginB() > distance) {
                distance = 2 * at - d - region.beginA() - region.beginB();
                best = new Split(at, at - d, true, false);
            }
        }
        return best;
    }

    /** The region's diagonals that so many edits lead to, the highest first. */
    private static int[] diagonals(Region region, int from, int edits) {
        int highest = Math.min(from + edits, region.endA() - region.beginB());
        int lowest = Math.max(from - edits, region.beginA() - region.endB());
        return IntStream.iterate(highest - ((from + edits - highest) & 1), d -> d >= lowest, d -> d - 2)
                .toArray();
    }

    private int index(int diagonal) {
        return diagonal + b.length + 1;
    }
}
