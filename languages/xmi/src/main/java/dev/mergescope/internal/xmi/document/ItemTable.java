package dev.mergescope.internal.xmi.document;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A document's items in order and by key. A history has millions, so the table holds no object for each. */
final class ItemTable {
    private final List<ModelItem> items = new ArrayList<>(2);
    /** Open addressing: positions plus one, or 0 for a free slot. */
    private int[] slots = new int[4];

    /** The key must be new. */
    void add(ModelItem item) {
        item.position = items.size();
        items.add(item);
        if (2 * items.size() > slots.length) {
            slots = new int[4 * slots.length];
            items.forEach(this::enter);
        } else {
            enter(item);
        }
    }

    private void enter(ModelItem item) {
        int slot = firstSlot(item.handle.key());
        while (slots[slot] != 0) {
            slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = item.position + 1;
    }

    @Nullable
    ModelItem get(String key) {
        for (int slot = firstSlot(key); slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            ModelItem item = items.get(slots[slot] - 1);
            if (item.handle.key().equals(key)) {
                return item;
            }
        }
        return null;
    }

    private int firstSlot(String key) {
        return (key.hashCode() * 0x9e3779b1) >>> Integer.numberOfLeadingZeros(slots.length - 1);
    }

    List<ModelItem> inOrder() {
        return items;
    }
}
