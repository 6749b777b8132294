package dev.mergescope.internal.kind;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/**
 * The results of a pure function, by the ids of the content that decides them. It is bounded, and what it forgets is
 * worked out again, so it never changes a result. Thread-safe.
 */
public final class Memo<K, V> {
    private final Cache<K, V> results;

    public Memo(long mostResults) {
        this(mostResults, result -> 1);
    }

    public Memo(long mostWeight, ToIntFunction<V> weight) {
        results = Caffeine.newBuilder()
                .maximumWeight(mostWeight)
                .weigher((K key, V result) -> weight.applyAsInt(result))
                .executor(Runnable::run)
                .build();
    }

    /** The function must not use this memo. */
    public V get(K key, Function<K, V> function) {
        return requireNonNull(results.get(key, function));
    }
}
