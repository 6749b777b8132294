package dev.mergescope.internal.java.ecj;

import dev.mergescope.internal.java.source.Problem.Kind;
import java.util.Set;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.Expression;
import org.eclipse.jdt.internal.compiler.lookup.ClassScope;
import org.eclipse.jdt.internal.compiler.lookup.MethodScope;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;
import org.eclipse.jdt.internal.compiler.lookup.Scope;
import org.eclipse.jdt.internal.compiler.lookup.TypeBinding;
import org.jspecify.annotations.Nullable;

/** Checks that the compiler leaves out near an absent type, or makes only while it writes class files. */
final class SkippedChecks {
    private final Inspection inspection;
    private final Lookups lookups;

    SkippedChecks(Inspection inspection, Lookups lookups) {
        this.inspection = inspection;
        this.lookups = lookups;
    }

    void conversion(@Nullable Expression value, @Nullable TypeBinding target, @Nullable Scope scope) {
        if (!inspection.wantsProblems() || value == null || target == null || scope == null) {
            return;
        }
        TypeBinding type = lookups.typeOf(value);
        boolean unchecked =
                value.resolvedType == null || Absence.isMurky(target) || Absence.isMurky(value.resolvedType);
        if (type != null && unchecked && !Absence.mayConvert(type, target, scope)) {
            String message = "Type mismatch: cannot convert from " + new String(type.shortReadableName()) + " to "
                    + new String(target.shortReadableName());
            inspection.report(Kind.OTHER, "", message, Set::of, value.sourceStart, message);
        }
    }

    /** An inner class can be created only where an instance of its outer class is at hand. */
    void enclosingInstance(@Nullable TypeBinding created, ASTNode site, Scope scope) {
        if (!inspection.wantsProblems()
                || created == null
                || !created.isValidBinding()
                || !(created.erasure() instanceof ReferenceBinding inner)
                || !inner.isMemberType()
                || inner.isStatic()) {
            return;
        }
        TypeBinding outer = inner.enclosingType().erasure();
        for (ReferenceBinding type = scope.enclosingSourceType(); type != null; type = type.enclosingType()) {
            if (Absence.hierarchy(type).contains(outer) && !isStaticBetween(scope, type)) {
                return;
            }
        }
        String message = "No enclosing instance of type " + new String(outer.sourceName()) + " is accessible";
        inspection.report(Kind.OTHER, new String(inner.sourceName()), message, Set::of, site.sourceStart, message);
    }

    private static boolean isStaticBetween(Scope inner, ReferenceBinding outer) {
        for (Scope scope = inner; scope != null; scope = scope.parent) {
            if (scope instanceof ClassScope type && type.referenceContext.binding.equals(outer)) {
                return false;
            }
            if ((scope instanceof MethodScope method && method.isStatic)
                    || (scope instanceof ClassScope type && type.referenceContext.binding.isStatic())) {
                return true;
            }
        }
        return false;
    }
}
