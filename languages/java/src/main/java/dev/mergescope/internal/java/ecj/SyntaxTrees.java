package dev.mergescope.internal.java.ecj;

import dev.mergescope.internal.java.source.Declaration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.eclipse.jdt.core.compiler.CharOperation;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.AbstractMethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.AbstractVariableDeclaration;
import org.eclipse.jdt.internal.compiler.ast.CompilationUnitDeclaration;
import org.eclipse.jdt.internal.compiler.ast.FieldDeclaration;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.eclipse.jdt.internal.compiler.ast.TypeReference;
import org.eclipse.jdt.internal.compiler.lookup.SourceTypeBinding;
import org.eclipse.jdt.internal.compiler.lookup.TypeBinding;
import org.eclipse.jdt.internal.compiler.util.Util;
import org.jspecify.annotations.Nullable;

/** Reads names and places off the syntax tree. */
final class SyntaxTrees {
    private SyntaxTrees() {}

    /** The tree has null for an empty list. */
    static <T> List<T> all(T @Nullable [] nodes) {
        return nodes == null ? List.of() : Arrays.asList(nodes);
    }

    static String dotted(char[][] tokens) {
        return CharOperation.toString(tokens);
    }

    static int line(CompilationUnitDeclaration unit, int position) {
        int[] lineEnds = unit.compilationResult.getLineSeparatorPositions();
        return Util.getLineNumber(position, lineEnds, 0, lineEnds.length - 1);
    }

    /** How ids call a type's methods and fields. Parameter types go by their simple names, which survive a move. */
    static Map<ASTNode, String> signatures(TypeDeclaration type) {
        Map<ASTNode, String> signatures = new HashMap<>();
        Map<String, Integer> counts = new HashMap<>();
        for (FieldDeclaration field : all(type.fields)) {
            if (field.name != null) {
                signatures.put(field, numbered(new String(field.name), counts));
            }
        }
        for (AbstractMethodDeclaration method : all(type.methods)) {
            if (!method.isClinit()) {
                signatures.put(method, numbered(nameOf(method) + parameterList(parameters(method, type)), counts));
            }
        }
        return signatures;
    }

    static String nameOf(TypeBinding type) {
        return new String(type.sourceName());
    }

    static boolean hasOverride(AbstractMethodDeclaration method) {
        return all(method.annotations).stream()
                .anyMatch(annotation -> new String(annotation.type.getLastToken()).equals("Override"));
    }

    /** Null unless the type is declared in source text. */
    static @Nullable TypeDeclaration declarationOf(@Nullable TypeBinding type) {
        return type instanceof SourceTypeBinding source && source.scope != null ? source.scope.referenceContext : null;
    }

    static String nameOf(AbstractMethodDeclaration method) {
        return method.isConstructor() ? Declaration.CONSTRUCTOR_NAME : new String(method.selector);
    }

    static List<? extends AbstractVariableDeclaration> parameters(
            AbstractMethodDeclaration method, TypeDeclaration type) {
        return method.isCompactConstructor() ? all(type.recordComponents) : all(method.arguments);
    }

    static String parameterList(List<? extends AbstractVariableDeclaration> parameters) {
        StringJoiner list = new StringJoiner(",", "(", ")");
        for (AbstractVariableDeclaration parameter : parameters) {
            list.add(new String(parameter.type.getLastToken()) + "[]".repeat(parameter.type.dimensions()));
        }
        return list.toString();
    }

    private static String numbered(String signature, Map<String, Integer> counts) {
        int count = counts.merge(signature, 1, Integer::sum);
        return count == 1 ? signature : signature + "~" + count;
    }

    /** The names after {@code extends} and {@code implements}. */
    static Stream<TypeReference> supertypes(TypeDeclaration type) {
        return Stream.concat(Stream.ofNullable(type.superclass), all(type.superInterfaces).stream());
    }

    /** What those names mean, also the one that has lost its type because the compiler cut a cycle there. */
    static Stream<TypeBinding> meaningsOfSupertypes(TypeDeclaration type) {
        return supertypes(type)
                .map(name -> name.resolvedType != null
                        ? name.resolvedType
                        : type.scope.getType(name.getTypeName(), name.getTypeName().length));
    }
}
