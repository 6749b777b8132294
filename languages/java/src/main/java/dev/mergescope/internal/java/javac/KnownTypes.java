package dev.mergescope.internal.java.javac;

import dev.mergescope.internal.kind.Closure;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.UnionType;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Tells the types that javac knows in full, with their arguments and supertypes, from those that rest on an absent one. */
final class KnownTypes {
    private final Set<String> vague;
    private final Set<String> partlyKnownCalls = new HashSet<>();
    private final Map<Element, Boolean> classes = new HashMap<>();
    private final IdentityHashMap<TypeMirror, Boolean> variables = new IdentityHashMap<>();

    /** {@code vague} has the qualified names of top-level types that must not count as known. */
    KnownTypes(Set<String> vague) {
        this.vague = vague;
    }

    /** Notes the methods and constructors in a class that have an unknown type in their signature. */
    void noteMembersOf(Element type) {
        for (Element member : type.getEnclosedElements()) {
            if (member instanceof TypeElement) {
                noteMembersOf(member);
            } else if (member instanceof ExecutableElement && !has(member.asType())) {
                partlyKnownCalls.addAll(
                        member.getKind() == ElementKind.CONSTRUCTOR
                                ? List.of("new " + type.getSimpleName(), "this", "super")
                                : List.of(member.getSimpleName().toString()));
            }
        }
    }

    /** Whether all overloads of a method, or of "new Type", are known. One that is not may be the one that is meant. */
    boolean hasOverloadsOf(String name) {
        return !partlyKnownCalls.contains(name);
    }

    /** With the inherited ones. javac takes a method with an absent type for implemented by any of its name. */
    boolean hasAbstractMethodsOf(TypeElement type) {
        return Closure.of(List.of(type), KnownTypes::supertypesOf).stream()
                .flatMap(owner -> ElementFilter.methodsIn(owner.getEnclosedElements()).stream())
                .allMatch(method -> !method.getModifiers().contains(Modifier.ABSTRACT) || has(method.asType()));
    }

    private static Stream<TypeElement> supertypesOf(TypeElement type) {
        return Stream.concat(Stream.of(type.getSuperclass()), type.getInterfaces().stream())
                .filter(supertype -> supertype.getKind() == TypeKind.DECLARED)
                .map(supertype -> (TypeElement) ((DeclaredType) supertype).asElement());
    }

    boolean has(@Nullable TypeMirror type) {
        return type == null || hasParts(type);
    }

    private boolean hasParts(TypeMirror type) {
        return switch (type.getKind()) {
            case ERROR -> false;
            case ARRAY -> has(((ArrayType) type).getComponentType());
            case DECLARED ->
                hasClass((TypeElement) ((DeclaredType) type).asElement())
                        && hasAll(((DeclaredType) type).getTypeArguments());
            case WILDCARD -> has(((WildcardType) type).getExtendsBound()) && has(((WildcardType) type).getSuperBound());
            case INTERSECTION -> hasAll(((IntersectionType) type).getBounds());
            case UNION -> hasAll(((UnionType) type).getAlternatives());
            case TYPEVAR -> hasVariable((TypeVariable) type);
            case EXECUTABLE ->
                has(((ExecutableType) type).getReturnType())
                        && hasAll(((ExecutableType) type).getParameterTypes())
                        && hasAll(((ExecutableType) type).getThrownTypes());
            default -> true;
        };
    }

    private boolean hasAll(List<? extends TypeMirror> types) {
        return types.stream().allMatch(this::has);
    }

    /** A bound may name its own variable. */
    private boolean hasVariable(TypeVariable variable) {
        if (variables.putIfAbsent(variable, true) == null) {
            variables.put(variable, has(variable.getUpperBound()));
        }
        return variables.getOrDefault(variable, false);
    }

    /** A supertype's argument may name the class itself. */
    private boolean hasClass(TypeElement type) {
        if (classes.putIfAbsent(type, true) == null) {
            boolean isVague = Stream.iterate(
                            (Element) type, TypeElement.class::isInstance, Element::getEnclosingElement)
                    .anyMatch(around -> vague.contains(
                            ((TypeElement) around).getQualifiedName().toString()));
            classes.put(type, !isVague && has(type.getSuperclass()) && hasAll(type.getInterfaces()));
        }
        return classes.getOrDefault(type, false);
    }
}
