package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.all;
import static dev.mergescope.internal.java.ecj.SyntaxTrees.nameOf;

import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.Declaration.Kind;
import dev.mergescope.internal.java.source.Digest;
import dev.mergescope.internal.java.source.Import;
import dev.mergescope.internal.java.source.Strings;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.AbstractMethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.AbstractVariableDeclaration;
import org.eclipse.jdt.internal.compiler.ast.CompilationUnitDeclaration;
import org.eclipse.jdt.internal.compiler.ast.FieldDeclaration;
import org.eclipse.jdt.internal.compiler.ast.RecordComponent;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;

/** Lists a file's declarations, and writes them out again without bodies, comments and the imports that those need. */
final class Skeleton {
    private static final int CONSTANT = Modifier.PUBLIC | Modifier.STATIC | Modifier.FINAL;
    private static final Set<String> OF_OBJECT = Set.of("equals(Object)", "hashCode()", "toString()");

    private final CompilationUnitDeclaration unit;
    private final char[] source;
    private final Map<String, String> singleImports = new HashMap<>();
    private final Set<String> keptImports = new TreeSet<>();
    private final String context;
    private final StringBuilder text = new StringBuilder();
    private final List<Declaration> declarations = new ArrayList<>();

    Skeleton(CompilationUnitDeclaration unit, char[] source, List<Import> imports, boolean usesLombok) {
        this.unit = unit;
        this.source = source;
        for (Import statement : imports) {
            if (statement.onDemand() || (usesLombok && statement.name().startsWith("lombok."))) {
                keptImports.add(statement.text());
            } else {
                singleImports.put(statement.simpleName(), statement.text());
            }
        }
        this.context = keptImports.toString();
        for (TypeDeclaration type : all(unit.types)) {
            if (!type.isImplicitType() && !new String(type.name).equals("package-info")) {
                addType(type, new String(type.name), 0);
            }
        }
    }

    List<Declaration> declarations() {
        return List.copyOf(declarations);
    }

    String text(String packageName) {
        StringBuilder whole = new StringBuilder(packageName.isEmpty() ? "" : "package " + packageName + ";");
        keptImports.forEach(name -> whole.append("import ").append(name).append(';'));
        return whole.append(text).toString();
    }

    private void addType(TypeDeclaration type, String name, int implied) {
        Kind kind = kindOf(type);
        boolean isInterface = kind == Kind.INTERFACE || kind == Kind.ANNOTATION;
        int modifiers = SignaturePrinter.modifiersIn(type.modifiers)
                | implied
                | (isInterface ? Modifier.ABSTRACT : 0)
                | (kind == Kind.RECORD || kind == Kind.ENUM ? Modifier.FINAL : 0)
                | (kind != Kind.CLASS && name.contains(".") ? Modifier.STATIC : 0);
        String head = SignaturePrinter.of(type, kind == Kind.ANNOTATION ? "@interface" : kind.toString());
        text.append(head).append('{');
        long digest = digest(head + context + (isInterface ? functionalMethod(type) : ""));
        int line = line(type.sourceStart);
        String simpleName = Strings.shared(new String(type.name));
        int lastLine = line(type.declarationSourceEnd);
        declarations.add(new Declaration(kind, name, "", simpleName, modifiers, false, false, line, lastLine, digest));
        Map<ASTNode, String> signatures = SyntaxTrees.signatures(type);
        addFields(type, name, isInterface, signatures);
        for (AbstractMethodDeclaration method : all(type.methods)) {
            if (!method.isClinit()) {
                addMethod(method, name, signatures.getOrDefault(method, ""), isInterface);
            }
        }
        addImplicitMembers(type, name, modifiers, Set.copyOf(signatures.values()));
        for (TypeDeclaration member : all(type.memberTypes)) {
            addType(member, name + "." + new String(member.name), isInterface ? Modifier.PUBLIC | Modifier.STATIC : 0);
        }
        text.append('}');
    }

    /** A lambda implements this method without naming it, so it counts as part of the interface's head. */
    private static String functionalMethod(TypeDeclaration type) {
        List<AbstractMethodDeclaration> open = all(type.methods).stream()
                .filter(method -> !method.isClinit() && !SignaturePrinter.hasBody(method))
                .filter(method ->
                        !OF_OBJECT.contains(nameOf(method) + SyntaxTrees.parameterList(all(method.arguments))))
                .toList();
        return open.size() == 1 ? SignaturePrinter.of(open.get(0)) : String.valueOf(open.isEmpty());
    }

    private void addFields(TypeDeclaration type, String owner, boolean inInterface, Map<ASTNode, String> signatures) {
        boolean constantsOpen = kindOf(type) == Kind.ENUM;
        for (FieldDeclaration field : all(type.fields)) {
            if (field.name == null) {
                continue;
            }
            boolean isConstant = field.getKind() == AbstractVariableDeclaration.ENUM_CONSTANT;
            if (constantsOpen && !isConstant) {
                text.append(';');
                constantsOpen = false;
            }
            int modifiers = isConstant || inInterface ? CONSTANT : SignaturePrinter.modifiersIn(field.modifiers);
            String name = Strings.shared(new String(field.name));
            String head = isConstant
                    ? SignaturePrinter.warnings(field.modifiers, field.annotations) + name + ","
                    : SignaturePrinter.of(field, modifiers, source);
            text.append(head);
            String member = Strings.shared(signatures.getOrDefault(field, name));
            int line = line(field.sourceStart);
            int lastLine = line(field.declarationEnd);
            long digest = digest(owner + " " + head);
            declarations.add(
                    new Declaration(Kind.FIELD, owner, member, name, modifiers, false, false, line, lastLine, digest));
        }
        text.append(constantsOpen ? ";" : "");
    }

    private void addMethod(AbstractMethodDeclaration method, String owner, String signature, boolean inInterface) {
        int modifiers = SignaturePrinter.modifiersIn(method.modifiers);
        if (inInterface && !Modifier.isPrivate(modifiers)) {
            modifiers |= Modifier.PUBLIC | (SignaturePrinter.hasBody(method) ? 0 : Modifier.ABSTRACT);
        }
        String head = SignaturePrinter.of(method);
        text.append(method.isDefaultConstructor() ? "" : head);
        int line = line(method.sourceStart);
        declarations.add(new Declaration(
                method.isConstructor() ? Kind.CONSTRUCTOR : Kind.METHOD,
                owner,
                Strings.shared(signature),
                Strings.shared(nameOf(method)),
                modifiers,
                SyntaxTrees.hasOverride(method),
                method.isDefaultConstructor(),
                line,
                Math.max(line, line(method.bodyEnd + 1)),
                digest(owner + " " + head)));
    }

    private void addImplicitMembers(TypeDeclaration type, String owner, int typeModifiers, Set<String> written) {
        Map<String, Integer> implicit = new LinkedHashMap<>();
        if (kindOf(type) == Kind.ENUM) {
            implicit.put("values()", Modifier.PUBLIC | Modifier.STATIC);
            implicit.put("valueOf(String)", Modifier.PUBLIC | Modifier.STATIC);
        } else if (type.isRecord()) {
            List<RecordComponent> components = all(type.recordComponents);
            implicit.put(
                    Declaration.CONSTRUCTOR_NAME + SyntaxTrees.parameterList(components),
                    typeModifiers & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.PRIVATE));
            for (RecordComponent component : components) {
                implicit.put(new String(component.name), Modifier.PRIVATE | Modifier.FINAL);
                implicit.put(new String(component.name) + "()", Modifier.PUBLIC);
            }
        }
        int line = line(type.sourceStart);
        implicit.keySet().removeAll(written);
        implicit.forEach((member, modifiers) -> {
            String name = member.replaceFirst("\\(.*", "");
            Kind callable = name.equals(Declaration.CONSTRUCTOR_NAME) ? Kind.CONSTRUCTOR : Kind.METHOD;
            Kind kind = name.equals(member) ? Kind.FIELD : callable;
            declarations.add(
                    new Declaration(kind, owner, member, name, modifiers, false, true, line, line, Digest.of(member)));
        });
    }

    /** Covers the imports that give the words their meaning, and keeps those. */
    private long digest(String head) {
        long digest = Digest.of(head);
        int start = 0;
        for (int at = 0; at <= head.length(); at++) {
            if (at == head.length() || !Character.isJavaIdentifierPart(head.charAt(at))) {
                String imported = at > start ? singleImports.get(head.substring(start, at)) : null;
                if (imported != null) {
                    keptImports.add(imported);
                    digest = Digest.join(digest, Digest.of(imported));
                }
                start = at + 1;
            }
        }
        return digest;
    }

    private int line(int position) {
        return SyntaxTrees.line(unit, position);
    }

    private static Kind kindOf(TypeDeclaration type) {
        return switch (TypeDeclaration.kind(type.modifiers)) {
            case TypeDeclaration.INTERFACE_DECL -> Kind.INTERFACE;
            case TypeDeclaration.ENUM_DECL -> Kind.ENUM;
            case TypeDeclaration.ANNOTATION_TYPE_DECL -> Kind.ANNOTATION;
            case TypeDeclaration.RECORD_DECL -> Kind.RECORD;
            default -> Kind.CLASS;
        };
    }
}
