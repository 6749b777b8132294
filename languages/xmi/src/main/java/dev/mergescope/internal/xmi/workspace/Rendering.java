package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.Element;
import dev.mergescope.Node;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.Profiles;
import java.util.List;
import java.util.Map;

/**
 * What one item gives in the graph. Its node is made only when needed, as a deletion needs no values.
 *
 * @param soleTargets by feature, what the reference leads to, or an empty text if it has several targets
 * @param attachments its edges, and the nodes that stand in for targets; no two have the same id
 */
public record Rendering(String id, ModelItem item, Map<String, String> soleTargets, List<Element> attachments) {
    public Node node() {
        return new Node(id, item.handle.type(), values());
    }

    public Map<String, Object> values() {
        Map<String, Object> values = item.values();
        // Without a metamodel no rule bounds a reference. As a value too, it clashes where both sides redirect it.
        soleTargets.forEach((feature, target) -> {
            if (!target.isEmpty()) {
                values.putIfAbsent(feature, target);
            }
        });
        if (item.stereotype != null) {
            values.put(Profiles.STEREOTYPE, item.stereotype);
        }
        if (item.baseFeature != null) {
            values.put(Profiles.BASE, item.baseFeature);
        }
        return values;
    }
}
