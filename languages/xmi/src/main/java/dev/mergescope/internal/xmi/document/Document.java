package dev.mergescope.internal.xmi.document;

import dev.mergescope.internal.xmi.xml.Edition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The elements of one blob, wherever it lies. It changes only while it is being built. */
public final class Document {
    /** Stands for a file that cannot be read and never could. What refers to it is given the benefit of the doubt. */
    public static final Document UNKNOWN = new Document(XmlDialect.XMI, null, MetamodelSet.NONE, Edition.CURRENT);

    public final XmlDialect dialect;
    /** Null where no metamodel applies. */
    @Nullable
    public XmlSource source;

    /** By prefix. Tools drop those that fall out of use. */
    public Map<String, String> namespaces = Map.of();

    public final MetamodelSet schema;
    public final Edition edition;
    public final List<ModelItem> roots = new ArrayList<>(1);
    /** Those that hold across files. */
    public final Set<String> identifiers = new HashSet<>(2);

    /** The {@link DependencyNames} on which its references to other files depend. */
    public final Set<String> mentions = new HashSet<>(2);

    /** The types of its items. */
    public final Set<Type> types = new HashSet<>();

    /** By their qualified names, in the file's order. Archi's and BPMN's are left out, since no metamodel applies. */
    public final Map<String, StatedType> statedTypes = new LinkedHashMap<>();

    public final List<PositionalLink> positionalLinks = new ArrayList<>(0);

    /** The items that hold an element in a reference which is no containment, each with that reference. */
    public final List<Map.Entry<ModelItem, String>> uncontained = new ArrayList<>(0);

    /** The items that set a feature which their class lacks, each with that feature. */
    public final List<Map.Entry<ModelItem, String>> undeclared = new ArrayList<>(0);

    /** The items that write a list in an XML attribute, where spaces set its entries apart; each with that feature. */
    public final Set<Map.Entry<ModelItem, String>> listsInOneText = new HashSet<>(0);

    /** The references to parts that lie in files of their own. */
    public final List<Reference> linksToParts = new ArrayList<>(0);

    /** Whether it specifies viewpoints of Sirius. */
    public boolean isViewpoint;

    public final List<DomainClass> domainClasses = new ArrayList<>(0);

    /** Whether it has no identifiers, so that a link which quotes one most likely means a name. */
    boolean namesAreIdentifiers;

    private final List<ModelItem> items = new ArrayList<>(2);
    private final Map<String, ModelItem> byKey = new HashMap<>(4);
    private final Map<String, ModelItem> byAlias = new HashMap<>();
    private @Nullable Fragments fragments;
    private @Nullable List<String> definedNamespaces;

    Document(XmlDialect dialect, @Nullable XmlSource source, MetamodelSet schema, Edition edition) {
        this.edition = edition;
        this.dialect = dialect;
        this.source = source;
        this.schema = schema;
    }

    /** It defines the project's URI, as an Ecore file does that of its package. */
    static Document ofProject(String name) {
        Document document = new Document(XmlDialect.PROJECT, null, MetamodelSet.NONE, Edition.CURRENT);
        document.definedNamespaces = List.of(ModelPaths.PROJECTS + name);
        return document;
    }

    void state(String qualified, ModelItem user) {
        String prefix = TypeNames.prefix(qualified);
        if (dialect.isArchi() || dialect == XmlDialect.BPMN) {
            return;
        }

        statedTypes
                .computeIfAbsent(
                        qualified,
                        name -> new StatedType(
                                prefix, namespaces.get(prefix), TypeNames.simple(name), new ArrayList<>(1)))
                .users()
                .add(user);
    }

    /** The items right below one, or the roots. */
    public List<ModelItem> children(@Nullable ModelItem parent) {
        if (parent == null) {
            return roots;
        }
        List<ModelItem> children = new ArrayList<>();
        for (int at = parent.position + 1; at < parent.end; at = items().get(at).end) {
            children.add(items().get(at));
        }
        return children;
    }

    public List<ModelItem> children(@Nullable ModelItem parent, String feature) {
        return children(parent).stream()
                .filter(child -> child.feature.equals(feature))
                .toList();
    }

    void add(ModelItem item) {
        item.position = items.size();
        items.add(item);
        byKey.put(item.handle.key(), item);
        if (item.identity == ModelItem.Identity.IDENTIFIER && item.original == null) {
            identifiers.add(item.handle.anchor());
        }
        if (item.parent == null) {
            roots.add(item);
        }
    }

    /** In the file's order. */
    public List<ModelItem> items() {
        return items;
    }

    public Stream<ModelItem> ofType(String type) {
        return items.stream().filter(item -> item.handle.type().equals(type));
    }

    public Stream<ModelItem> heldIn(String feature) {
        return items.stream().filter(item -> item.feature.equals(feature));
    }

    @Nullable
    public ModelItem item(String key) {
        return byKey.get(key);
    }

    /** Whether several items would have its key, and so are numbered. */
    public boolean hasNamesakeOf(ModelItem item) {
        return item(Keys.unnumbered(item.handle.key()) + "~2") != null;
    }

    public boolean hasNamelessRoot() {
        return roots.stream().anyMatch(root -> root.identity != ModelItem.Identity.IDENTIFIER);
    }

    public boolean hasRootsOf(Document other) {
        return roots.stream()
                .map(root -> root.handle)
                .toList()
                .equals(other.roots.stream().map(root -> root.handle).toList());
    }

    /** Lets references use an identifier that is not the item's key, such as a metamodel's ID beside an xmi:id. */
    void alias(String identifier, ModelItem item) {
        byAlias.putIfAbsent(identifier, item);
    }

    public boolean hasAliases() {
        return !byAlias.isEmpty() || namesAreIdentifiers;
    }

    /** The item that the fragment of a URI means: an identifier, or a path. */
    @Nullable
    public ModelItem find(String fragment) {
        if (fragment.startsWith("/")) {
            if (fragments == null) {
                fragments = new Fragments(this);
            }
            return fragments.follow(fragment);
        }
        ModelItem item = fragment.isEmpty() ? null : item(Keys.escape(fragment));
        return item != null ? item : byAlias.get(fragment);
    }

    /** Whether a fragment that leads nowhere may follow a convention of a metamodel that is not at hand. */
    public boolean mayMean(String fragment) {
        if (dialect != XmlDialect.XMI || roots.isEmpty() || roots.get(0).identity == ModelItem.Identity.IDENTIFIER) {
            return false;
        }
        return fragment.startsWith("/") ? !fragment.contains("/@") : namesAreIdentifiers;
    }

    /** Paths that were followed before all names were read must be worked out again. */
    void forgetPaths() {
        fragments = null;
    }

    /** The URIs of the packages that an Ecore file or a UML profile defines. */
    public List<String> definedNamespaces() {
        if (definedNamespaces == null) {
            definedNamespaces = dialect != XmlDialect.ECORE && (edition == Edition.FIRST || !Profiles.isProfile(this))
                    ? List.of()
                    : items().stream()
                            .filter(item -> Set.of("EPackage", "uml:Profile").contains(item.handle.type()))
                            .map(item -> item.text(item.eClass == null ? "URI" : "nsURI"))
                            .filter(uri -> !uri.isEmpty())
                            .distinct()
                            .toList();
        }
        return definedNamespaces;
    }
}
