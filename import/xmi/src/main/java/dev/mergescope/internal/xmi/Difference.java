package dev.mergescope.internal.xmi;

import dev.mergescope.Change;
import dev.mergescope.Element;
import dev.mergescope.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Compares renderings item by item, which spares hashing the long ids of most edges. */
final class Difference {
    private final List<String> remove = new ArrayList<>();
    private final List<Element> add = new ArrayList<>();
    private final Map<String, Map<String, @Nullable Object>> set = new LinkedHashMap<>();

    private Difference() {}

    static Change between(List<Rendering> before, List<Rendering> after) {
        Difference difference = new Difference();
        Map<String, Rendering> unmatched = new LinkedHashMap<>(2 * before.size());
        before.forEach(old -> unmatched.put(old.id(), old));
        for (Rendering now : after) {
            Rendering old = unmatched.isEmpty() ? null : unmatched.remove(now.id());
            if (old == null) {
                difference.add.add(now.node());
                difference.add.addAll(now.attachments());
            } else {
                difference.compare(old, now);
            }
        }
        for (Rendering old : unmatched.values()) {
            old.attachments().forEach(attachment -> difference.remove.add(attachment.id()));
            difference.remove.add(old.id());
        }
        return new Change(difference.remove, difference.add, difference.set);
    }

    private void compare(Rendering old, Rendering now) {
        if (!old.item().hasValuesOf(now.item()) || !old.soleTargets().equals(now.soleTargets())) {
            compare(old.node(), now.node());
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
                compare(was, is);
            }
        }
        remove.addAll(unmatched.keySet());
    }

    private void compare(Node old, Node now) {
        Map<String, @Nullable Object> changed = new TreeMap<>();
        old.attributes().keySet().stream()
                .filter(name -> !now.attributes().containsKey(name))
                .forEach(name -> changed.put(name, null));
        now.attributes().forEach((name, value) -> {
            if (!value.equals(old.attributes().get(name))) {
                changed.put(name, value);
            }
        });
        if (!changed.isEmpty()) {
            set.put(now.id(), changed);
        }
    }
}
