package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.all;
import static dev.mergescope.internal.java.ecj.SyntaxTrees.nameOf;

import dev.mergescope.internal.stubs.StubType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.eclipse.jdt.internal.compiler.ast.TypeReference;
import org.eclipse.jdt.internal.compiler.lookup.Binding;
import org.eclipse.jdt.internal.compiler.lookup.MissingTypeBinding;
import org.eclipse.jdt.internal.compiler.lookup.ParameterizedTypeBinding;
import org.eclipse.jdt.internal.compiler.lookup.ProblemReasons;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;
import org.eclipse.jdt.internal.compiler.lookup.Scope;
import org.eclipse.jdt.internal.compiler.lookup.TypeBinding;
import org.eclipse.jdt.internal.compiler.lookup.TypeConstants;
import org.eclipse.jdt.internal.compiler.lookup.TypeVariableBinding;
import org.jspecify.annotations.Nullable;

/** What can still be said about types when some are absent. */
final class AbsentTypes {
    private AbsentTypes() {}

    /** Whether the compiler did not find it, or only made a stand-in. */
    static boolean isAbsent(Binding binding) {
        Binding leaf = binding instanceof TypeBinding type ? type.leafComponentType() : binding;
        return leaf.problemId() == ProblemReasons.NotFound
                || (leaf instanceof TypeBinding type
                        && type.isValidBinding()
                        && !isVariable(type)
                        && type.erasure() instanceof MissingTypeBinding);
    }

    /** Whether it is a type, present or absent, rather than the record of an error. */
    static boolean isType(TypeBinding type) {
        return !type.isPolyType() && (type.isValidBinding() || type.leafComponentType() instanceof MissingTypeBinding);
    }

    static boolean isVariable(TypeBinding type) {
        return type.isTypeVariable() || type.isWildcard() || type.isIntersectionType() || type.isIntersectionType18();
    }

    /** The type and all its supertypes, without type arguments, subtypes first. */
    static List<ReferenceBinding> hierarchy(ReferenceBinding start) {
        List<ReferenceBinding> types = new ArrayList<>();
        add(start, types);
        for (int index = 0; index < types.size(); index++) {
            ReferenceBinding type = types.get(index);
            if (type.isValidBinding()) {
                add(type.superclass(), types);
                all(type.superInterfaces()).forEach(supertype -> add(supertype, types));
            }
        }
        return types;
    }

    private static void add(@Nullable TypeBinding type, List<ReferenceBinding> types) {
        if (type != null && type.isIntersectionType18()) {
            all(type.getIntersectingTypes()).forEach(part -> add(part, types));
        } else if (type != null
                && (type instanceof TypeVariableBinding ? type : type.erasure()) instanceof ReferenceBinding plain
                && !types.contains(plain)) {
            types.add(plain);
        }
    }

    /** The simple names of a type's absent supertypes. */
    static List<String> absentSupertypes(ReferenceBinding start) {
        List<String> names = new ArrayList<>();
        for (ReferenceBinding type : hierarchy(start)) {
            TypeDeclaration source = SyntaxTrees.declarationOf(type);
            if (isAbsent(type)) {
                names.add(nameOf(type));
            } else if (source != null && (type.isAnonymousType() || type.isHierarchyInconsistent())) {
                // The compiler drops some absent supertypes, and gives an anonymous class Object in place of one.
                Stream<TypeReference> written = type.isAnonymousType()
                        ? Stream.ofNullable(source.allocation == null ? null : source.allocation.type)
                        : SyntaxTrees.supertypes(source);
                written.filter(name -> name.resolvedType == null || isAbsent(name.resolvedType))
                        .forEach(name -> names.add(new String(name.getLastToken())));
            }
        }
        return names;
    }

    /** Whether the type is absent, or inherits from an absent one. */
    static boolean isPartlyKnown(TypeBinding type) {
        TypeBinding leaf = type.leafComponentType();
        return isAbsent(leaf)
                || (leaf instanceof ReferenceBinding reference
                        && !absentSupertypes(reference).isEmpty());
    }

    /** Whether a diamond's type arguments depend on a murky type, through a bound, a parameter or the target. */
    static boolean blursInference(TypeBinding created, @Nullable TypeBinding target) {
        TypesSeen involved = new TypesSeen();
        involved.add(created);
        involved.add(target);
        if (created.erasure() instanceof ReferenceBinding type && type.isValidBinding()) {
            all(type.getMethods(TypeConstants.INIT)).forEach(involved::add);
        }
        return involved.types().stream().anyMatch(AbsentTypes::isPartlyKnown);
    }

    /** Whether one generic type has plainly different arguments. */
    static boolean differInArguments(TypeBinding from, TypeBinding to) {
        if (!(from instanceof ParameterizedTypeBinding source)
                || !(to instanceof ParameterizedTypeBinding target)
                || !source.genericType().equals(target.genericType())
                || all(source.arguments).size() != all(target.arguments).size()) {
            return false;
        }
        return IntStream.range(0, all(source.arguments).size())
                .filter(index -> Stream.of(source.arguments[index], target.arguments[index])
                        .allMatch(argument -> !isUnknown(argument) && !isVariable(argument.leafComponentType())))
                .anyMatch(index -> !Arrays.equals(
                        source.arguments[index].erasure().sourceName(),
                        target.arguments[index].erasure().sourceName()));
    }

    /** False only if no library could make the conversion legal. Type arguments are not looked at. */
    static boolean mayConvert(@Nullable TypeBinding from, @Nullable TypeBinding to, Scope scope) {
        if (from == null || to == null || isUnknown(from) || isUnknown(to) || isVariable(from.leafComponentType())) {
            return true;
        }
        TypeBinding source = from.erasure();
        TypeBinding target = to.erasure();
        if (source.isArrayType() && target.isArrayType() && source.dimensions() == target.dimensions()) {
            return mayConvert(source.leafComponentType(), target.leafComponentType(), scope);
        }
        if (source instanceof ReferenceBinding subtype && target instanceof ReferenceBinding supertype) {
            return hierarchy(subtype).contains(supertype) || mayInherit(subtype, supertype);
        }
        return source.isCompatibleWith(target, scope) || scope.isBoxingCompatibleWith(source, target);
    }

    /** A library cannot extend the project's types. Generated code can, and is named after them. */
    static boolean mayInherit(ReferenceBinding subtype, ReferenceBinding supertype) {
        String name = nameOf(supertype);
        if (isAbsent(supertype) && LaterApi.mayHaveType(name)) {
            return true;
        }
        return absentSupertypes(subtype).stream()
                .anyMatch(absent -> isAbsent(supertype)
                        || absent.equals(StubType.ANY_SUPERTYPE)
                        || (!supertype.isFinal() && (supertype.isBinaryBinding() || absent.contains(name))));
    }

    /** Lombok's val looks like an absent type, and takes anything. */
    static boolean isUnknown(TypeBinding type) {
        return !isType(type) || (isAbsent(type) && List.of("val", "var").contains(nameOf(type)));
    }
}
