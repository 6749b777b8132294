package dev.mergescope.internal.java.ecj;

import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jdt.core.compiler.CategorizedProblem;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.Expression;
import org.eclipse.jdt.internal.compiler.ast.FunctionalExpression;
import org.eclipse.jdt.internal.compiler.ast.TypeReference;
import org.eclipse.jdt.internal.compiler.lookup.MethodBinding;
import org.eclipse.jdt.internal.compiler.lookup.TypeBinding;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the types of one file's expressions, beyond what the compiler tells. Once an absent type touches an
 * expression, it says nothing about the code around it, and without libraries that is much of the code.
 */
final class ExpressionTypes {
    /** The methods and constructors that calls lead to, where the compiler has not told. */
    final IdentityHashMap<ASTNode, MethodBinding> targets = new IdentityHashMap<>();

    /** Code whose type is unknown, or known only in part. */
    final Positions partlyTyped = new Positions();

    /** Constants and inferred variables that rest on something absent. */
    final Positions unknownValues = new Positions();

    /** The case labels of switches on an unknown type. */
    final Positions openLabels = new Positions();

    private final IdentityHashMap<Expression, TypeBinding> recovered = new IdentityHashMap<>();
    private final Map<Integer, TypeReference> absentByEnd = new HashMap<>();

    /** Places in the file's text. */
    static final class Positions {
        private final BitSet marked = new BitSet();

        void mark(int start, int end) {
            marked.set(Math.max(0, start), Math.max(Math.max(0, start), end + 1));
        }

        void mark(int position) {
            marked.set(Math.max(0, position));
        }

        boolean touch(int start, int end) {
            int next = marked.nextSetBit(Math.max(0, start));
            return next >= 0 && next <= end;
        }
    }

    /** Null if it is unknown. */
    @Nullable
    TypeBinding of(Expression expression) {
        TypeBinding type = recovered.containsKey(expression) ? recovered.get(expression) : expression.resolvedType;
        return type != null && !(expression instanceof FunctionalExpression) && AbsentTypes.isType(type) ? type : null;
    }

    void recover(Expression expression, @Nullable TypeBinding type) {
        recovered.put(expression, type == null || type.leafComponentType().isTypeVariable() ? null : type);
    }

    void markPartlyTyped(ASTNode node) {
        partlyTyped.mark(node.sourceStart, node.sourceEnd);
    }

    void markAbsent(TypeReference name) {
        absentByEnd.put(name.sourceEnd, name);
    }

    /** The absent type whose name, or whose annotation, is all that the error is at. */
    Optional<String> absentAt(CategorizedProblem error) {
        return Optional.ofNullable(absentByEnd.get(error.getSourceEnd()))
                .filter(name -> error.getSourceStart() >= name.sourceStart - "@".length())
                .map(name -> new String(name.getLastToken()));
    }
}
