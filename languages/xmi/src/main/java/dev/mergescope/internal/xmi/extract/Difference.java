package dev.mergescope.internal.xmi.extract;

import dev.mergescope.Change;
import dev.mergescope.Element;
import dev.mergescope.Node;
import dev.mergescope.internal.xmi.workspace.Rendering;
import dev.mergescope.internal.xmi.workspace.Revision;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What one revision changes in the graph. It compares item by item, which spares hashing the long ids of most edges. */
final class Difference {
    private final Revision revision;
    private List<Rendering> lost;
    private List<Rendering> gained = List.of();
    private final List<String> remove = new ArrayList<>();
    private final List<Element> add = new ArrayList<>();
    private final List<Map.Entry<String, Map<String, @Nullable Object>>> set = new ArrayList<>();

    Difference(Revision revision, List<Rendering> before) {
        this.revision = revision;
        this.lost = before;
    }

    Revision revision() {
        return revision;
    }

    /** Settles the items that are on both sides. The others may yet turn up in another file. */
    void compareWith(List<Rendering> after) {
        if (lost.isEmpty() || after.isEmpty()) {
            gained = after;
            return;
        }
        Map<String, Rendering> unmatched = new LinkedHashMap<>(2 * lost.size());
        lost.forEach(old -> unmatched.put(old.id(), old));
        gained = new ArrayList<>();
        for (Rendering now : after) {
            Rendering old = unmatched.remove(now.id());
            if (old == null) {
                gained.add(now);
            } else {
                compare(old, now);
            }
        }
        lost = List.copyOf(unmatched.values());
    }

    void edit(String id, Revision.Edit edit) {
        compare(id, edit.before().values(), edit.after().values());
    }

    static Change sum(List<Difference> differences) {
        Map<String, Rendering> lost = new LinkedHashMap<>();
        differences.forEach(difference -> difference.lost.forEach(old -> lost.put(old.id(), old)));
        List<String> remove = new ArrayList<>();
        List<Element> add = new ArrayList<>();
        Map<String, Map<String, @Nullable Object>> set = new LinkedHashMap<>();
        for (Difference difference : differences) {
            for (Rendering now : difference.gained) {
                Rendering old = lost.isEmpty() ? null : lost.remove(now.id());
                if (old == null) {
                    add.add(now.node());
                    add.addAll(now.attachments());
                } else {
                    difference.compare(old, now);
                }
            }
            remove.addAll(difference.remove);
            add.addAll(difference.add);
            difference.set.forEach(values -> set.put(values.getKey(), values.getValue()));
        }
        for (Rendering old : lost.values()) {
            old.attachments().forEach(attachment -> remove.add(attachment.id()));
            remove.add(old.id());
        }
        return new Change(remove, add, set);
    }

    private void compare(Rendering old, Rendering now) {
        if (!old.item().hasValuesOf(now.item()) || !old.soleTargets().equals(now.soleTargets())) {
            compare(now.id(), old.values(), now.values());
        }
        if (old.attachments().equals(now.attachments())) {
            return;
        }
        Map<String, Element> unmatched = new LinkedHashMap<>();
        old.attachments().forEach(attachment -> unmatched.put(attachment.id(), attachment));
        for (Element attachment : now.attachments()) {
            Element earlier = unmatched.remove(attachment.id());
            if (earlier == null) {
                add.add(attachment);
            } else if (earlier instanceof Node was && attachment instanceof Node is) {
                compare(is.id(), was.attributes(), is.attributes());
            }
        }
        remove.addAll(unmatched.keySet());
    }

    private void compare(String id, Map<String, Object> old, Map<String, Object> now) {
        Map<String, @Nullable Object> changed = new TreeMap<>();
        for (String name : old.keySet()) {
            if (!now.containsKey(name)) {
                changed.put(name, null);
            }
        }
        now.forEach((name, value) -> {
            if (!value.equals(old.get(name))) {
                changed.put(name, value);
            }
        });
        if (!changed.isEmpty()) {
            set.add(Map.entry(id, changed));
        }
    }
}
