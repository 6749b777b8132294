package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.all;

import dev.mergescope.internal.java.source.Relation;
import org.eclipse.jdt.internal.compiler.ast.AbstractMethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.AllocationExpression;
import org.eclipse.jdt.internal.compiler.ast.Assignment;
import org.eclipse.jdt.internal.compiler.ast.CaseStatement;
import org.eclipse.jdt.internal.compiler.ast.ExplicitConstructorCall;
import org.eclipse.jdt.internal.compiler.ast.Expression;
import org.eclipse.jdt.internal.compiler.ast.FieldDeclaration;
import org.eclipse.jdt.internal.compiler.ast.FieldReference;
import org.eclipse.jdt.internal.compiler.ast.IfStatement;
import org.eclipse.jdt.internal.compiler.ast.InstanceOfExpression;
import org.eclipse.jdt.internal.compiler.ast.LambdaExpression;
import org.eclipse.jdt.internal.compiler.ast.LocalDeclaration;
import org.eclipse.jdt.internal.compiler.ast.MemberValuePair;
import org.eclipse.jdt.internal.compiler.ast.MessageSend;
import org.eclipse.jdt.internal.compiler.ast.NameReference;
import org.eclipse.jdt.internal.compiler.ast.QualifiedAllocationExpression;
import org.eclipse.jdt.internal.compiler.ast.QualifiedNameReference;
import org.eclipse.jdt.internal.compiler.ast.ReferenceExpression;
import org.eclipse.jdt.internal.compiler.ast.ReturnStatement;
import org.eclipse.jdt.internal.compiler.ast.SingleNameReference;
import org.eclipse.jdt.internal.compiler.ast.Statement;
import org.eclipse.jdt.internal.compiler.ast.SwitchExpression;
import org.eclipse.jdt.internal.compiler.ast.SwitchStatement;
import org.eclipse.jdt.internal.compiler.ast.TryStatement;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.eclipse.jdt.internal.compiler.ast.TypeReference;
import org.eclipse.jdt.internal.compiler.lookup.BlockScope;
import org.eclipse.jdt.internal.compiler.lookup.MethodBinding;
import org.eclipse.jdt.internal.compiler.lookup.MethodScope;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;
import org.eclipse.jdt.internal.compiler.lookup.Scope;
import org.eclipse.jdt.internal.compiler.lookup.TypeBinding;
import org.eclipse.jdt.internal.compiler.lookup.TypeConstants;
import org.jspecify.annotations.Nullable;

/** Walks a resolved file, inner expressions first, and makes the edges of its code. Unresolved parts have no scope. */
final class ReferenceFinder extends TypeNameVisitor {
    private final NameLookup names;
    private final CallLookup calls;
    private final SkippedChecks checks;
    private final NewerJava newerJava;

    ReferenceFinder(Inspection inspection) {
        super(inspection);
        this.names = new NameLookup(inspection);
        this.calls = new CallLookup(inspection);
        this.checks = new SkippedChecks(inspection);
        this.newerJava = new NewerJava(inspection);
    }

    @Override
    void meet(TypeReference type, @Nullable Scope scope) {
        if (scope != null) {
            names.follow(type, scope);
            indirect.ofAnnotation(type.resolvedType);
            markIfPartlyTyped(type);
            if (type.resolvedType != null && AbsentTypes.isAbsent(type.resolvedType)) {
                inspection.types.markAbsent(type);
            }
        }
    }

    @Override
    void meet(TypeDeclaration type) {
        checks.cycle(type);
    }

    @Override
    public void endVisit(SingleNameReference name, @Nullable BlockScope scope) {
        meetName(name, scope);
    }

    @Override
    public void endVisit(QualifiedNameReference name, @Nullable BlockScope scope) {
        meetName(name, scope);
    }

    private void meetName(NameReference name, @Nullable BlockScope scope) {
        if (scope != null) {
            names.follow(name, scope);
            markIfPartlyTyped(name);
        }
    }

    @Override
    public void endVisit(FieldReference field, BlockScope scope) {
        names.follow(field);
        markIfPartlyTyped(field);
    }

    @Override
    public void endVisit(MessageSend send, @Nullable BlockScope scope) {
        if (scope != null) {
            calls.follow(send, scope);
            inspection.typesSeen.add(inspection.types.of(send));
            if (inspection.types.targets.get(send) == null
                    && (send.binding == null || !send.binding.isValidBinding())) {
                checks.arguments(send.arguments);
            }
            indirect.ofCall(send.actualReceiverType, send.selector, send.arguments);
            markIfPartlyTyped(send);
        }
    }

    @Override
    public void endVisit(AllocationExpression allocation, @Nullable BlockScope scope) {
        if (scope != null && allocation.constant != null) {
            TypeBinding type = allocation.type == null ? scope.enclosingSourceType() : allocation.type.resolvedType;
            boolean anonymous =
                    allocation instanceof QualifiedAllocationExpression qualified && qualified.anonymousType != null;
            MethodBinding resolved = anonymous ? null : allocation.binding;
            calls.followConstructor(allocation, type, resolved, all(allocation.arguments), scope);
            indirect.ofCall(type, TypeConstants.INIT, allocation.arguments);
            if (type == null || AbsentTypes.isAbsent(type)) {
                checks.arguments(allocation.arguments);
            }
            if (!anonymous) {
                checks.instantiation(allocation, type);
            }
            if (allocation.enclosingInstance() == null) {
                checks.enclosingInstance(type, allocation, scope);
            }
            if (allocation.resolvedType == null) {
                if (inspection.wantsProblems
                        && type != null
                        && AbsentTypes.blursInference(type, allocation.invocationTargetType())) {
                    inspection.types.markPartlyTyped(allocation);
                }
                inspection.types.recover(allocation, type);
            }
        }
    }

    @Override
    public void endVisit(QualifiedAllocationExpression allocation, @Nullable BlockScope scope) {
        if (allocation.type != null) {
            endVisit((AllocationExpression) allocation, scope);
        }
    }

    @Override
    public void endVisit(ExplicitConstructorCall call, @Nullable BlockScope scope) {
        ReferenceBinding type = scope == null ? null : scope.enclosingSourceType();
        if (scope == null || type == null || type.isAnonymousType()) {
            return;
        }
        newerJava.check(call, scope);
        indirect.ofCall(type, TypeConstants.INIT, call.arguments);
        if (call.accessMode == ExplicitConstructorCall.This) {
            calls.followConstructor(call, type, call.binding, all(call.arguments), scope);
        } else if (scope.referenceType().superclass != null && !type.isRecord()) {
            TypeBinding written = scope.referenceType().superclass.resolvedType;
            calls.followConstructor(call, written, call.binding, all(call.arguments), scope);
            if (call.qualification == null) {
                checks.enclosingInstance(written, call, scope.classScope());
            }
        }
    }

    @Override
    public void endVisit(ReferenceExpression reference, @Nullable BlockScope scope) {
        if (inspection.wantsProblems
                && reference.expectedType() != null
                && AbsentTypes.isPartlyKnown(reference.expectedType())) {
            inspection.types.markPartlyTyped(reference);
        }
        if (scope != null && reference.isConstructorReference()) {
            checks.enclosingInstance(reference.lhs.resolvedType, reference, scope);
        }
        inspection.typesSeen.add(reference.resolvedType);
        calls.follow(reference);
    }

    @Override
    public boolean visit(LambdaExpression lambda, BlockScope scope) {
        inspection.typesSeen.add(lambda.resolvedType);
        inspection.typesSeen.add(lambda.descriptor);
        if (SkippedLambdas.wasSkipped(lambda)) {
            TypeBinding expected = lambda.expectedType();
            inspection.typesSeen.add(expected);
            if (expected == null || AbsentTypes.isPartlyKnown(expected)) {
                inspection.types.markPartlyTyped(lambda);
            }
            SkippedLambdas.resolve(lambda);
        }
        return lambda.scope != null;
    }

    @Override
    public void endVisit(MemberValuePair pair, BlockScope scope) {
        inspection.typesSeen.add(pair.binding);
        inspection.link(Relation.USES, pair.binding, pair.sourceStart);
    }

    @Override
    public void endVisit(LocalDeclaration local, @Nullable BlockScope scope) {
        if (local.binding != null && local.type != null && !local.type.isTypeNameVar(scope)) {
            checks.conversion(local.initialization, local.binding.type, scope);
        }
    }

    @Override
    public void endVisit(Assignment assignment, @Nullable BlockScope scope) {
        checks.conversion(assignment.expression, inspection.types.of(assignment.lhs), scope);
    }

    @Override
    public void endVisit(ReturnStatement statement, @Nullable BlockScope scope) {
        if (scope != null
                && scope.methodScope().referenceContext instanceof AbstractMethodDeclaration method
                && method.binding != null
                && method.binding.returnType != null) {
            checks.result(statement, method.binding.returnType, scope);
        }
    }

    @Override
    public void endVisit(TryStatement statement, BlockScope scope) {
        for (Statement resource : statement.resources) {
            if (resource instanceof LocalDeclaration local && local.binding != null) {
                indirect.ofResource(local.binding.type);
            } else if (resource instanceof Expression variable) {
                indirect.ofResource(variable.resolvedType);
            }
        }
    }

    @Override
    public void endVisit(InstanceOfExpression test, BlockScope scope) {
        newerJava.check(test);
    }

    /** The constants of an absent enum are not names to look up. */
    @Override
    public boolean visit(CaseStatement labels, BlockScope scope) {
        TypeBinding selector = labels.swich == null ? null : inspection.types.of(labels.swich.expression);
        if (selector == null || AbsentTypes.isUnknown(selector)) {
            all(labels.constantExpressions).forEach(label -> inspection.types.openLabels.mark(label.sourceStart));
        }
        return selector == null
                || !AbsentTypes.isAbsent(selector)
                || AbsentTypes.isUnknown(selector)
                || !all(labels.constantExpressions).stream().allMatch(SingleNameReference.class::isInstance);
    }

    @Override
    public void endVisit(CaseStatement labels, BlockScope scope) {
        newerJava.check(labels);
    }

    @Override
    public void endVisit(SwitchStatement choice, BlockScope scope) {
        checks.labels(choice);
    }

    @Override
    public void endVisit(SwitchExpression choice, BlockScope scope) {
        checks.labels(choice);
    }

    @Override
    public void endVisit(FieldDeclaration field, MethodScope scope) {
        if (field.binding != null && field.type != null) {
            checks.conversion(field.initialization, field.binding.type, scope);
        }
        super.endVisit(field, scope);
    }

    @Override
    public void endVisit(IfStatement statement, @Nullable BlockScope scope) {
        checks.conversion(statement.condition, TypeBinding.BOOLEAN, scope);
    }

    /** Whether the expression lacks a type because of an error in it, rather than because something is absent. */
    private boolean failsByItself(Expression expression) {
        return !inspection.types.partlyTyped.touch(expression.sourceStart, expression.sourceEnd)
                && inspection.hasPlainError(expression.sourceStart, expression.sourceEnd);
    }

    private void markIfPartlyTyped(Expression expression) {
        if (inspection.wantsProblems) {
            TypeBinding type = inspection.types.of(expression);
            boolean unknown = type == null || expression.resolvedType == null;
            if ((type != null && AbsentTypes.isPartlyKnown(type)) || (unknown && !failsByItself(expression))) {
                inspection.types.markPartlyTyped(expression);
            }
        }
    }
}
