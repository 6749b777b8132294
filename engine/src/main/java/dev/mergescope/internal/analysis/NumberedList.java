package dev.mergescope.internal.analysis;

import java.util.AbstractList;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.IntFunction;
import org.roaringbitmap.RoaringBitmap;

/** Some items of a long numbered series, made on demand, so that a finding costs a few bits for each of its merges. */
final class NumberedList<T> extends AbstractList<T> {
    private final RoaringBitmap numbers;
    private final IntFunction<T> item;
    private final int size;

    NumberedList(RoaringBitmap numbers, IntFunction<T> item) {
        numbers.runOptimize();
        this.numbers = numbers;
        this.item = item;
        this.size = numbers.getCardinality();
    }

    @Override
    public T get(int index) {
        return item.apply(numbers.select(Objects.checkIndex(index, size)));
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public Iterator<T> iterator() {
        return numbers.stream().mapToObj(item).iterator();
    }
}
