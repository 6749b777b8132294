package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.all;
import static dev.mergescope.internal.java.ecj.SyntaxTrees.nameOf;

import dev.mergescope.internal.kind.Closure;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.AllocationExpression;
import org.eclipse.jdt.internal.compiler.ast.CaseStatement;
import org.eclipse.jdt.internal.compiler.ast.Expression;
import org.eclipse.jdt.internal.compiler.ast.Literal;
import org.eclipse.jdt.internal.compiler.ast.MessageSend;
import org.eclipse.jdt.internal.compiler.ast.NameReference;
import org.eclipse.jdt.internal.compiler.ast.ReturnStatement;
import org.eclipse.jdt.internal.compiler.ast.Statement;
import org.eclipse.jdt.internal.compiler.ast.SwitchStatement;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.eclipse.jdt.internal.compiler.lookup.ClassScope;
import org.eclipse.jdt.internal.compiler.lookup.MethodBinding;
import org.eclipse.jdt.internal.compiler.lookup.MethodScope;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;
import org.eclipse.jdt.internal.compiler.lookup.Scope;
import org.eclipse.jdt.internal.compiler.lookup.TagBits;
import org.eclipse.jdt.internal.compiler.lookup.TypeBinding;
import org.eclipse.jdt.internal.compiler.lookup.TypeIds;
import org.jspecify.annotations.Nullable;

/** Checks that the compiler leaves out near an absent type, or makes only while it writes class files. */
record SkippedChecks(Inspection inspection) {

    void conversion(@Nullable Expression value, @Nullable TypeBinding target, @Nullable Scope scope) {
        if (!inspection.wantsProblems || value == null || target == null || scope == null) {
            return;
        }
        TypeBinding type = inspection.types.of(value);
        boolean unchecked = value.resolvedType == null
                || AbsentTypes.isPartlyKnown(target)
                || AbsentTypes.isPartlyKnown(value.resolvedType);
        if (type != null
                && ((unchecked && !AbsentTypes.mayConvert(type, target, scope))
                        || hasOtherArguments(value, type, target))) {
            String message = "Type mismatch: cannot convert from " + new String(type.shortReadableName()) + " to "
                    + new String(target.shortReadableName());
            report(message, value);
        }
    }

    /** For a value whose type is declared: what is inferred, or reached through a failed call, has no sure arguments. */
    private boolean hasOtherArguments(Expression value, TypeBinding type, TypeBinding target) {
        MethodBinding called = inspection.types.targets.get(value);
        boolean declared = value instanceof NameReference
                || (called != null && value instanceof MessageSend && called.original().typeVariables.length == 0);
        return declared
                && ((type.tagBits | target.tagBits) & TagBits.HasMissingType) != 0
                && AbsentTypes.differInArguments(type, target);
    }

    void result(ReturnStatement statement, TypeBinding declared, Scope scope) {
        Expression value = statement.expression;
        if (value != null && value.resolvedType == null && declared.id == TypeIds.T_void) {
            report("Void methods cannot return a value", value);
        } else {
            conversion(value, declared, scope);
        }
    }

    /** For a call that the compiler has not matched with a method. */
    void arguments(Expression @Nullable [] arguments) {
        for (Expression argument : all(arguments)) {
            TypeBinding type = inspection.types.of(argument);
            if (type != null && type.id == TypeIds.T_void && argument instanceof MessageSend call) {
                report("The method " + new String(call.selector) + " gives no value to pass on", call);
            }
        }
    }

    void instantiation(AllocationExpression allocation, @Nullable TypeBinding created) {
        if (allocation.argumentsHaveErrors
                && allocation.type != null
                && created instanceof ReferenceBinding type
                && type.isValidBinding()
                && !AbsentTypes.isAbsent(type)
                && !type.canBeInstantiated()) {
            report("Cannot instantiate the type " + nameOf(type), allocation);
        }
    }

    /** The compiler reports a cycle only where it closes it, which may be in a file that it loaded on demand. */
    void cycle(TypeDeclaration type) {
        if (!inspection.wantsProblems
                || type.binding == null
                || type.scope == null
                || !type.binding.isHierarchyInconsistent()
                || inspection.hasPlainError(type.sourceStart, type.bodyStart)) {
            return;
        }
        if (Closure.of(writtenSupertypes(type).toList(), SkippedChecks::writtenSupertypes)
                .contains(type)) {
            report("Cycle detected: " + new String(type.name) + " inherits from itself", type);
        }
    }

    private static Stream<TypeDeclaration> writtenSupertypes(TypeDeclaration type) {
        return SyntaxTrees.meaningsOfSupertypes(type)
                .filter(TypeBinding::isValidBinding)
                .flatMap(named -> Stream.ofNullable(SyntaxTrees.declarationOf(named.erasure())));
    }

    /** One name twice is a duplicate, whatever its value. */
    void labels(SwitchStatement choice) {
        if (!inspection.wantsProblems) {
            return;
        }
        Set<String> seen = new HashSet<>();
        for (Statement statement : all(choice.statements)) {
            if (statement instanceof CaseStatement labels) {
                for (Expression label : all(labels.constantExpressions)) {
                    boolean unchecked = label.resolvedType == null
                            || inspection.types.of(choice.expression) == null
                            || choice.expression.resolvedType == null;
                    if (unchecked
                            && (label instanceof NameReference || label instanceof Literal)
                            && !seen.add(label.toString())) {
                        report("Duplicate case " + label, label);
                    }
                }
            }
        }
    }

    private void report(String message, ASTNode site) {
        inspection.reportCertain("", site.sourceStart, message);
    }

    /** An inner class can be created only where an instance of its outer class is at hand. */
    void enclosingInstance(@Nullable TypeBinding created, ASTNode site, Scope scope) {
        if (!inspection.wantsProblems
                || created == null
                || !created.isValidBinding()
                || !(created.erasure() instanceof ReferenceBinding inner)
                || !inner.isMemberType()
                || inner.isStatic()) {
            return;
        }
        TypeBinding outer = inner.enclosingType().erasure();
        if (hasInstance(outer, scope)) {
            return;
        }
        String message = "No enclosing instance of type " + nameOf(outer) + " is accessible";
        inspection.reportCertain(nameOf(inner), site.sourceStart, message);
    }

    /** Whether {@code this}, or an instance around it, is of the type. */
    static boolean hasInstance(TypeBinding wanted, Scope scope) {
        for (ReferenceBinding type = scope.enclosingSourceType(); type != null; type = type.enclosingType()) {
            if (AbsentTypes.hierarchy(type).contains(wanted) && !isStaticBetween(scope, type)) {
                return true;
            }
        }
        return false;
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
