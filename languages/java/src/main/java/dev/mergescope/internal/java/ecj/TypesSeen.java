package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.all;
import static dev.mergescope.internal.java.ecj.SyntaxTrees.nameOf;

import dev.mergescope.internal.java.source.NameSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.eclipse.jdt.internal.compiler.lookup.CaptureBinding;
import org.eclipse.jdt.internal.compiler.lookup.MethodBinding;
import org.eclipse.jdt.internal.compiler.lookup.ParameterizedTypeBinding;
import org.eclipse.jdt.internal.compiler.lookup.ProblemReferenceBinding;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;
import org.eclipse.jdt.internal.compiler.lookup.SourceTypeBinding;
import org.eclipse.jdt.internal.compiler.lookup.TypeBinding;
import org.eclipse.jdt.internal.compiler.lookup.WildcardBinding;
import org.jspecify.annotations.Nullable;

/** The types whose declarations can decide whether a file compiles: those of its expressions, and what they inherit. */
final class TypesSeen {
    private final Set<TypeBinding> visited = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<MethodBinding> methods = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<ReferenceBinding> types = new ArrayList<>();
    private final Set<String> constants = new HashSet<>();

    void add(@Nullable MethodBinding method) {
        if (method != null && methods.add(method)) {
            add(method.declaringClass);
            add(method.returnType);
            addAll(method.parameters);
            addAll(method.thrownExceptions);
            addAll(method.original().typeVariables);
        }
    }

    void add(@Nullable TypeBinding type) {
        if (type == null || type.isBaseType() || type.isPolyType() || !visited.add(type)) {
            return;
        }
        if (type.isArrayType()) {
            add(type.leafComponentType());
        } else if (type instanceof ParameterizedTypeBinding parameterized) {
            add(parameterized.genericType());
            addAll(parameterized.arguments);
        } else if (type instanceof WildcardBinding wildcard) {
            add(wildcard.bound);
        } else if (type instanceof CaptureBinding capture) {
            add(capture.wildcard);
        } else if (type.isIntersectionType18()) {
            addAll(type.getIntersectingTypes());
        } else if (type instanceof ReferenceBinding reference) {
            addNamed(reference);
        }
    }

    /** For a constant that the file uses only through another one. */
    void addConstant(char[] name) {
        constants.add(new String(name));
    }

    private void addNamed(ReferenceBinding type) {
        if (!type.isTypeVariable()) {
            types.add(type);
        }
        if (type instanceof SourceTypeBinding || type.isTypeVariable()) {
            add(type.superclass());
            addAll(type.superInterfaces());
            addAll(type.typeVariables());
            addAll(type.permittedTypes());
            add(type.enclosingType());
            TypeDeclaration source = SyntaxTrees.declarationOf(type);
            if (source != null && type.isHierarchyInconsistent()) {
                // The compiler cuts a cycle, and so forgets a supertype.
                SyntaxTrees.meaningsOfSupertypes(source).forEach(this::add);
            }
        } else if (type instanceof ProblemReferenceBinding problem) {
            add(problem.closestMatch());
        } else if (type.isMemberType()) {
            add(type.enclosingType());
        }
    }

    private void addAll(TypeBinding @Nullable [] some) {
        all(some).forEach(this::add);
    }

    List<ReferenceBinding> types() {
        return types;
    }

    NameSet names() {
        Set<String> names = new HashSet<>(constants);
        for (ReferenceBinding type : types) {
            if (!type.isValidBinding()) {
                all(type.compoundName).forEach(part -> names.add(new String(part)));
            } else if (!type.isAnonymousType()) {
                names.add(nameOf(type));
            }
        }
        return NameSet.of(names);
    }
}
