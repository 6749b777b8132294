package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.all;

import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.AbstractMethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.AbstractVariableDeclaration;
import org.eclipse.jdt.internal.compiler.ast.Annotation;
import org.eclipse.jdt.internal.compiler.ast.AnnotationMethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.CastExpression;
import org.eclipse.jdt.internal.compiler.ast.Expression;
import org.eclipse.jdt.internal.compiler.ast.FieldDeclaration;
import org.eclipse.jdt.internal.compiler.ast.Literal;
import org.eclipse.jdt.internal.compiler.ast.MethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.NameReference;
import org.eclipse.jdt.internal.compiler.ast.OperatorExpression;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants;
import org.eclipse.jdt.internal.compiler.lookup.ExtraCompilerModifiers;
import org.jspecify.annotations.Nullable;

/** Writes what other files can see of a declaration as source text. */
final class SignaturePrinter {
    private static final int VISIBLE_MODIFIERS = Modifier.PUBLIC
            | Modifier.PROTECTED
            | Modifier.PRIVATE
            | Modifier.STATIC
            | Modifier.FINAL
            | Modifier.ABSTRACT;
    private static final Set<String> CONSTANT_TYPES =
            Set.of("String", "boolean", "byte", "char", "short", "int", "long", "float", "double");

    private SignaturePrinter() {}

    static int modifiersIn(int flags) {
        return flags & VISIBLE_MODIFIERS;
    }

    static boolean isDefault(AbstractMethodDeclaration method) {
        return (method.modifiers & ExtraCompilerModifiers.AccDefaultMethod) != 0;
    }

    static boolean hasBody(AbstractMethodDeclaration method) {
        return (method.modifiers & ExtraCompilerModifiers.AccSemicolonBody) == 0;
    }

    static String of(TypeDeclaration type, String keyword) {
        boolean isAnnotation = keyword.equals("@interface");
        return (isAnnotation ? list("", all(type.annotations), " ") + " " : warnings(type.modifiers, type.annotations))
                + modifiers(type.modifiers)
                + ((type.modifiers & ExtraCompilerModifiers.AccSealed) != 0 ? "sealed " : "")
                + ((type.modifiers & ExtraCompilerModifiers.AccNonSealed) != 0 ? "non-sealed " : "")
                + keyword + " " + new String(type.name)
                + typeParameters(all(type.typeParameters))
                + (type.isRecord() ? parameters(all(type.recordComponents)) : "")
                + (type.superclass == null || type.isRecord() ? "" : " extends " + type.superclass)
                + list(keyword.equals("interface") ? " extends " : " implements ", all(type.superInterfaces), ",")
                + list(" permits ", all(type.permittedTypes), ",");
    }

    static String of(AbstractMethodDeclaration method) {
        String body = hasBody(method) ? "{}" : ";";
        return warnings(method.modifiers, method.annotations)
                + modifiers(method.modifiers)
                + (isDefault(method) ? "default " : "")
                + typeParameters(all(method.typeParameters()))
                + (method instanceof MethodDeclaration plain ? plain.returnType + " " : "")
                + new String(method.selector)
                + (method.isCompactConstructor() ? "" : parameters(all(method.arguments)))
                + list(" throws ", all(method.thrownExceptions), ",")
                + (method instanceof AnnotationMethodDeclaration member && member.defaultValue != null
                        ? " default 0;"
                        : body);
    }

    /** A constant keeps its value, since case labels and annotations in other files depend on it. */
    static String of(FieldDeclaration field, int modifiers, char[] source) {
        Expression value = field.initialization;
        boolean constant = Modifier.isFinal(modifiers) && mayBeConstant(field);
        return warnings(field.modifiers, field.annotations) + modifiers(field.modifiers) + field.type + " "
                + new String(field.name)
                + (constant
                        ? "=" + new String(source, value.sourceStart, field.declarationEnd - value.sourceStart)
                        : "")
                + "\n;";
    }

    static boolean mayBeConstant(FieldDeclaration field) {
        Expression value = field.initialization;
        return field.type.dimensions() == 0
                && CONSTANT_TYPES.contains(new String(field.type.getLastToken()))
                && (value instanceof Literal
                        || value instanceof NameReference
                        || value instanceof OperatorExpression
                        || value instanceof CastExpression);
    }

    /** What decides on warnings in other files, and so on errors under {@code -Werror}. A comment can deprecate too. */
    static String warnings(int flags, Annotation @Nullable [] annotations) {
        String deprecation = (flags & ClassFileConstants.AccDeprecated) == 0 ? "" : "@java.lang.Deprecated ";
        String varargs = "";
        for (Annotation annotation : all(annotations)) {
            String name = new String(annotation.type.getLastToken());
            if (name.equals("Deprecated")) {
                deprecation = "@java.lang.Deprecated"
                        + (annotation.toString().contains("forRemoval = true") ? "(forRemoval=true) " : " ");
            } else if (name.equals("SafeVarargs")) {
                varargs = "@java.lang.SafeVarargs ";
            }
        }
        return deprecation + varargs;
    }

    private static String modifiers(int flags) {
        return modifiersIn(flags) == 0 ? "" : Modifier.toString(modifiersIn(flags)) + " ";
    }

    private static String typeParameters(List<? extends ASTNode> parameters) {
        return parameters.isEmpty() ? "" : list("<", parameters, ",") + ">";
    }

    /** Only a record's components have names that count. */
    private static String parameters(List<? extends AbstractVariableDeclaration> parameters) {
        StringJoiner list = new StringJoiner(",", "(", ")");
        int index = 0;
        for (AbstractVariableDeclaration parameter : parameters) {
            boolean named = parameter.getKind() == AbstractVariableDeclaration.RECORD_COMPONENT;
            list.add(parameter.type + " " + (named ? new String(parameter.name) : "$" + index++));
        }
        return list.toString();
    }

    private static String list(String prefix, List<? extends ASTNode> nodes, String separator) {
        StringJoiner list = new StringJoiner(separator, prefix, "").setEmptyValue("");
        nodes.forEach(node -> list.add(node.toString()));
        return list.toString();
    }
}
