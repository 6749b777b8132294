package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.all;

import java.util.List;
import org.eclipse.jdt.internal.compiler.ast.Expression;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;
import org.eclipse.jdt.internal.compiler.lookup.SourceTypeBinding;
import org.eclipse.jdt.internal.compiler.lookup.TypeBinding;
import org.eclipse.jdt.internal.compiler.lookup.TypeConstants;
import org.jspecify.annotations.Nullable;

/**
 * Notes the types that can give a file an error although none of its code leads to them. They change no edge, so only
 * a search for problems has to see them.
 */
record IndirectDependencies(Inspection inspection) {

    /** An inapplicable overload becomes applicable if its parameter type turns into a functional interface. */
    void ofCall(@Nullable TypeBinding owner, char[] name, Expression @Nullable [] arguments) {
        if (inspection.wantsProblems && all(arguments).stream().anyMatch(Expression::isFunctionalType)) {
            addMethods(owner, name);
        }
    }

    void ofResource(@Nullable TypeBinding resource) {
        if (inspection.wantsProblems) {
            addMethods(resource, TypeConstants.CLOSE);
        }
    }

    /** A repeated annotation may stand only where its container may. */
    void ofAnnotation(@Nullable TypeBinding annotation) {
        if (inspection.wantsProblems && annotation instanceof SourceTypeBinding source && source.isAnnotationType()) {
            source.getAnnotationTagBits();
            inspection.typesSeen.add(source.containerAnnotationType());
        }
    }

    /** Methods that a type inherits from two sides have to agree in their results and exceptions. */
    void ofType(TypeDeclaration type) {
        int supertypes = all(type.superInterfaces).size() + (type.superclass == null ? 0 : 1);
        if (!inspection.wantsProblems || type.binding == null || supertypes < 2) {
            return;
        }
        List<ReferenceBinding> ancestors = AbsentTypes.hierarchy(type.binding).stream()
                .skip(1)
                .filter(ReferenceBinding::isValidBinding)
                .toList();
        for (ReferenceBinding owner : ancestors) {
            if (owner instanceof SourceTypeBinding) {
                all(owner.methods()).stream()
                        .filter(method -> !method.isConstructor()
                                && ancestors.stream()
                                        .anyMatch(other ->
                                                !other.equals(owner) && other.getMethods(method.selector).length > 0))
                        .forEach(inspection.typesSeen::add);
            }
        }
    }

    private void addMethods(@Nullable TypeBinding owner, char[] name) {
        if (owner instanceof ReferenceBinding type && type.isValidBinding()) {
            Members.methods(type, name).forEach(inspection.typesSeen::add);
        }
    }
}
