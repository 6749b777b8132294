package dev.mergescope.internal.java.ecj;

import dev.mergescope.internal.java.source.Relation;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.internal.compiler.ast.MethodDeclaration;
import org.eclipse.jdt.internal.compiler.lookup.MethodBinding;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;
import org.eclipse.jdt.internal.compiler.lookup.TypeBinding;

/** Links a method to each one that it overrides, however far up. */
final class Overrides {
    private Overrides() {}

    static void follow(MethodDeclaration declaration, Inspection inspection) {
        MethodBinding method = declaration.binding;
        if (method.isStatic() || method.isPrivate()) {
            return;
        }
        List<MethodBinding> overridden = new ArrayList<>();
        for (MethodBinding inherited : Members.methods(method.declaringClass, method.selector)) {
            if (!TypeBinding.equalsEquals(inherited.declaringClass, method.declaringClass)
                    && isInherited(inherited, method.declaringClass)
                    && declaration.scope.environment().methodVerifier().doesMethodOverride(method, inherited)) {
                overridden.add(inherited);
            }
        }
        boolean hasNode = inspection.bindings().idOf(method).isPresent();
        for (MethodBinding inherited : overridden) {
            inspection.typesSeen().add(inherited);
            inspection.link(hasNode ? Relation.OVERRIDES : Relation.USES, inherited, declaration.sourceStart);
        }
    }

    private static boolean isInherited(MethodBinding method, ReferenceBinding heir) {
        boolean samePackage = method.declaringClass.getPackage().equals(heir.getPackage());
        return !method.isStatic() && !method.isPrivate() && (samePackage || !method.isDefault());
    }
}
