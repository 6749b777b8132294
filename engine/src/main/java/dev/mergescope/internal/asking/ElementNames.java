package dev.mergescope.internal.asking;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.database.Database;
import dev.mergescope.internal.store.ElementReader;
import dev.mergescope.internal.store.NearestName;
import dev.mergescope.internal.store.StoredElement;
import dev.mergescope.internal.store.StoredModel;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Finds stored nodes and edges by what people call them, such as {@code Cart.total} or {@code shop.Cart#total()}. */
public record ElementNames(StoredModel model) {
    /** Those with this id. Else the nodes that are {@link #called} so. */
    List<StoredElement> find(String name) {
        List<StoredElement> exact = model.elements().byIds(Set.of(name));
        if (!exact.isEmpty()) {
            return exact;
        }
        String wanted = plain(name, true);
        String word = wanted.replaceFirst("\\(.*", "").replaceFirst(".*[^\\p{L}\\p{N}_$](?=.)", "");
        List<StoredElement.OfNode> nodes = nodesContaining(word);
        Set<String> ids = Set.copyOf(
                called(name, nodes.stream().map(StoredElement.OfNode::id).toList()));
        if (ids.isEmpty()) {
            List<StoredElement.OfNode> others =
                    nodes.isEmpty() ? nodesContaining(word.substring(0, word.length() / 3)) : nodes;
            Map<String, String> byEnd = new TreeMap<>();
            others.forEach(node -> byEnd.merge(
                    StringUtils.right(plain(node.id(), wanted.contains("(")), wanted.length()),
                    node.id(),
                    (one, other) -> one.length() <= other.length() ? one : other));
            throw new MergescopeException("no version has an element called \"" + name + "\""
                    + NearestName.of(wanted, byEnd.keySet())
                            .map(end -> "; did you mean \"" + byEnd.get(end) + "\"?")
                            .orElse("; mergescope export VERSION lists the ids"));
        }
        return List.copyOf(
                nodes.stream().filter(node -> ids.contains(node.id())).toList());
    }

    /** The ids that end in the name, or the ones that it spells out in full if there are any. */
    public static List<String> called(String name, Collection<String> ids) {
        String wanted = plain(name, true);
        UnaryOperator<String> spelling = id -> plain(id, wanted.contains("("));
        List<String> ending = ids.stream()
                .filter(id -> !id.startsWith("import:"))
                .filter(id ->
                        Stream.of(".", "/", ":").anyMatch(sign -> ("." + spelling.apply(id)).endsWith(sign + wanted)))
                .toList();
        List<String> whole =
                ending.stream().filter(id -> spelling.apply(id).equals(wanted)).toList();
        return whole.isEmpty() ? ending : whole;
    }

    /** The nodes whose ids differ from this one at most in the module. */
    List<StoredElement.OfNode> copiesOf(String id) {
        return nodesContaining(id.replaceFirst("(?<=\\w)@.*|#.*", "")).stream()
                .filter(node -> plain(node.id(), true).equals(plain(id, true)))
                .toList();
    }

    private List<StoredElement.OfNode> nodesContaining(String word) {
        return model.database()
                .read(
                        new Database.Query(
                                "MATCH (e:MvNode) WHERE e.id CONTAINS $word AND e.key < $count" + ElementReader.COLUMNS,
                                Map.of("word", word, "count", model.catalog().elementCount())),
                        row -> (StoredElement.OfNode) ElementReader.element(row));
    }

    /** Without the module that tells copies apart. */
    public static String plain(String id, boolean withParameters) {
        String plain = id.replaceFirst("(?<=\\w)@[^#]*", "").replace('#', '.').replace(", ", ",");
        return withParameters ? plain : plain.replaceFirst("\\(.*", "");
    }
}
