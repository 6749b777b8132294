package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.all;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.eclipse.jdt.internal.compiler.GenericAstVisitor;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.AbstractMethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.AllocationExpression;
import org.eclipse.jdt.internal.compiler.ast.Argument;
import org.eclipse.jdt.internal.compiler.ast.BinaryExpression;
import org.eclipse.jdt.internal.compiler.ast.CompilationUnitDeclaration;
import org.eclipse.jdt.internal.compiler.ast.CompoundAssignment;
import org.eclipse.jdt.internal.compiler.ast.ExplicitConstructorCall;
import org.eclipse.jdt.internal.compiler.ast.Expression;
import org.eclipse.jdt.internal.compiler.ast.FieldReference;
import org.eclipse.jdt.internal.compiler.ast.LambdaExpression;
import org.eclipse.jdt.internal.compiler.ast.MessageSend;
import org.eclipse.jdt.internal.compiler.ast.MethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.NameReference;
import org.eclipse.jdt.internal.compiler.ast.QualifiedAllocationExpression;
import org.eclipse.jdt.internal.compiler.ast.QualifiedNameReference;
import org.eclipse.jdt.internal.compiler.ast.SingleNameReference;
import org.eclipse.jdt.internal.compiler.ast.SynchronizedStatement;
import org.eclipse.jdt.internal.compiler.ast.ThrowStatement;
import org.eclipse.jdt.internal.compiler.ast.TryStatement;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants;
import org.eclipse.jdt.internal.compiler.flow.FlowInfo;
import org.eclipse.jdt.internal.compiler.impl.Constant;
import org.eclipse.jdt.internal.compiler.lookup.Binding;
import org.eclipse.jdt.internal.compiler.lookup.BlockScope;
import org.eclipse.jdt.internal.compiler.lookup.ClassScope;
import org.eclipse.jdt.internal.compiler.lookup.CompilationUnitScope;
import org.eclipse.jdt.internal.compiler.lookup.FieldBinding;
import org.eclipse.jdt.internal.compiler.lookup.LocalVariableBinding;
import org.eclipse.jdt.internal.compiler.lookup.MethodBinding;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;
import org.eclipse.jdt.internal.compiler.lookup.TypeBinding;
import org.jspecify.annotations.Nullable;

/**
 * Runs flow analysis, which finds unhandled exceptions, unset final fields and unreachable code. The compiler skips it
 * for a whole file if one import is absent, so the gaps in the tree are first filled with harmless stand-ins.
 */
final class FlowCheck extends GenericAstVisitor {
    private static final char[] STAND_IN = "absent".toCharArray();

    private final CompilationUnitDeclaration unit;
    private final ExpressionTypes known;
    private final ReferenceBinding object;
    private final List<TypeDeclaration> types = new ArrayList<>();
    private final List<Runnable> captures = new ArrayList<>();
    private final BitSet unknownCalls = new BitSet();
    private final BitSet blindCatches = new BitSet();

    FlowCheck(CompilationUnitDeclaration unit, ExpressionTypes known) {
        this.unit = unit;
        this.known = known;
        this.object = unit.scope.getJavaLangObject();
    }

    /** Whether it came to the end. */
    boolean run() {
        boolean complete = true;
        if (unit.compilationResult.hasErrors()) {
            unit.traverse(this, unit.scope, false);
        }
        for (TypeDeclaration type : all(unit.types)) {
            if (!attempt(() -> type.analyseCode(unit.scope))) {
                complete = false;
                analyseMethodsOneByOne();
                attempt(() -> type.analyseCode(unit.scope));
            }
        }
        for (Runnable capture : captures) {
            complete &= attempt(capture);
        }
        return complete;
    }

    /** Whether the catch clause here guards a call whose exceptions are unknown. */
    boolean isBlindCatch(int position) {
        return position >= 0 && blindCatches.get(position);
    }

    private void analyseMethodsOneByOne() {
        for (TypeDeclaration type : types) {
            for (AbstractMethodDeclaration method : all(type.methods)) {
                if (method instanceof MethodDeclaration plain && !type.binding.isLocalType()) {
                    attempt(() -> plain.analyseCode(type.scope, null, FlowInfo.initial(type.maxFieldCount)));
                    plain.ignoreFurtherInvestigation = true;
                }
            }
        }
    }

    /** Not every gap can be filled. What the analysis found before it met one still holds. */
    private static boolean attempt(Runnable analysis) {
        try {
            analysis.run();
            return true;
        } catch (RuntimeException e) {
            return false;
        }
    }

    @Override
    protected boolean visitNode(ASTNode node) {
        if (node instanceof BinaryExpression || node instanceof CompoundAssignment) {
            fill((Expression) node);
        }
        return true;
    }

    @Override
    public void endVisit(TypeDeclaration type, CompilationUnitScope scope) {
        readmit(type);
    }

    @Override
    public void endVisit(TypeDeclaration type, ClassScope scope) {
        readmit(type);
    }

    @Override
    public void endVisit(TypeDeclaration type, BlockScope scope) {
        readmit(type);
    }

    private void readmit(TypeDeclaration type) {
        type.ignoreFurtherInvestigation = type.binding == null || type.scope == null;
        if (!type.ignoreFurtherInvestigation) {
            types.add(type);
            for (AbstractMethodDeclaration method : all(type.methods)) {
                method.ignoreFurtherInvestigation =
                        !method.isClinit() && (method.binding == null || method.scope == null);
            }
        }
    }

    @Override
    public void endVisit(LambdaExpression lambda, BlockScope scope) {
        if (lambda.descriptor == null && lambda.enclosingScope != null) {
            lambda.tagAsHavingErrors();
        }
        fill(lambda);
    }

    @Override
    public void endVisit(MessageSend send, BlockScope scope) {
        if (send.resolvedType == null || send.binding == null || !send.binding.isValidBinding()) {
            send.binding = standIn(send, all(send.arguments));
            send.actualReceiverType = object;
        }
        fill(send.receiver);
        fill(send);
    }

    @Override
    public void endVisit(AllocationExpression allocation, BlockScope scope) {
        if (isUnsettled(allocation.binding, allocation.arguments)) {
            allocation.binding = standIn(allocation, all(allocation.arguments));
        }
        fill(allocation);
    }

    @Override
    public void endVisit(QualifiedAllocationExpression allocation, BlockScope scope) {
        endVisit((AllocationExpression) allocation, scope);
    }

    @Override
    public void endVisit(ExplicitConstructorCall call, BlockScope scope) {
        if (isUnsettled(call.binding, call.arguments)) {
            call.binding = standIn(call, all(call.arguments));
        }
    }

    @Override
    public void endVisit(FieldReference field, BlockScope scope) {
        if (field.binding == null || !field.binding.isValidBinding()) {
            field.binding =
                    new FieldBinding(STAND_IN, object, ClassFileConstants.AccPublic, object, Constant.NotAConstant);
            field.actualReceiverType = object;
        }
        fill(field);
    }

    @Override
    public void endVisit(SingleNameReference name, BlockScope scope) {
        noteCapture(name, (name.bits & (ASTNode.IsStrictlyAssigned | ASTNode.IsCompoundAssigned)) != 0, scope);
        if (name.binding == null || !name.binding.isValidBinding()) {
            name.bits &= ~ASTNode.RestrictiveFlagMASK;
        }
        fill(name);
    }

    @Override
    public void endVisit(QualifiedNameReference name, BlockScope scope) {
        noteCapture(name, false, scope);
        if (name.resolvedType == null) {
            name.bits &= ~ASTNode.RestrictiveFlagMASK;
            name.otherBindings = null;
        }
        fill(name);
    }

    @Override
    public void endVisit(ThrowStatement statement, BlockScope scope) {
        if (statement.exceptionType == null || !statement.exceptionType.isValidBinding()) {
            unknownCalls.set(statement.sourceStart);
            statement.exceptionType = unit.scope.getJavaLangAssertionError();
        }
    }

    @Override
    public void endVisit(SynchronizedStatement statement, BlockScope scope) {
        if (statement.synchroVariable == null) {
            statement.synchroVariable = new LocalVariableBinding(STAND_IN, object, 0, false);
        }
    }

    @Override
    public void endVisit(TryStatement statement, BlockScope scope) {
        int call = unknownCalls.nextSetBit(statement.sourceStart);
        if ((call >= 0 && call <= statement.tryBlock.sourceEnd) || statement.resources.length > 0) {
            for (Argument caught : all(statement.catchArguments)) {
                blindCatches.set(caught.type.sourceStart, caught.sourceEnd + 1);
            }
        }
    }

    /** The analysis does not enter a lambda for a library, but tells which variables around it are effectively final. */
    private void noteCapture(NameReference name, boolean assigned, BlockScope scope) {
        if (name.binding instanceof LocalVariableBinding local && (name.bits & ASTNode.IsCapturedOuterLocal) != 0) {
            captures.add(() -> {
                if (!local.isFinal() && (assigned || !local.isEffectivelyFinal())) {
                    scope.problemReporter().localMustBeEffectivelyFinal(local, name, false, true);
                }
            });
        }
    }

    private boolean isUnsettled(@Nullable MethodBinding binding, Expression @Nullable [] arguments) {
        return binding == null
                || !binding.isValidBinding()
                || binding.parameters.length != all(arguments).size();
    }

    private MethodBinding standIn(ASTNode call, List<Expression> arguments) {
        MethodBinding target = known.targets.get(call);
        ReferenceBinding[] thrown = Binding.NO_EXCEPTIONS;
        if (target != null && all(target.thrownExceptions).stream().noneMatch(TypeBinding::isTypeVariable)) {
            thrown = target.thrownExceptions;
        } else {
            unknownCalls.set(Math.max(0, call.sourceStart));
        }
        arguments.forEach(this::fill);
        TypeBinding[] parameters = arguments.stream().map(argument -> object).toArray(TypeBinding[]::new);
        return new MethodBinding(
                ClassFileConstants.AccPublic, STAND_IN, object, parameters, thrown, unit.scope.getJavaLangString());
    }

    private void fill(Expression expression) {
        if (expression.constant == null) {
            expression.constant = Constant.NotAConstant;
        }
        if (expression.resolvedType == null) {
            expression.resolvedType = object;
        }
    }
}
