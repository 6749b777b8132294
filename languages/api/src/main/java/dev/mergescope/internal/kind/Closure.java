package dev.mergescope.internal.kind;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The transitive closure of a relation. */
public final class Closure {
    private Closure() {}

    /** The start and all that it leads to, the nearest first. */
    public static <T> Set<T> of(Collection<? extends T> start, Function<T, Stream<? extends T>> next) {
        Set<T> found = new LinkedHashSet<>(start);
        Deque<T> open = new ArrayDeque<>(found);
        while (!open.isEmpty()) {
            next.apply(open.pop()).filter(found::add).forEach(open::add);
        }
        return found;
    }
}
