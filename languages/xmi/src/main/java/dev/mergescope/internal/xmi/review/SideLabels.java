package dev.mergescope.internal.xmi.review;

import dev.mergescope.Merge;
import java.util.function.UnaryOperator;

/** What a message calls the two sides of a merge, which are put in the order of their names. */
record SideLabels(Merge merge, String left, String right) {
    static SideLabels named(Merge merge, UnaryOperator<String> labels) {
        String left = labels.apply(merge.left());
        String right = labels.apply(merge.right());
        return left.compareTo(right) <= 0
                ? new SideLabels(merge, left, right)
                : new SideLabels(new Merge(merge.right(), merge.left(), merge.base()), right, left);
    }

    /** For a message that stands for many merges, of which this is one. */
    static SideLabels nameless(Merge merge) {
        return new SideLabels(merge, "one side", "one side");
    }

    /** The side that a sentence names first. */
    String first(String version) {
        return version.equals(merge.left()) ? left : right;
    }

    String second(String version) {
        return left.equals(right) ? "the other" : first(version);
    }
}
