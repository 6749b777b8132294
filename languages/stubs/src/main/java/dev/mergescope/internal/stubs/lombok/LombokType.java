package dev.mergescope.internal.stubs.lombok;

import static dev.mergescope.internal.stubs.lombok.LombokSource.all;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.ast.AbstractMethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.FieldDeclaration;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.eclipse.jdt.internal.compiler.ast.TypeParameter;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants;
import org.jspecify.annotations.Nullable;

/**
 * A type as Lombok sees it.
 *
 * @param around the type itself and those that enclose it, the innermost first
 */
record LombokType(LombokSource source, TypeDeclaration node, List<TypeDeclaration> around) {
    LombokConfig config() {
        return source.config();
    }

    String name() {
        return new String(node.name);
    }

    /** With its type variables, as {@code Box<T>}. */
    String self() {
        return name() + arguments(node.typeParameters);
    }

    static String arguments(TypeParameter @Nullable [] variables) {
        return angled(all(variables).stream().map(variable -> new String(variable.name)));
    }

    static String parameters(TypeParameter @Nullable [] variables) {
        return angled(all(variables).stream().map(TypeParameter::toString));
    }

    static String angled(Stream<String> parts) {
        return parts.collect(Collectors.joining(",", "<", ">")).replace("<>", "");
    }

    Optional<LombokAnnotation> find(String annotation) {
        return source.find(node.annotations, annotation);
    }

    boolean has(String annotation) {
        return find(annotation).isPresent();
    }

    boolean is(int modifier) {
        return (node.modifiers & modifier) != 0;
    }

    boolean isEnum() {
        return is(ClassFileConstants.AccEnum);
    }

    boolean isUtility() {
        return has("experimental.UtilityClass");
    }

    boolean isFinal() {
        return is(ClassFileConstants.AccFinal) || isUtility() || (has("Value") && !has("experimental.NonFinal"));
    }

    /** Without enum constants, and without the names that start with a dollar sign, which Lombok leaves alone. */
    List<LombokField> fields() {
        List<LombokField> fields = new ArrayList<>();
        all(node.recordComponents).forEach(component -> fields.add(new LombokField(this, component)));
        for (FieldDeclaration field : all(node.fields)) {
            if (field.name != null && field.type != null && field.name[0] != '$') {
                fields.add(new LombokField(this, field));
            }
        }
        return fields;
    }

    /** The methods and constructors that are written, and that keep Lombok from adding their like. */
    Stream<AbstractMethodDeclaration> methods() {
        return all(node.methods).stream()
                .filter(method -> !method.isClinit() && !method.isDefaultConstructor())
                .filter(method -> !source.has(method.annotations, "experimental.Tolerate"));
    }

    boolean hasMethod(String name, int arity) {
        return methods()
                .filter(method -> !method.isConstructor() && new String(method.selector).equalsIgnoreCase(name))
                .map(method -> all(method.arguments))
                .anyMatch(written ->
                        (!written.isEmpty() && written.get(written.size() - 1).isVarArgs())
                                ? arity >= written.size() - 1
                                : arity == written.size());
    }

    boolean hasConstructor() {
        return methods().anyMatch(AbstractMethodDeclaration::isConstructor);
    }

    Optional<LombokType> memberType(String name) {
        return all(node.memberTypes).stream()
                .filter(member -> new String(member.name).equals(name))
                .map(member -> new LombokType(source, member, around))
                .findFirst();
    }

    /** At the start of the body; in an enum, after the constants. */
    void add(String members) {
        if (!isEnum() && source.charAt(node.bodyStart - 1) == '{') {
            source.insert(node.bodyStart, members);
        } else if (source.charAt(node.bodyEnd) == '}' || source.charAt(node.bodyEnd + 1) == '}') {
            source.insert(node.bodyEnd + (source.charAt(node.bodyEnd) == '}' ? 0 : 1), ";" + members);
        } else {
            source.markIncomplete();
        }
    }
}
