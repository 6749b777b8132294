package dev.mergescope.internal.xmi;

import dev.mergescope.internal.xmi.xml.Content;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The elements of one blob, wherever it lies. It changes only while it is being built. */
final class Document {
    /** Stands for a file that cannot be read and never could. What refers to it is given the benefit of the doubt. */
    static final Document UNKNOWN = new Document(Dialect.XMI, null, Schema.NONE);

    final Dialect dialect;
    /** The XML, kept where a metamodel from the repository may give it another meaning. */
    final Content.@Nullable Model source;

    final Schema schema;
    final List<Item> roots = new ArrayList<>(1);
    /** The {@link Names} on which its references to other files depend. */
    final Set<String> mentions = new HashSet<>();

    /** The types of its items. */
    final Set<Type> types = new HashSet<>();

    /** Whether some element has a name or an identifier that a person chose, which two people may choose alike. */
    boolean handMade;

    /** Whether it has no identifiers, so that a link which quotes one most likely means a name. */
    boolean namesAreIdentifiers;

    private final Map<String, Item> byKey = new LinkedHashMap<>();
    private @Nullable Map<String, Item> byIdAttribute;
    private @Nullable Fragments fragments;
    private @Nullable List<String> definedNamespaces;

    Document(Dialect dialect, Content.@Nullable Model source, Schema schema) {
        this.dialect = dialect;
        this.source = source;
        this.schema = schema;
    }

    void add(Item item) {
        item.position = byKey.size();
        byKey.put(item.handle.key(), item);
        if (item.parent == null) {
            roots.add(item);
        }
    }

    /** In the file's order. */
    Collection<Item> items() {
        return byKey.values();
    }

    @Nullable
    Item item(String key) {
        return byKey.get(key);
    }

    /** Lets references use an identifier that is not the item's key, such as a metamodel's ID beside an xmi:id. */
    void alias(String identifier, Item item) {
        if (byIdAttribute == null) {
            byIdAttribute = new HashMap<>();
        }
        byIdAttribute.putIfAbsent(identifier, item);
    }

    boolean hasAliases() {
        return byIdAttribute != null || namesAreIdentifiers;
    }

    /** The item that the fragment of a URI means: an identifier, or a path. */
    @Nullable
    Item find(String fragment) {
        if (fragment.startsWith("/")) {
            if (fragments == null) {
                fragments = new Fragments(this);
            }
            return fragments.follow(fragment);
        }
        Item item = fragment.isEmpty() ? null : byKey.get(Keys.escape(fragment));
        return item != null || byIdAttribute == null ? item : byIdAttribute.get(fragment);
    }

    /** Whether a fragment that leads nowhere may follow a convention of a metamodel that is not at hand. */
    boolean mayMean(String fragment) {
        if (dialect != Dialect.XMI || roots.isEmpty() || roots.get(0).identity == Item.Identity.IDENTIFIER) {
            return false;
        }
        return fragment.startsWith("/") ? !fragment.contains("/@") : namesAreIdentifiers;
    }

    /** Paths that were followed before all names were read must be worked out again. */
    void forgetPaths() {
        fragments = null;
    }

    /** The URIs of the packages that an Ecore file defines. */
    List<String> definedNamespaces() {
        if (definedNamespaces == null) {
            definedNamespaces = dialect != Dialect.ECORE
                    ? List.of()
                    : items().stream()
                            .filter(item -> item.handle.type().equals("EPackage"))
                            .map(item -> item.text("nsURI"))
                            .filter(uri -> !uri.isEmpty())
                            .distinct()
                            .toList();
        }
        return definedNamespaces;
    }
}
