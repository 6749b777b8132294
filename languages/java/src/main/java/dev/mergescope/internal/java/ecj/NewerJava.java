package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.all;
import static dev.mergescope.internal.java.source.RunningJdk.RUNNING;

import dev.mergescope.internal.java.source.Problem;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.CaseStatement;
import org.eclipse.jdt.internal.compiler.ast.ConstructorDeclaration;
import org.eclipse.jdt.internal.compiler.ast.ExplicitConstructorCall;
import org.eclipse.jdt.internal.compiler.ast.Expression;
import org.eclipse.jdt.internal.compiler.ast.InstanceOfExpression;
import org.eclipse.jdt.internal.compiler.ast.QualifiedNameReference;
import org.eclipse.jdt.internal.compiler.lookup.BlockScope;
import org.eclipse.jdt.internal.compiler.lookup.TypeBinding;
import org.eclipse.jdt.internal.compiler.lookup.TypeIds;

/**
 * Reports what only a later Java than the running one allows. The compiler reads the newest, so two edits could add up
 * to such code unnoticed. A side that has it in the file already has the same problem, which then does not count.
 */
record NewerJava(Inspection inspection) {

    void check(InstanceOfExpression test) {
        TypeBinding value = test.expression.resolvedType;
        TypeBinding pattern = test.type == null ? null : test.type.resolvedType;
        if (inspection.wantsProblems
                && test.pattern != null
                && value != null
                && pattern != null
                && !AbsentTypes.isPartlyKnown(value)
                && value.id != TypeIds.T_JavaLangObject
                && value.isSubtypeOf(pattern, false)) {
            report("A pattern that always matches", 21, test);
        }
    }

    void check(CaseStatement labels) {
        for (Expression label : all(labels.constantExpressions)) {
            if (label instanceof QualifiedNameReference && label.resolvedType != null && label.resolvedType.isEnum()) {
                report("A qualified enum constant as a case label", 21, label);
            }
        }
    }

    void check(ExplicitConstructorCall call, BlockScope scope) {
        if (scope.methodScope().referenceContext instanceof ConstructorDeclaration constructor
                && all(constructor.statements).indexOf(call) > 0) {
            report("A statement before this(...) or super(...)", 25, call);
        }
    }

    private void report(String feature, int since, ASTNode site) {
        if (RUNNING < since) {
            String message = feature + " needs Java " + since;
            inspection.reportCertain(Problem.nameOfFeatureOf(since), site.sourceStart, message);
        }
    }
}
