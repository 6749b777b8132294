package dev.mergescope.benchmarks;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** Times work, in seconds. */
public final class Stopwatch {
    private Stopwatch() {}

    public static double once(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    /** The median of {@code runs}, after as many that are not counted. */
    public static double warm(int runs, Runnable work) {
        IntStream.range(0, runs).forEach(run -> work.run());
        return median(IntStream.range(0, runs).mapToDouble(run -> once(work)).toArray());
    }

    public static double median(double... seconds) {
        return Arrays.stream(seconds).sorted().toArray()[seconds.length / 2];
    }

    /** Prints a line that says how many times longer {@code numerator} is. */
    public static void printRatio(String what, double numerator, double denominator) {
        System.out.printf(
                Locale.ROOT,
                "%-66s %9.3f s / %8.3f s = %7.3g x%n",
                what,
                numerator,
                denominator,
                numerator / denominator);
    }

    /** A benchmark whose two sides disagree has measured nothing. */
    public static void requireEqual(Object ours, Object baseline, String where) {
        if (!ours.equals(baseline)) {
            throw new IllegalStateException("the answers differ for " + where + ": " + ours + " against " + baseline);
        }
    }
}
