package dev.mergescope.internal.java.ecj;

import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.java.source.Strings;
import java.util.Set;
import java.util.TreeSet;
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
    private final Lookups lookups;
    private final NewerJava newerJava;

    ReferenceFinder(Inspection inspection, Lookups lookups) {
        super(inspection);
        this.lookups = lookups;
        this.newerJava = new NewerJava(inspection);
    }

    void run() {
        new ImportLookup(inspection).run();
        inspection.unit().traverse(this, inspection.unit().scope, false);
        Set<String> files = new TreeSet<>();
        for (ReferenceBinding type : inspection.typesSeen().types()) {
            inspection.bindings().fileOf(type).map(this::idOf).ifPresent(files::add);
        }
        files.remove(inspection.ids().file());
        files.forEach(file -> inspection.link(Relation.DEPENDS_ON, Strings.shared(file), 0));
    }

    private String idOf(SourceFile file) {
        return inspection.session().snapshot().idsOf(file).file();
    }

    @Override
    void meet(TypeReference type, @Nullable Scope scope) {
        if (scope != null) {
            lookups.names().follow(type, scope);
            indirect.ofAnnotation(type.resolvedType);
            markIfPartlyTyped(type);
            if (type.resolvedType != null && AbsentTypes.isAbsent(type.resolvedType)) {
                inspection.markAbsentType(type);
            }
        }
    }

    @Override
    void meet(TypeDeclaration type) {
        lookups.checks().cycle(type);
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
            lookups.names().follow(name, scope);
            markIfPartlyTyped(name);
        }
    }

    @Override
    public void endVisit(FieldReference field, BlockScope scope) {
        lookups.names().follow(field);
        markIfPartlyTyped(field);
    }

    @Override
    public void endVisit(MessageSend send, @Nullable BlockScope scope) {
        if (scope != null) {
            lookups.calls().follow(send, scope);
            inspection.typesSeen().add(lookups.typeOf(send));
            if (lookups.targetOf(send) == null && (send.binding == null || !send.binding.isValidBinding())) {
                lookups.checks().arguments(send.arguments);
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
            lookups.calls().followConstructor(allocation, type, resolved, SyntaxTrees.all(allocation.arguments), scope);
            indirect.ofCall(type, TypeConstants.INIT, allocation.arguments);
            if (type == null || AbsentTypes.isAbsent(type)) {
                lookups.checks().arguments(allocation.arguments);
            }
            if (!anonymous) {
                lookups.checks().instantiation(allocation, type);
            }
            if (allocation.enclosingInstance() == null) {
                lookups.checks().enclosingInstance(type, allocation, scope);
            }
            if (allocation.resolvedType == null) {
                if (inspection.wantsProblems()
                        && type != null
                        && AbsentTypes.blursInference(type, allocation.invocationTargetType())) {
                    inspection.markPartlyTyped(allocation);
                }
                lookups.setType(allocation, type);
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
            lookups.calls().followConstructor(call, type, call.binding, SyntaxTrees.all(call.arguments), scope);
        } else if (scope.referenceType().superclass != null && !type.isRecord()) {
            TypeBinding written = scope.referenceType().superclass.resolvedType;
            lookups.calls().followConstructor(call, written, call.binding, SyntaxTrees.all(call.arguments), scope);
            if (call.qualification == null) {
                lookups.checks().enclosingInstance(written, call, scope.classScope());
            }
        }
    }

    @Override
    public void endVisit(ReferenceExpression reference, @Nullable BlockScope scope) {
        if (inspection.wantsProblems()
                && reference.expectedType() != null
                && AbsentTypes.isPartlyKnown(reference.expectedType())) {
            inspection.markPartlyTyped(reference);
        }
        if (scope != null && reference.isConstructorReference()) {
            lookups.checks().enclosingInstance(reference.lhs.resolvedType, reference, scope);
        }
        inspection.typesSeen().add(reference.resolvedType);
        lookups.calls().follow(reference);
    }

    @Override
    public boolean visit(LambdaExpression lambda, BlockScope scope) {
        inspection.typesSeen().add(lambda.resolvedType);
        inspection.typesSeen().add(lambda.descriptor);
        if (SkippedLambdas.wasSkipped(lambda)) {
            TypeBinding expected = lambda.expectedType();
            inspection.typesSeen().add(expected);
            if (expected == null || AbsentTypes.isPartlyKnown(expected)) {
                inspection.markPartlyTyped(lambda);
            }
            SkippedLambdas.resolve(lambda);
        }
        return lambda.scope != null;
    }

    @Override
    public void endVisit(MemberValuePair pair, BlockScope scope) {
        inspection.typesSeen().add(pair.binding);
        inspection.link(Relation.USES, pair.binding, pair.sourceStart);
    }

    @Override
    public void endVisit(LocalDeclaration local, @Nullable BlockScope scope) {
        if (local.binding != null && local.type != null && !local.type.isTypeNameVar(scope)) {
            lookups.checks().conversion(local.initialization, local.binding.type, scope);
        }
    }

    @Override
    public void endVisit(Assignment assignment, @Nullable BlockScope scope) {
        lookups.checks().conversion(assignment.expression, lookups.typeOf(assignment.lhs), scope);
    }

    @Override
    public void endVisit(ReturnStatement statement, @Nullable BlockScope scope) {
        if (scope != null
                && scope.methodScope().referenceContext instanceof AbstractMethodDeclaration method
                && method.binding != null
                && method.binding.returnType != null) {
            lookups.checks().result(statement, method.binding.returnType, scope);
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
        TypeBinding selector = labels.swich == null ? null : lookups.typeOf(labels.swich.expression);
        if (selector == null || AbsentTypes.isUnknown(selector)) {
            SyntaxTrees.all(labels.constantExpressions).forEach(inspection::markOpenLabel);
        }
        return selector == null
                || !AbsentTypes.isAbsent(selector)
                || AbsentTypes.isUnknown(selector)
                || !SyntaxTrees.all(labels.constantExpressions).stream()
                        .allMatch(SingleNameReference.class::isInstance);
    }

    @Override
    public void endVisit(CaseStatement labels, BlockScope scope) {
        newerJava.check(labels);
    }

    @Override
    public void endVisit(SwitchStatement choice, BlockScope scope) {
        lookups.checks().labels(choice);
    }

    @Override
    public void endVisit(SwitchExpression choice, BlockScope scope) {
        lookups.checks().labels(choice);
    }

    @Override
    public void endVisit(FieldDeclaration field, MethodScope scope) {
        if (field.binding != null && field.type != null) {
            lookups.checks().conversion(field.initialization, field.binding.type, scope);
        }
        super.endVisit(field, scope);
    }

    @Override
    public void endVisit(IfStatement statement, @Nullable BlockScope scope) {
        lookups.checks().conversion(statement.condition, TypeBinding.BOOLEAN, scope);
    }

    /** Whether the expression lacks a type because of an error in it, rather than because something is absent. */
    private boolean failsByItself(Expression expression) {
        return !inspection.touchesPartlyTypedCode(expression.sourceStart, expression.sourceEnd)
                && inspection.hasPlainError(expression.sourceStart, expression.sourceEnd);
    }

    private void markIfPartlyTyped(Expression expression) {
        if (inspection.wantsProblems()) {
            TypeBinding type = lookups.typeOf(expression);
            boolean unknown = type == null || expression.resolvedType == null;
            if ((type != null && AbsentTypes.isPartlyKnown(type)) || (unknown && !failsByItself(expression))) {
                inspection.markPartlyTyped(expression);
            }
        }
    }
}
