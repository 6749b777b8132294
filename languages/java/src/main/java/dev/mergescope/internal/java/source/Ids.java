package dev.mergescope.internal.java.source;

import java.util.Map;
import java.util.Optional;

/**
 * The ids of one file's nodes, and how to read any id. They are made of names alone, so an id's shape gives its type.
 *
 * @param qualifier empty, or {@code @} and the module if another module uses the same names
 */
public record Ids(SourceFile source, String qualifier) {
    /** Stands for the class of a member that Kotlin code uses, where only type inference could tell which it is. */
    public static final String UNKNOWN_OWNER = "?";

    private static final String PACKAGE = "package:";
    private static final String FILE = "file:";
    private static final String IMPORT = "import:";

    public static String ofPackage(String name) {
        return PACKAGE + name;
    }

    public static String ofMember(String typeId, String member) {
        return typeId + "#" + member;
    }

    public String file() {
        return FILE + source.name() + qualifier;
    }

    public String of(Import statement) {
        return IMPORT + source.name() + qualifier + ":" + statement.text();
    }

    /** For a type given as {@code Outer.Inner}. */
    public String ofType(String type) {
        return source.outline().qualify(type) + qualifier;
    }

    public String of(Declaration declaration) {
        String type = ofType(declaration.type());
        return declaration.isType() ? type : ofMember(type, declaration.member());
    }

    public Optional<Declaration> declarationOf(String id) {
        String member = memberIn(id);
        return source.outline().declarations().stream()
                .filter(declaration ->
                        declaration.member().equals(member) && of(declaration).equals(id))
                .findFirst();
    }

    /** Where the file declares the node, if it does. */
    public Optional<Integer> lineOf(String id) {
        return switch (typeOf(id)) {
            case FILE -> id.equals(file()) ? Optional.of(1) : Optional.empty();
            case IMPORT ->
                source.outline().imports().stream()
                        .filter(statement -> of(statement).equals(id))
                        .map(Import::line)
                        .findFirst();
            default -> declarationOf(id).map(Declaration::line);
        };
    }

    public static NodeType typeOf(String id) {
        if (id.startsWith(PACKAGE)) {
            return NodeType.PACKAGE;
        }
        if (id.startsWith(FILE) || id.startsWith(IMPORT)) {
            return id.startsWith(FILE) ? NodeType.FILE : NodeType.IMPORT;
        }
        String member = memberIn(id);
        if (member.isEmpty()) {
            return NodeType.TYPE;
        }
        if (member.startsWith(Declaration.CONSTRUCTOR_NAME)) {
            return NodeType.CONSTRUCTOR;
        }
        return member.contains("(") ? NodeType.METHOD : NodeType.FIELD;
    }

    /** For a file or an import, the file's path below its source root. */
    public static Optional<String> fileNameIn(String id) {
        return id.startsWith(FILE) || id.startsWith(IMPORT)
                ? Optional.of(
                        id.substring(id.indexOf(':') + 1, id.lastIndexOf(".java", endOfFile(id)) + ".java".length()))
                : Optional.empty();
    }

    private static int endOfFile(String id) {
        int end = id.startsWith(IMPORT) ? id.lastIndexOf(':') : id.length();
        int qualifier = id.indexOf(".java@");
        return qualifier < 0 ? end : qualifier;
    }

    /** The id with another qualifier, if it has one of the map's keys. A module's name may hold any character. */
    public static String requalified(String id, Map<String, String> qualifiers) {
        int at = id.startsWith(FILE) || id.startsWith(IMPORT) ? id.indexOf('@', id.indexOf(".java@")) : id.indexOf('@');
        String found = "";
        for (String qualifier : qualifiers.keySet()) {
            found = qualifier.length() > found.length() && id.startsWith(qualifier, at) ? qualifier : found;
        }
        return found.isEmpty()
                ? id
                : Strings.shared(id.substring(0, at) + qualifiers.get(found) + id.substring(at + found.length()));
    }

    /** For a type or a member, the type's qualified name. */
    public static String typeNameIn(String id) {
        int end = id.contains("@") ? id.indexOf('@') : id.indexOf('#');
        return end < 0 ? id : id.substring(0, end);
    }

    /** For a member, its signature. */
    public static String memberIn(String id) {
        int hash = id.lastIndexOf('#');
        return hash < 0 || id.indexOf('/', hash) > 0 ? "" : id.substring(hash + 1);
    }

    /** The simple name by which code refers to the node; for a constructor that of its class. */
    public static String nameIn(String id) {
        return switch (typeOf(id)) {
            case PACKAGE -> id.substring(PACKAGE.length());
            case FILE -> SourceFile.fileName(fileNameIn(id).orElseThrow());
            case IMPORT -> lastPart(id);
            case TYPE, CONSTRUCTOR -> lastPart(typeNameIn(id));
            case METHOD, FIELD -> memberIn(id).replaceFirst("[(~].*", "");
        };
    }

    /** What a sentence calls the node, such as {@code Cart.total()}. */
    public static String label(String id) {
        String member = memberIn(id).replaceFirst("~.*", "").replace(",", ", ");
        return switch (typeOf(id)) {
            case PACKAGE, TYPE -> nameIn(id).replace(Stub.PACKAGE_MEMBER, "");
            case FILE -> nameIn(id).replace(".kt.java", ".kt");
            case IMPORT -> "import " + id.substring(id.lastIndexOf(':') + 1);
            case CONSTRUCTOR -> member.replace(Declaration.CONSTRUCTOR_NAME, nameIn(id));
            case METHOD, FIELD -> lastPart(typeNameIn(id)) + "." + member;
        };
    }

    private static String lastPart(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
