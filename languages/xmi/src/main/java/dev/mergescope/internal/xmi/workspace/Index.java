package dev.mergescope.internal.xmi.workspace;

import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;

/** Values by key. Most keys have one value, which then costs no set of its own. */
final class Index<K, V> {
    private final Map<K, Set<V>> values = new HashMap<>();

    Set<V> get(K key) {
        return values.getOrDefault(key, Set.of());
    }

    void add(K key, V value) {
        Set<V> known = values.putIfAbsent(key, Set.of(value));
        if (known != null && known.size() > 1) {
            known.add(value);
        } else if (known != null && !known.contains(value)) {
            Set<V> more = Collections.newSetFromMap(new IdentityHashMap<>(2));
            more.addAll(known);
            more.add(value);
            values.put(key, more);
        }
    }

    void remove(K key, V value) {
        Set<V> known = get(key);
        if (known.size() > 1) {
            known.remove(value);
        } else if (known.contains(value)) {
            values.remove(key);
        }
    }
}
