package dev.mergescope.internal.git.merge;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.eclipse.jgit.diff.Edit;

/**
 * The histogram diff with which git merges, on lines given as small numbers. JGit's picks other common lines and places
 * hunks elsewhere, and in repetitive text that decides whether two hunks conflict.
 */
final class LineDiff {
    private static final int MOST_OCCURRENCES = 64;
    private static final int NONE = Integer.MAX_VALUE;

    private final int[] a;
    private final int[] b;
    private final BitSet changedA = new BitSet();
    private final BitSet changedB = new BitSet();
    private final Deque<Edit> regions = new ArrayDeque<>();

    // Within the current region of a: by line, how often and where first it occurs; by position, where it occurs next.
    private final int[] occurrences;
    private final int[] first;
    private final int[] next;

    private LineDiff(int[] a, int[] b, int distinctLines) {
        this.a = a;
        this.b = b;
        occurrences = new int[distinctLines];
        first = new int[distinctLines];
        next = new int[a.length];
    }

    static List<Edit> between(int[] a, int[] b, int distinctLines) {
        LineDiff diff = new LineDiff(a, b, distinctLines);
        diff.regions.push(new Edit(0, a.length, 0, b.length));
        while (!diff.regions.isEmpty()) {
            diff.compare(diff.regions.pop());
        }
        slide(a, diff.changedA, b.length, diff.changedB);
        slide(b, diff.changedB, a.length, diff.changedA);
        return diff.edits();
    }

    /** Splits the region at a run of common lines: a long one, with a line that is rare. */
    private void compare(Edit region) {
        for (int at = region.getEndA() - 1; at >= region.getBeginA(); at--) {
            next[at] = occurrences[a[at]]++ == 0 ? NONE : first[a[at]];
            first[a[at]] = at;
        }
        Edit best = new Edit(0, 1, 0, 1);
        int bestRarity = MOST_OCCURRENCES + 1;
        boolean anyCommon = false;
        for (int atB = region.getBeginB(), nextB; atB < region.getEndB(); atB = nextB) {
            int count = occurrences[b[atB]];
            nextB = atB + 1;
            anyCommon |= count > 0;
            for (int atA = count == 0 || count > bestRarity ? NONE : first[b[atB]]; atA != NONE; ) {
                Edit run = commonRun(region, atA, atB);
                int rarity = count;
                for (int at = run.getBeginA(); at < run.getEndA() && rarity > 1; at++) {
                    rarity = Math.min(rarity, occurrences[a[at]]);
                }
                if (run.getLengthA() > best.getLengthA() || rarity < bestRarity) {
                    best = run;
                    bestRarity = rarity;
                }
                nextB = Math.max(nextB, run.getEndB());
                while (atA < run.getEndA()) {
                    atA = next[atA];
                }
            }
        }
        for (int at = region.getBeginA(); at < region.getEndA(); at++) {
            occurrences[a[at]] = 0;
        }
        if (bestRarity <= MOST_OCCURRENCES) {
            regions.push(region.before(best));
            regions.push(region.after(best));
            return;
        }
        changedA.set(region.getBeginA(), region.getEndA());
        changedB.set(region.getBeginB(), region.getEndB());
        if (anyCommon) {
            MyersAlignment.align(
                    Arrays.copyOfRange(a, region.getBeginA(), region.getEndA()),
                    Arrays.copyOfRange(b, region.getBeginB(), region.getEndB()),
                    (atA, atB) -> {
                        changedA.clear(region.getBeginA() + atA);
                        changedB.clear(region.getBeginB() + atB);
                    });
        }
    }

    private Edit commonRun(Edit region, int atA, int atB) {
        int shift = atB - atA;
        int begin = atA;
        int end = atA + 1;
        while (begin > region.getBeginA()
                && begin + shift > region.getBeginB()
                && a[begin - 1] == b[begin + shift - 1]) {
            begin--;
        }
        while (end < region.getEndA() && end + shift < region.getEndB() && a[end] == b[end + shift]) {
            end++;
        }
        return new Edit(begin, end, begin + shift, end + shift);
    }

    /**
     * Moves each run of changed lines as far as equal lines allow, joining the runs that it meets. It ends up at the
     * last place that faces a change in the other text, or else at the last place of all.
     */
    private static void slide(int[] lines, BitSet changed, int otherLength, BitSet otherChanged) {
        // A place is given by the number of unchanged lines before it, which is the same in both texts.
        BitSet facesChange = new BitSet();
        for (int at = 0, place = 0; at < otherLength; at++) {
            if (otherChanged.get(at)) {
                facesChange.set(place);
            } else {
                place++;
            }
        }
        int place = 0;
        int end = 0;
        for (int begin = changed.nextSetBit(0); begin >= 0; begin = changed.nextSetBit(end)) {
            place += begin - end;
            end = changed.nextClearBit(begin);
            int highest = place;
            for (int length = 0; length != end - begin; ) {
                length = end - begin;
                for (; begin > 0 && lines[begin - 1] == lines[end - 1]; place--) {
                    changed.set(begin - 1);
                    changed.clear(--end);
                    begin = changed.previousClearBit(begin - 1) + 1;
                }
                for (highest = place; end < lines.length && lines[begin] == lines[end]; place++) {
                    changed.clear(begin++);
                    changed.set(end);
                    end = changed.nextClearBit(end);
                }
            }
            for (int facing = facesChange.previousSetBit(place); facing >= highest && place > facing; place--) {
                changed.set(--begin);
                changed.clear(--end);
            }
        }
    }

    private List<Edit> edits() {
        List<Edit> edits = new ArrayList<>();
        for (int atA = 0, atB = 0; atA < a.length || atB < b.length; atA++, atB++) {
            if (changedA.get(atA) || changedB.get(atB)) {
                Edit edit = new Edit(atA, changedA.nextClearBit(atA), atB, changedB.nextClearBit(atB));
                edits.add(edit);
                atA = edit.getEndA();
                atB = edit.getEndB();
            }
        }
        return edits;
    }
}
