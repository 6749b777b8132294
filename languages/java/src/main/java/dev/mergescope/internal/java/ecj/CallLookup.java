package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.all;
import static dev.mergescope.internal.java.ecj.SyntaxTrees.nameOf;

import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Import;
import dev.mergescope.internal.java.source.Problem.Kind;
import dev.mergescope.internal.java.source.Problem.PossibleProvider;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.java.source.Strings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.ast.Expression;
import org.eclipse.jdt.internal.compiler.ast.MessageSend;
import org.eclipse.jdt.internal.compiler.ast.ReferenceExpression;
import org.eclipse.jdt.internal.compiler.ast.SingleNameReference;
import org.eclipse.jdt.internal.compiler.ast.Statement;
import org.eclipse.jdt.internal.compiler.lookup.ArrayBinding;
import org.eclipse.jdt.internal.compiler.lookup.MethodBinding;
import org.eclipse.jdt.internal.compiler.lookup.ParameterizedTypeBinding;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;
import org.eclipse.jdt.internal.compiler.lookup.Scope;
import org.eclipse.jdt.internal.compiler.lookup.TagBits;
import org.eclipse.jdt.internal.compiler.lookup.TypeBinding;
import org.eclipse.jdt.internal.compiler.lookup.TypeConstants;
import org.jspecify.annotations.Nullable;

/** Finds the target of a call from what is known of its arguments, and reports a call that can have none. */
record CallLookup(Inspection inspection) {

    private record Call(Statement node, String name, String owner, List<Expression> arguments, int position) {}

    void follow(MessageSend send, Scope scope) {
        int position = send.nameSourceStart();
        if (send.receiver.isImplicitThis()) {
            inspection.mention(send.selector, position);
        }
        if (send.resolvedType != null
                && send.binding != null
                && send.binding.isValidBinding()
                && (send.binding.tagBits & TagBits.HasMissingType) == 0) {
            inspection.typesSeen.add(send.actualReceiverType);
            found(send.binding, position);
        } else if (send.constant != null) {
            followUnresolved(send, scope);
        }
    }

    private void followUnresolved(MessageSend send, Scope scope) {
        String name = new String(send.selector);
        int position = send.nameSourceStart();
        List<Expression> arguments = all(send.arguments);
        TypeBinding receiver = inspection.types.of(send.receiver);
        Optional<MethodBinding> target = Optional.empty();
        if (send.receiver.isImplicitThis()) {
            Call call = new Call(send, name, "", arguments, position);
            target = choose(
                    call,
                    inScope(send.selector, scope),
                    () -> inspection.providers.ofSimpleName(name, false, scope),
                    scope);
        } else if (receiver instanceof ReferenceBinding type && !AbsentTypes.isAbsent(type)) {
            Call call = new Call(send, name, nameOf(type.erasure()), arguments, position);
            List<MethodBinding> candidates = Members.methods(type, send.selector);
            target = choose(call, candidates, () -> inspection.providers.ofMember(name, type), scope);
        }
        target.ifPresentOrElse(
                method -> inspection.types.recover(send, resultOf(method, receiver)),
                () -> absentOwner(send, receiver).ifPresent(owner -> linkAbsent(owner, name, position)));
    }

    /** The result with the receiver's type arguments put in, where problems are wanted. */
    private TypeBinding resultOf(MethodBinding method, @Nullable TypeBinding receiver) {
        if (inspection.wantsProblems
                && receiver instanceof ParameterizedTypeBinding
                && receiver.findSuperTypeOriginatingFrom(method.declaringClass)
                        instanceof ParameterizedTypeBinding owner
                && !owner.isRawType()
                && method.returnType.isTypeVariable()) {
            TypeBinding result = Scope.substitute(owner, method.returnType);
            return AbsentTypes.isVariable(result) ? method.returnType : result;
        }
        return method.returnType;
    }

    /** For {@code new}, {@code this(...)} and {@code super(...)}. */
    void followConstructor(
            Statement node,
            @Nullable TypeBinding created,
            @Nullable MethodBinding resolved,
            List<Expression> arguments,
            Scope scope) {
        boolean settled = resolved != null
                && resolved.isValidBinding()
                && arguments.stream().allMatch(argument -> argument.resolvedType != null);
        if (settled && resolved != null && accepts(resolved, arguments, scope)) {
            found(resolved, node.sourceStart);
        } else if (created != null
                && created.isValidBinding()
                && created.erasure() instanceof ReferenceBinding type
                && !AbsentTypes.isAbsent(type)
                && !type.isInterface()) {
            inspection.typesSeen.add(type);
            choose(
                    new Call(node, nameOf(type.erasure()), "new", arguments, node.sourceStart),
                    all(type.getMethods(TypeConstants.INIT)),
                    () -> inspection.providers.ofMember(Declaration.CONSTRUCTOR_NAME, type),
                    scope);
        }
    }

    void follow(ReferenceExpression reference) {
        inspection.typesSeen.add(reference.descriptor);
        MethodBinding resolved = reference.getMethodBinding();
        if (resolved != null && resolved.isValidBinding()) {
            found(resolved, reference.sourceEnd);
        } else if (!reference.isConstructorReference()
                && inspection.types.of(reference.lhs) instanceof ReferenceBinding type
                && !AbsentTypes.isAbsent(type)) {
            String name = new String(reference.selector);
            List<MethodBinding> candidates = Members.methods(type, reference.selector);
            if (candidates.isEmpty()) {
                String owner = nameOf(type.erasure());
                Supplier<Set<PossibleProvider>> possible = () -> inspection.providers.ofMember(name, type);
                inspection.report(
                        Kind.CALL,
                        name,
                        owner,
                        possible,
                        reference.sourceEnd,
                        "The type " + owner + " has no method " + name);
            } else {
                found(candidates.get(0), reference.sourceEnd);
            }
        }
    }

    private List<MethodBinding> inScope(char[] selector, Scope scope) {
        List<MethodBinding> candidates = new ArrayList<>();
        for (ReferenceBinding type = scope.enclosingSourceType(); type != null; type = type.enclosingType()) {
            candidates.addAll(Members.methods(type, selector));
        }
        for (Import statement : inspection.outline.imports()) {
            if (statement.isStatic() && (statement.onDemand() || statement.brings(new String(selector)))) {
                inspection
                        .providers
                        .typeNamed(statement.container())
                        .ifPresent(type -> candidates.addAll(Members.methods(type, selector)));
            }
        }
        return candidates;
    }

    /** The target, if it is beyond doubt. */
    private Optional<MethodBinding> choose(
            Call call, List<MethodBinding> candidates, Supplier<Set<PossibleProvider>> possible, Scope scope) {
        List<MethodBinding> fitting = candidates.stream()
                .filter(candidate -> accepts(candidate, call.arguments(), scope))
                .toList();
        candidates.forEach(inspection.typesSeen::add);
        List<MethodBinding> usable =
                fitting.stream().filter(method -> mayUse(method, call, scope)).toList();
        if (usable.isEmpty()) {
            String complaint = fitting.isEmpty() ? "fits no declaration" : "is not accessible here";
            report(call, candidates.isEmpty() ? "is undefined" : complaint, possible);
            return Optional.empty();
        }
        MethodBinding first = usable.get(0);
        found(first, call.position());
        if (!usable.stream().allMatch(first::areParameterErasuresEqual)) {
            return Optional.empty();
        }
        inspection.types.targets.put(call.node(), first);
        return Optional.of(first);
    }

    private void report(Call call, String complaint, Supplier<Set<PossibleProvider>> possible) {
        if (inspection.wantsProblems) {
            String arguments = call.arguments().stream()
                    .map(inspection.types::of)
                    .map(type -> type == null ? "?" : new String(type.erasure().shortReadableName()))
                    .collect(Collectors.joining(", ", "(", ")"));
            String owner = call.owner().equals("new")
                    ? "new "
                    : call.owner() + (call.owner().isEmpty() ? "" : ".");
            String message = owner + call.name() + arguments + " " + complaint;
            inspection.report(Kind.CALL, call.name(), message, possible, call.position(), message);
        }
    }

    private static boolean mayUse(MethodBinding method, Call call, Scope scope) {

        ReferenceBinding user = scope.enclosingSourceType();
        ReferenceBinding owner = (ReferenceBinding) method.declaringClass.erasure();
        if (call.node() instanceof MessageSend send) {
            boolean lacksInstance = send.receiver.isTypeReference()
                    || (send.receiver.isImplicitThis() && !SkippedChecks.hasInstance(owner, scope));
            if (lacksInstance && !method.isStatic()) {
                return false;
            }
            if (method.isProtected() && !owner.getPackage().equals(user.getPackage())) {
                return mayBeHeir(user, owner);
            }
        }
        if (method.isPrivate()) {
            return owner.outermostEnclosingType().equals(user.outermostEnclosingType());
        }
        return !method.isDefault() || owner.getPackage().equals(user.getPackage());
    }

    private static boolean mayBeHeir(ReferenceBinding user, ReferenceBinding owner) {
        return Stream.iterate(user, Objects::nonNull, ReferenceBinding::enclosingType)
                .anyMatch(type -> AbsentTypes.hierarchy(type).contains(owner) || AbsentTypes.mayInherit(type, owner));
    }

    private boolean accepts(MethodBinding method, List<Expression> arguments, Scope scope) {
        TypeBinding[] parameters = method.parameters;
        int fixed = method.isVarargs() ? parameters.length - 1 : parameters.length;
        if (arguments.size() < fixed || (arguments.size() > fixed && !method.isVarargs())) {
            return false;
        }
        for (int index = 0; index < arguments.size(); index++) {
            TypeBinding argument = inspection.types.of(arguments.get(index));
            TypeBinding parameter = parameters[Math.min(index, fixed)];
            boolean fits = AbsentTypes.mayConvert(argument, parameter, scope)
                    || (index >= fixed && AbsentTypes.mayConvert(argument, elementsOf(parameter), scope));
            if (!fits) {
                return false;
            }
        }
        return true;
    }

    private static TypeBinding elementsOf(TypeBinding type) {
        return type instanceof ArrayBinding array ? array.elementsType() : type;
    }

    private void found(MethodBinding target, int position) {
        inspection.typesSeen.add(target);
        inspection.link(Relation.CALLS, target, position);
    }

    /** The absent type that a call goes to, if an import names it. */
    private Optional<String> absentOwner(MessageSend send, @Nullable TypeBinding receiver) {
        if (send.receiver.isImplicitThis()) {
            return inspection
                    .importOf(new String(send.selector))
                    .filter(Import::isStatic)
                    .map(Import::container)
                    .filter(type -> inspection.providers.typeNamed(type).isEmpty());
        }
        String name = "";
        if (receiver != null && !receiver.isArrayType() && AbsentTypes.isAbsent(receiver)) {
            name = nameOf(receiver.erasure());
        } else if (receiver == null && send.receiver instanceof SingleNameReference written) {
            name = new String(written.token);
        }
        return inspection
                .importOf(name)
                .filter(statement -> !statement.isStatic())
                .map(Import::name);
    }

    private void linkAbsent(String owner, String name, int position) {
        inspection.link(Relation.CALLS, Strings.shared(Ids.ofMember(owner, name + "(?)")), position);
    }
}
