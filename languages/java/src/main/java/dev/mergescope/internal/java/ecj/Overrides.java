package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.nameOf;

import dev.mergescope.internal.java.source.Problem.Kind;
import dev.mergescope.internal.java.source.Problem.PossibleProvider;
import dev.mergescope.internal.java.source.Relation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.jdt.internal.compiler.ast.MethodDeclaration;
import org.eclipse.jdt.internal.compiler.lookup.MethodBinding;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;
import org.eclipse.jdt.internal.compiler.lookup.Scope;
import org.eclipse.jdt.internal.compiler.lookup.TagBits;
import org.eclipse.jdt.internal.compiler.lookup.TypeBinding;
import org.jspecify.annotations.Nullable;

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
        if (inspection.wantsProblems) {
            check(declaration, overridden, inspection);
        }
        boolean hasNode = inspection.bindings.idOf(method).isPresent();
        for (MethodBinding inherited : overridden) {
            inspection.typesSeen.add(inherited);
            inspection.link(hasNode ? Relation.OVERRIDES : Relation.USES, inherited, declaration.sourceStart);
        }
    }

    /** The compiler says nothing, or nothing sure, about an override whose signature or class has an absent type. */
    private static void check(MethodDeclaration declaration, List<MethodBinding> overridden, Inspection inspection) {
        MethodBinding method = declaration.binding;
        String name = new String(method.selector);
        for (MethodBinding inherited : overridden) {
            if ((hasAbsentType(method) || hasAbsentType(inherited) || AbsentTypes.isPartlyKnown(method.declaringClass))
                    && !mayReturn(method.returnType, inherited.returnType, declaration.scope)) {
                String message =
                        "The return type is incompatible with " + nameOf(inherited.declaringClass) + "." + name;
                inspection.reportCertain(name, declaration.sourceStart, message);
            }
        }
        if (SyntaxTrees.hasOverride(declaration)
                && hasAbsentType(method)
                && !method.declaringClass.isRecord()
                && !mayOverride(method)) {
            String message = "The method " + name + " must override or implement a supertype method";
            String detail = new String(method.shortReadableName());
            Supplier<Set<PossibleProvider>> providers =
                    () -> inspection.providers.ofMember(name, method.declaringClass);
            inspection.report(Kind.OVERRIDE, name, detail, providers, declaration.sourceStart, message);
        }
    }

    private static boolean hasAbsentType(MethodBinding method) {
        return (method.tagBits & TagBits.HasMissingType) != 0;
    }

    private static boolean mayReturn(@Nullable TypeBinding own, @Nullable TypeBinding inherited, Scope scope) {
        if (own == null || inherited == null) {
            return true;
        }
        if (own.isBaseType() || inherited.isBaseType()) {
            return own.id == inherited.id;
        }
        return AbsentTypes.isVariable(inherited.leafComponentType()) || AbsentTypes.mayConvert(own, inherited, scope);
    }

    /** By the simple names of the parameter types alone. */
    private static boolean mayOverride(MethodBinding method) {
        return Members.methods(method.declaringClass, method.selector).stream()
                .filter(other -> !TypeBinding.equalsEquals(other.declaringClass, method.declaringClass))
                .filter(other -> other.parameters.length == method.parameters.length)
                .anyMatch(other -> IntStream.range(0, other.parameters.length)
                        .allMatch(index -> AbsentTypes.isVariable(other.parameters[index].leafComponentType())
                                || Arrays.equals(
                                        other.parameters[index].erasure().sourceName(),
                                        method.parameters[index].erasure().sourceName())));
    }

    private static boolean isInherited(MethodBinding method, ReferenceBinding heir) {
        boolean samePackage = method.declaringClass.getPackage().equals(heir.getPackage());
        return !method.isStatic() && !method.isPrivate() && (samePackage || !method.isDefault());
    }
}
