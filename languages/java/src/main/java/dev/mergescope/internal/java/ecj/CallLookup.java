package dev.mergescope.internal.java.ecj;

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
import org.eclipse.jdt.internal.compiler.ast.NameReference;
import org.eclipse.jdt.internal.compiler.ast.ReferenceExpression;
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
final class CallLookup {
    private final Inspection inspection;
    private final Lookups lookups;
    private final PossibleProviders providers;

    private record Call(Statement node, String name, String owner, List<Expression> arguments, int position) {}

    CallLookup(Inspection inspection, Lookups lookups, PossibleProviders providers) {
        this.inspection = inspection;
        this.lookups = lookups;
        this.providers = providers;
    }

    void follow(MessageSend send, Scope scope) {
        int position = send.nameSourceStart();
        if (send.receiver.isImplicitThis()) {
            inspection.mention(send.selector, position);
        }
        if (send.resolvedType != null
                && send.binding != null
                && send.binding.isValidBinding()
                && (send.binding.tagBits & TagBits.HasMissingType) == 0) {
            inspection.typesSeen().add(send.actualReceiverType);
            found(send.binding, position);
        } else if (send.constant != null) {
            followUnresolved(send, scope);
        }
    }

    private void followUnresolved(MessageSend send, Scope scope) {
        String name = new String(send.selector);
        int position = send.nameSourceStart();
        List<Expression> arguments = SyntaxTrees.all(send.arguments);
        TypeBinding receiver = lookups.typeOf(send.receiver);
        Optional<MethodBinding> target = Optional.empty();
        if (send.receiver.isImplicitThis()) {
            Call call = new Call(send, name, "", arguments, position);
            target = choose(
                    call, inScope(send.selector, scope), () -> providers.ofSimpleName(name, false, scope), scope);
        } else if (receiver instanceof ReferenceBinding type && !AbsentTypes.isAbsent(type)) {
            Call call = new Call(send, name, nameOf(type), arguments, position);
            List<MethodBinding> candidates = Members.methods(type, send.selector);
            target = choose(call, candidates, () -> providers.ofMember(name, type), scope);
        }
        target.ifPresentOrElse(
                method -> lookups.setType(send, resultOf(method, receiver)),
                () -> absentOwner(send, receiver).ifPresent(owner -> linkAbsent(owner, name, position)));
    }

    /** The result with the receiver's type arguments put in, where problems are wanted. */
    private TypeBinding resultOf(MethodBinding method, @Nullable TypeBinding receiver) {
        if (inspection.wantsProblems()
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
            inspection.typesSeen().add(type);
            choose(
                    new Call(node, nameOf(type), "new", arguments, node.sourceStart),
                    SyntaxTrees.all(type.getMethods(TypeConstants.INIT)),
                    () -> providers.ofMember(Declaration.CONSTRUCTOR_NAME, type),
                    scope);
        }
    }

    void follow(ReferenceExpression reference) {
        inspection.typesSeen().add(reference.descriptor);
        MethodBinding resolved = reference.getMethodBinding();
        if (resolved != null && resolved.isValidBinding()) {
            found(resolved, reference.sourceEnd);
        } else if (!reference.isConstructorReference()
                && lookups.typeOf(reference.lhs) instanceof ReferenceBinding type
                && !AbsentTypes.isAbsent(type)) {
            String name = new String(reference.selector);
            List<MethodBinding> candidates = Members.methods(type, reference.selector);
            if (candidates.isEmpty()) {
                String message = "The type " + nameOf(type) + " has no method " + name;
                inspection.report(
                        Kind.CALL,
                        name,
                        nameOf(type),
                        () -> providers.ofMember(name, type),
                        reference.sourceEnd,
                        message);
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
        for (Import statement : inspection.outline().imports()) {
            if (statement.isStatic() && (statement.onDemand() || statement.brings(new String(selector)))) {
                providers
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
        candidates.forEach(inspection.typesSeen()::add);
        List<MethodBinding> usable =
                fitting.stream().filter(method -> mayUse(method, call, scope)).toList();
        if (usable.isEmpty()) {
            report(
                    call,
                    candidates.isEmpty()
                            ? "is undefined"
                            : fitting.isEmpty() ? "fits no declaration" : "is not accessible here",
                    possible);
            return Optional.empty();
        }
        MethodBinding first = usable.get(0);
        found(first, call.position());
        if (!usable.stream().allMatch(first::areParameterErasuresEqual)) {
            return Optional.empty();
        }
        lookups.setTarget(call.node(), first);
        return Optional.of(first);
    }

    private void report(Call call, String complaint, Supplier<Set<PossibleProvider>> possible) {
        if (inspection.wantsProblems()) {
            String arguments = call.arguments().stream()
                    .map(lookups::typeOf)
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
        if (call.node() instanceof MessageSend send && send.receiver.isTypeReference() && !method.isStatic()) {
            return false;
        }
        ReferenceBinding user = scope.enclosingSourceType();
        ReferenceBinding owner = (ReferenceBinding) method.declaringClass.erasure();
        if (call.node() instanceof MessageSend send) {
            if (send.receiver.isImplicitThis() && !method.isStatic() && !SkippedChecks.hasInstance(owner, scope)) {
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
            TypeBinding argument = lookups.typeOf(arguments.get(index));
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
        inspection.typesSeen().add(target);
        inspection.link(Relation.CALLS, target, position);
    }

    /** The absent type that a call goes to, if an import names it. */
    private Optional<String> absentOwner(MessageSend send, @Nullable TypeBinding receiver) {
        if (send.receiver.isImplicitThis()) {
            return inspection
                    .importOf(new String(send.selector))
                    .filter(Import::isStatic)
                    .map(Import::container)
                    .filter(type -> providers.typeNamed(type).isEmpty());
        }
        char[] name = null;
        if (receiver != null && !receiver.isArrayType() && AbsentTypes.isAbsent(receiver)) {
            name = receiver.erasure().sourceName();
        } else if (receiver == null
                && send.receiver instanceof NameReference written
                && written.getName().length == 1) {
            name = written.getName()[0];
        }
        return name == null
                ? Optional.empty()
                : inspection
                        .importOf(new String(name))
                        .filter(statement -> !statement.isStatic())
                        .map(Import::name);
    }

    private void linkAbsent(String owner, String name, int position) {
        inspection.link(Relation.CALLS, Strings.shared(Ids.ofMember(owner, name + "(?)")), position);
    }

    private static String nameOf(ReferenceBinding type) {
        return new String(type.erasure().sourceName());
    }
}
