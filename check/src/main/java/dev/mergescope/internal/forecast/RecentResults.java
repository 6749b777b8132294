package dev.mergescope.internal.forecast;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The results of a pure function. Thread-safe, apart from {@link #forgetUnused}. */
final class RecentResults<K, V> {
    private Map<K, V> used = new ConcurrentHashMap<>();
    private Map<K, V> unused = Map.of();

    V get(K key, Supplier<V> function) {
        return used.computeIfAbsent(key, absent -> Objects.requireNonNullElseGet(unused.get(key), function));
    }

    /** Drops the results that nobody has asked for since the last call. */
    void forgetUnused() {
        unused = used;
        used = new ConcurrentHashMap<>();
    }
}
