package dev.mergescope.internal.xmi;

import dev.mergescope.Merge;
import java.util.function.UnaryOperator;

/** What a message calls the two sides of a merge. */
record Speakers(Merge merge, String left, String right) {
    static Speakers named(Merge merge, UnaryOperator<String> labels) {
        return new Speakers(merge, labels.apply(merge.left()), labels.apply(merge.right()));
    }

    /** For a message that stands for many merges, of which this is one. */
    static Speakers nameless(Merge merge) {
        return new Speakers(merge, "one side", "one side");
    }

    /** The side that a sentence names first. */
    String first(String version) {
        return version.equals(merge.left()) ? left : right;
    }

    String second(String version) {
        return left.equals(right) ? "the other" : first(version);
    }

    String both() {
        return left.equals(right) ? "the two sides" : left + " and " + right;
    }
}
