package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.all;

import org.eclipse.jdt.internal.compiler.ast.Argument;
import org.eclipse.jdt.internal.compiler.ast.Expression;
import org.eclipse.jdt.internal.compiler.ast.LambdaExpression;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants;
import org.eclipse.jdt.internal.compiler.lookup.Binding;
import org.eclipse.jdt.internal.compiler.lookup.BlockScope;
import org.eclipse.jdt.internal.compiler.lookup.MethodBinding;
import org.eclipse.jdt.internal.compiler.lookup.MethodScope;
import org.eclipse.jdt.internal.compiler.lookup.TypeBinding;
import org.eclipse.jdt.internal.compiler.lookup.TypeConstants;

/** The compiler skips a lambda that is passed to an absent method, as in every {@code assertThrows}. */
final class SkippedLambdas {
    /** Like Lombok's, this type takes anything, and nothing is said about its members. */
    private static final char[][] UNKNOWN = {"val".toCharArray()};

    private SkippedLambdas() {}

    static boolean wasSkipped(LambdaExpression lambda) {
        return lambda.enclosingScope != null && (lambda.binding == null || !lambda.binding.isValidBinding());
    }

    /** Resolves the body, with parameters of an unknown type unless they declare one. */
    static void resolve(LambdaExpression lambda) {
        BlockScope around = lambda.enclosingScope;
        MethodScope method = around.methodScope();
        lambda.scope = new MethodScope(around, lambda, method.isStatic, method.lastVisibleFieldID);
        lambda.binding = new MethodBinding(
                ClassFileConstants.AccPrivate | ClassFileConstants.AccSynthetic,
                TypeConstants.ANONYMOUS_METHOD,
                TypeBinding.VOID,
                Binding.NO_PARAMETERS,
                Binding.NO_EXCEPTIONS,
                around.enclosingSourceType());
        lambda.descriptor = null;
        for (Argument parameter : all(lambda.arguments)) {
            TypeBinding declared = parameter.type == null ? null : parameter.type.resolvedType;
            boolean known = declared != null && declared.isValidBinding();
            parameter.bind(
                    lambda.scope, known ? declared : around.environment().createMissingType(null, UNKNOWN), false);
        }
        if (lambda.body instanceof Expression expression && expression.isTrulyExpression()) {
            expression.resolveType(lambda.scope);
        } else {
            lambda.body.resolve(lambda.scope);
        }
    }
}
