package dev.mergescope.internal.java.ecj;

import java.util.IdentityHashMap;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.Expression;
import org.eclipse.jdt.internal.compiler.ast.FunctionalExpression;
import org.eclipse.jdt.internal.compiler.lookup.MethodBinding;
import org.eclipse.jdt.internal.compiler.lookup.TypeBinding;
import org.jspecify.annotations.Nullable;

/**
 * Takes up where the compiler stops. Once an absent type touches an expression, it says nothing about the code around
 * it, and without libraries that is much of the code.
 */
final class Lookups {
    private final IdentityHashMap<Expression, TypeBinding> types = new IdentityHashMap<>();
    private final IdentityHashMap<ASTNode, MethodBinding> targets = new IdentityHashMap<>();
    private final NameLookup names;
    private final CallLookup calls;
    private final SkippedChecks checks;

    Lookups(Inspection inspection) {
        PossibleProviders providers = new PossibleProviders(inspection);
        this.names = new NameLookup(inspection, this, providers);
        this.calls = new CallLookup(inspection, this, providers);
        this.checks = new SkippedChecks(inspection, this);
    }

    SkippedChecks checks() {
        return checks;
    }

    NameLookup names() {
        return names;
    }

    CallLookup calls() {
        return calls;
    }

    /** Null if it is unknown. */
    @Nullable
    TypeBinding typeOf(Expression expression) {
        if (expression instanceof FunctionalExpression) {
            return null;
        }
        TypeBinding type = types.containsKey(expression) ? types.get(expression) : expression.resolvedType;
        return type != null && AbsentTypes.isType(type) ? type : null;
    }

    void setType(Expression expression, @Nullable TypeBinding type) {
        types.put(expression, type == null || type.leafComponentType().isTypeVariable() ? null : type);
    }

    @Nullable
    MethodBinding targetOf(ASTNode call) {
        return targets.get(call);
    }

    void setTarget(ASTNode call, MethodBinding target) {
        targets.put(call, target);
    }
}
