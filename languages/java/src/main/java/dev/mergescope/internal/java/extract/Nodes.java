package dev.mergescope.internal.java.extract;

import dev.mergescope.Node;
import dev.mergescope.TypeGraph;
import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Import;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.NodeType;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.schema.Schema;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The nodes that a file declares, and the edges that hold them together. */
record Nodes(List<Node> declared, List<Link> links) {
    static final TypeGraph TYPES = new TypeGraph(
            Map.of("Method", List.of("Member"), "Constructor", List.of("Member"), "Field", List.of("Member")),
            Map.of());

    /** The names of the model, so that one which a store lacks is not taken for a typo. */
    static final String VOCABULARY = "label: "
            + Stream.of(NodeType.values()).map(NodeType::label).collect(Collectors.joining(" "))
            + "\nrelationship type: "
            + Stream.of(Relation.values()).map(Relation::type).collect(Collectors.joining(" "))
            + "\nattribute: name package path module static onDemand kind visibility owner privateTo final abstract"
            + " implicit lombok external language unresolved";

    private static final Pattern AFTER_PACKAGE = Pattern.compile("(?:^|\\.)(?:\\p{Lu}.*|[^.]*)$");
    private static final Set<String> PRIMITIVES =
            Set.of("void", "boolean", "byte", "char", "short", "int", "long", "float", "double");

    static Nodes of(Ids ids, boolean withFingerprints) {
        SourceFile file = ids.source();
        String packageName = file.outline().packageName();
        Nodes nodes = new Nodes(new ArrayList<>(), new ArrayList<>());
        Optional<Fingerprints> fingerprints = withFingerprints ? Optional.of(new Fingerprints(file)) : Optional.empty();
        Map<String, Object> ofFile = new HashMap<>(Map.of(
                "name",
                SourceFile.fileName(file.path()),
                "package",
                packageName,
                "path",
                file.path(),
                "module",
                file.module()));
        markLanguage(ofFile, file);
        fingerprints.ifPresent(all -> ofFile.put(Schema.FINGERPRINT, all.ofFile()));
        nodes.add(Ids.ofPackage(packageName), Relation.CONTAINS, ids.file(), ofFile);
        for (Import statement : file.outline().imports()) {
            nodes.add(
                    ids.file(),
                    Relation.DECLARES,
                    ids.of(statement),
                    Map.of("name", statement.name(), "static", statement.isStatic(), "onDemand", statement.onDemand()));
        }
        for (Declaration declaration : file.outline().declarations()) {
            String type = declaration.type();
            String outer = declaration.isType() ? type.substring(0, Math.max(0, type.lastIndexOf('.'))) : type;
            String owner = outer.isEmpty() ? ids.file() : ids.ofType(outer);
            Map<String, Object> attributes = attributes(declaration, file);
            fingerprints
                    .filter(all -> !declaration.implicit())
                    .ifPresent(all -> attributes.put(Schema.FINGERPRINT, all.of(declaration)));
            nodes.add(owner, Relation.DECLARES, ids.of(declaration), attributes);
        }
        // An import or a type may be written twice.
        return new Nodes(nodes.declared, List.copyOf(new LinkedHashSet<>(nodes.links)));
    }

    static List<Node> primitives() {
        return PRIMITIVES.stream().map(Nodes::undeclared).toList();
    }

    private void add(String owner, Relation relation, String id, Map<String, Object> attributes) {
        declared.add(new Node(id, Ids.typeOf(id).label(), attributes));
        links.add(new Link(owner, relation, id));
    }

    private static Map<String, Object> attributes(Declaration declaration, SourceFile file) {
        int modifiers = declaration.modifiers();
        Map<String, Object> attributes = new HashMap<>();
        attributes.put("name", declaration.name());
        attributes.put("package", file.outline().packageName());
        attributes.put("visibility", visibility(modifiers, file.isStub() ? "internal" : "package"));
        markLanguage(attributes, file);
        if (declaration.isType()) {
            attributes.put("kind", declaration.kind().toString());
        } else {
            attributes.put("owner", file.outline().qualify(declaration.type()));
        }
        if (Modifier.isPrivate(modifiers)) {
            attributes.put(
                    "privateTo", file.outline().qualify(declaration.type().split("\\.", 2)[0]));
        }
        flag(attributes, "lombok", declaration.isType() && file.outline().usesLombok());
        flag(attributes, "static", Modifier.isStatic(modifiers));
        flag(attributes, "final", Modifier.isFinal(modifiers));
        flag(attributes, "abstract", Modifier.isAbstract(modifiers));
        flag(attributes, "implicit", declaration.implicit());
        return attributes;
    }

    private static void flag(Map<String, Object> attributes, String name, boolean set) {
        if (set) {
            attributes.put(name, true);
        }
    }

    private static void markLanguage(Map<String, Object> attributes, SourceFile file) {
        if (file.isStub()) {
            attributes.put("language", "kotlin");
        }
    }

    private static String visibility(int modifiers, String otherwise) {
        int access = modifiers & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.PRIVATE);
        return switch (access) {
            case 0 -> otherwise;
            case Modifier.PUBLIC -> "public";
            case Modifier.PROTECTED -> "protected";
            case Modifier.PRIVATE -> "private";
            default -> Modifier.toString(access);
        };
    }

    /** A node that edges lead to although no file declares it. All that is known of it is in its id. */
    static Node undeclared(String id) {
        NodeType type = Ids.typeOf(id);
        Map<String, Object> attributes = new HashMap<>();
        attributes.put("name", type == NodeType.CONSTRUCTOR ? Declaration.CONSTRUCTOR_NAME : Ids.nameIn(id));
        if (type != NodeType.PACKAGE) {
            attributes.put("external", true);
            attributes.put("package", packageIn(Ids.typeNameIn(id)));
        }
        if (PRIMITIVES.contains(id) || id.endsWith("[]")) {
            attributes.put("kind", PRIMITIVES.contains(id) ? "primitive" : "array");
        }
        if (!Ids.memberIn(id).isEmpty()) {
            attributes.put("owner", Ids.typeNameIn(id));
            flag(attributes, "unresolved", Ids.typeNameIn(id).equals(Ids.UNKNOWN_OWNER));
        }
        return new Node(id, type.label(), attributes);
    }

    /** Whether the id is that of a type or a member in the package. */
    static boolean isIn(String packageName, String id) {
        return id.startsWith(packageName) && packageIn(Ids.typeNameIn(id)).equals(packageName);
    }

    /** By convention, a package ends before the first capital letter. */
    private static String packageIn(String typeName) {
        return AFTER_PACKAGE.matcher(typeName).replaceFirst("");
    }
}
