package dev.mergescope.internal.pipeline;

import java.util.Collection;
import java.util.Comparator;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Keeps all cores busy with jobs of very different sizes. A parallel stream would deal them out in a few fixed shares. */
final class LargestFirst {
    private LargestFirst() {}

    static <T> void forEach(Collection<T> jobs, ToIntFunction<T> size, Consumer<T> work) {
        Queue<T> open = new ConcurrentLinkedQueue<>(
                jobs.stream().sorted(Comparator.comparingInt(size).reversed()).toList());
        IntStream.range(0, Runtime.getRuntime().availableProcessors())
                .parallel()
                .forEach(worker -> {
                    for (T job = open.poll(); job != null; job = open.poll()) {
                        work.accept(job);
                    }
                });
    }
}
