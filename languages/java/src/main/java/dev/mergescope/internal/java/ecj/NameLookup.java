package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.dotted;
import static dev.mergescope.internal.java.ecj.SyntaxTrees.nameOf;

import dev.mergescope.internal.java.source.Problem.Kind;
import dev.mergescope.internal.java.source.Problem.PossibleProvider;
import dev.mergescope.internal.java.source.Relation;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.Expression;
import org.eclipse.jdt.internal.compiler.ast.FieldReference;
import org.eclipse.jdt.internal.compiler.ast.MessageSend;
import org.eclipse.jdt.internal.compiler.ast.NameReference;
import org.eclipse.jdt.internal.compiler.ast.QualifiedNameReference;
import org.eclipse.jdt.internal.compiler.ast.SingleNameReference;
import org.eclipse.jdt.internal.compiler.ast.TypeReference;
import org.eclipse.jdt.internal.compiler.lookup.Binding;
import org.eclipse.jdt.internal.compiler.lookup.FieldBinding;
import org.eclipse.jdt.internal.compiler.lookup.LocalVariableBinding;
import org.eclipse.jdt.internal.compiler.lookup.ProblemFieldBinding;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;
import org.eclipse.jdt.internal.compiler.lookup.Scope;
import org.eclipse.jdt.internal.compiler.lookup.TypeBinding;
import org.eclipse.jdt.internal.compiler.lookup.TypeIds;
import org.eclipse.jdt.internal.compiler.lookup.VariableBinding;
import org.jspecify.annotations.Nullable;

/** Follows the names of types and variables, and reports those that lead nowhere. */
record NameLookup(Inspection inspection) {

    void follow(TypeReference reference, Scope scope) {
        TypeBinding type = reference.resolvedType;
        char[][] tokens = reference.getTypeName();
        if (type == null || type.leafComponentType().isBaseType() || reference.isTypeNameVar(scope)) {
            return;
        }
        inspection.typesSeen.add(type);
        inspection.mention(tokens[0], reference.sourceStart);
        if (type.leafComponentType().isTypeVariable()) {
            inspection.mentionLocal(tokens[0]);
        } else if (!AbsentTypes.isAbsent(type)) {
            inspection.link(Relation.USES, type.leafComponentType(), reference.sourceStart);
        } else if (!followType(tokens, scope, reference)) {
            inspection.link(Relation.USES, inspection.idOfAbsent(tokens), reference.sourceStart);
        }
    }

    /** Whether the name starts with a known type. */
    private boolean followType(char[][] tokens, Scope scope, Expression site) {
        int end = typeEnd(tokens);
        Binding head = end == 0 ? scope.getType(tokens[0]) : scope.getType(tokens, end + 1);
        if (AbsentTypes.isAbsent(head)) {
            reportHead(tokens, end, true, scope, site);
            return false;
        }
        followMembers(head, tokens, end + 1, site);
        return true;
    }

    void follow(NameReference reference, Scope scope) {
        Binding binding = reference.binding;
        char[][] tokens = reference.getName();
        if (binding == null) {
            return;
        }
        if (binding instanceof LocalVariableBinding local) {
            noteLocal(local, reference);
        } else {
            inspection.mention(tokens[0], reference.sourceStart);
        }
        if (binding.isValidBinding() && !AbsentTypes.isAbsent(binding)) {
            int next = reference instanceof QualifiedNameReference qualified && binding instanceof VariableBinding
                    ? qualified.indexOfFirstFieldBinding
                    : tokens.length;
            if (reference instanceof QualifiedNameReference && next > 1 && binding instanceof FieldBinding) {
                note(reference.actualReceiverType, reference, false);
            }
            followMembers(binding, tokens, next, reference);
        } else if (tokens.length > 1) {
            followUnresolved(reference, tokens, scope);
        } else if (binding instanceof ProblemFieldBinding field && field.closestMatch != null) {
            note(field.closestMatch, reference, true);
        } else if (AbsentTypes.isAbsent(binding)) {
            reportHead(tokens, 0, mayBeType(tokens[0]), scope, reference);
            linkAbsentType(tokens, 0, reference);
        }
    }

    private void followUnresolved(NameReference reference, char[][] tokens, Scope scope) {
        Binding head = scope.getBinding(tokens[0], Binding.VARIABLE | Binding.TYPE, reference, true);
        int end = 0;
        if (AbsentTypes.isAbsent(head) && typeEnd(tokens) > 0) {
            end = typeEnd(tokens);
            head = scope.getType(tokens, end + 1);
        }
        if (AbsentTypes.isAbsent(head)) {
            reportHead(tokens, end, mayBeType(tokens[end]), scope, reference);
            linkAbsentType(tokens, end, reference);
        } else {
            followMembers(head, tokens, end + 1, reference);
        }
    }

    private void linkAbsentType(char[][] tokens, int end, Expression site) {
        boolean imported = inspection
                .importOf(new String(tokens[0]))
                .filter(statement -> !statement.isStatic())
                .isPresent();
        if (imported || end > 0) {
            inspection.link(Relation.USES, inspection.idOfAbsent(Arrays.copyOf(tokens, end + 1)), site.sourceStart);
        }
    }

    void follow(FieldReference reference) {
        if (reference.binding != null && reference.binding.isValidBinding()) {
            note(reference.binding, reference, true);
            inspection.typesSeen.add(reference.actualReceiverType);
            recover(reference, reference.binding);
        } else if (inspection.types.of(reference.receiver) instanceof ReferenceBinding receiver) {
            Binding field = member(receiver, reference.token, reference.nameSourceStart());
            note(field, reference, true);
            recover(reference, field);
        }
    }

    private void followMembers(Binding head, char[][] tokens, int next, Expression site) {
        Binding current = head;
        for (int index = next; current != null && index < tokens.length; index++) {
            note(current, site, false);
            current = typeOf(current) instanceof ReferenceBinding owner && owner.isValidBinding()
                    ? member(owner, tokens[index], site.sourceEnd)
                    : null;
        }
        note(current, site, true);
        recover(site, current);
    }

    private void recover(Expression site, @Nullable Binding meaning) {
        if (site.resolvedType == null || isGuessed(meaning)) {
            inspection.types.recover(site, typeOf(meaning));
        }
    }

    private @Nullable Binding member(ReferenceBinding owner, char[] name, int position) {
        Binding found = AbsentTypes.isAbsent(owner) ? null : Members.fieldOrType(owner, name);
        if (found == null && !AbsentTypes.isAbsent(owner)) {
            String member = new String(name);
            String type = nameOf(owner.erasure());
            String message = member + " cannot be resolved in " + type;
            inspection.report(
                    Kind.NAME, member, type, () -> inspection.providers.ofMember(member, owner), position, message);
        }
        return found;
    }

    private void note(@Nullable Binding binding, Expression site, boolean last) {
        inspection.typesSeen.add(typeOf(binding));
        if (binding instanceof FieldBinding field) {
            inspection.typesSeen.add(field.declaringClass);
            if (Constants.restsOnAbsentValue(field, inspection.typesSeen)) {
                inspection.types.unknownValues.mark(site.sourceStart);
            }
            boolean written = last && (site.bits & (ASTNode.IsStrictlyAssigned | ASTNode.IsCompoundAssigned)) != 0;
            inspection.link(written ? Relation.WRITES : Relation.READS, field, site.sourceEnd);
        } else if (binding instanceof ReferenceBinding type) {
            inspection.link(Relation.USES, type, site.sourceStart);
        }
    }

    private void reportHead(char[][] tokens, int end, boolean mayBeType, Scope scope, Expression site) {
        String name = dotted(Arrays.copyOf(tokens, end + 1));
        Supplier<Set<PossibleProvider>> providers =
                () -> end > 0 ? inspection.providers.ofQualifiedName(name) : providersOf(name, mayBeType, scope, site);
        inspection.report(Kind.NAME, name, "", providers, site.sourceStart, name + " cannot be resolved");
    }

    private Set<PossibleProvider> providersOf(String name, boolean mayBeType, Scope scope, Expression site) {
        boolean enumConstant = site instanceof NameReference reference
                && reference.binding instanceof ProblemFieldBinding field
                && field.declaringClass != null
                && field.declaringClass.isEnum()
                && !field.declaringClass.equals(scope.enclosingSourceType());
        if (enumConstant) {
            return Set.of();
        }
        return site instanceof SingleNameReference
                        && inspection.types.openLabels.touch(site.sourceStart, site.sourceStart)
                ? inspection.providers.ofOpenLabel(name, scope)
                : inspection.providers.ofSimpleName(name, mayBeType, scope);
    }

    /** Where the top-level type is in a name that may start with a package. Only the capital letter tells. */
    private int typeEnd(char[][] tokens) {
        for (int index = 0; index < tokens.length; index++) {
            if (mayBeType(tokens[index])) {
                return index;
            }
        }
        return 0;
    }

    private boolean mayBeType(char[] name) {
        return !Character.isLowerCase(name[0])
                || inspection.importOf(new String(name)).isPresent();
    }

    private @Nullable TypeBinding typeOf(@Nullable Binding binding) {
        if (binding instanceof LocalVariableBinding local && isGuessed(local)) {
            Expression value = local.declaration.initialization;
            return inspection.wantsProblems && value instanceof MessageSend ? inspection.types.of(value) : null;
        }
        if (binding instanceof VariableBinding variable) {
            return variable.type;
        }
        return binding instanceof TypeBinding type ? type : null;
    }

    private void noteLocal(LocalVariableBinding local, NameReference site) {
        inspection.mentionLocal(local.name);
        if (isGuessed(local)
                && (local.declaration.initialization == null
                        || local.declaration.initialization.resolvedType == null)) {
            // Even an error that names its types may rest on the guess.
            inspection.types.unknownValues.mark(site.sourceStart);
        }
    }

    /** The compiler falls back on Object where it cannot infer a variable's type. */
    private static boolean isGuessed(@Nullable Binding binding) {
        return binding instanceof LocalVariableBinding local
                && local.type != null
                && local.type.id == TypeIds.T_JavaLangObject
                && local.declaration != null
                && (local.declaration.type == null || local.declaration.type.isTypeNameVar(local.declaringScope));
    }
}
