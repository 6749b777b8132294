package dev.mergescope.internal.embedded;

import dev.mergescope.internal.comb.Marks;
import java.util.Arrays;
import java.util.List;

/** A first import's {@code cv} and {@code dv} relationships, turned from lists by version into lists by element. */
final class MarksByElement {
    private final int[] starts;
    /** A version's index for {@code cv}, and its complement for {@code dv}. */
    private final int[] marks;

    MarksByElement(List<Marks> byVersion, int elementCount) {
        starts = new int[elementCount + 1];
        for (Marks ofVersion : byVersion) {
            ofVersion.created().forEach((int key) -> starts[key]++);
            ofVersion.deleted().forEach((int key) -> starts[key]++);
        }
        Arrays.parallelPrefix(starts, Math::addExact);
        marks = new int[starts[elementCount]];
        for (int index = 0; index < byVersion.size(); index++) {
            int version = index;
            byVersion.get(index).created().forEach((int key) -> marks[--starts[key]] = version);
            byVersion.get(index).deleted().forEach((int key) -> marks[--starts[key]] = ~version);
        }
    }

    int count(int key) {
        return starts[key + 1] - starts[key];
    }

    String type(int key, int number) {
        return marks[starts[key] + number] < 0 ? "dv" : "cv";
    }

    int version(int key, int number) {
        int mark = marks[starts[key] + number];
        return mark < 0 ? ~mark : mark;
    }
}
