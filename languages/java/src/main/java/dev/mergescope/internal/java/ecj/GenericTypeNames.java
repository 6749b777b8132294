package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.all;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.eclipse.jdt.internal.compiler.ast.Annotation;
import org.eclipse.jdt.internal.compiler.ast.ParameterizedQualifiedTypeReference;
import org.eclipse.jdt.internal.compiler.ast.ParameterizedSingleTypeReference;
import org.eclipse.jdt.internal.compiler.ast.TypeReference;
import org.eclipse.jdt.internal.compiler.lookup.BlockScope;
import org.eclipse.jdt.internal.compiler.lookup.ClassScope;
import org.eclipse.jdt.internal.compiler.lookup.MissingTypeBinding;
import org.eclipse.jdt.internal.compiler.lookup.Scope;
import org.eclipse.jdt.internal.compiler.lookup.TypeBinding;
import org.jspecify.annotations.Nullable;

/**
 * Names with type arguments that still give a type when they are faulty. Left alone, the compiler drops each method and
 * field that mentions one, such as {@code ImmutableList.Builder<T>} without Guava, and then misses it in every call.
 */
final class GenericTypeNames {
    private GenericTypeNames() {}

    static TypeReference tolerant(TypeReference name) {
        TypeReference copy = name instanceof ParameterizedQualifiedTypeReference qualified
                ? new Qualified(qualified)
                : new Simple((ParameterizedSingleTypeReference) name);
        copy.sourceStart = name.sourceStart;
        copy.sourceEnd = name.sourceEnd;
        copy.bits = name.bits;
        copy.annotations = name.annotations;
        return copy;
    }

    /** Asked again, the compiler gives the nearest type that it found, or its stand-in for an absent one. */
    private static @Nullable TypeBinding orNearest(Supplier<@Nullable TypeBinding> resolution, Scope scope) {
        TypeBinding type = resolution.get();
        if (type != null) {
            return type;
        }
        TypeBinding nearest = resolution.get();
        return nearest == null ? null : scope.environment().convertToRawType(nearest, false);
    }

    /** In a type's head, the compiler breaks a cycle by giving no type. */
    private static @Nullable TypeBinding orAbsent(Supplier<@Nullable TypeBinding> resolution) {
        TypeBinding type = resolution.get();
        if (type != null) {
            return type;
        }
        TypeBinding nearest = resolution.get();
        return nearest != null && AbsentTypes.isAbsent(nearest) ? nearest : null;
    }

    private static final class Qualified extends ParameterizedQualifiedTypeReference {
        private @Nullable TypeBinding shared;

        Qualified(ParameterizedQualifiedTypeReference name) {
            super(
                    name.tokens,
                    name.typeArguments,
                    name.dimensions(),
                    name.getAnnotationsOnDimensions(),
                    name.sourcePositions);
            extendedDimensions = name.extendedDimensions;
        }

        @Override
        public TypeReference augmentTypeWithAdditionalDimensions(
                int more, Annotation[][] annotated, boolean isVarargs) {
            return tolerant(super.augmentTypeWithAdditionalDimensions(more, annotated, isVarargs));
        }

        @Override
        public @Nullable TypeBinding resolveType(BlockScope scope, boolean checkBounds, int location) {
            return orShared(() -> orNearest(() -> super.resolveType(scope, checkBounds, location), scope), scope);
        }

        @Override
        public @Nullable TypeBinding resolveType(ClassScope scope, int location) {
            return orShared(() -> orAbsent(() -> super.resolveType(scope, location)), scope);
        }

        /** For {@code absent.Box<T>} the compiler has no type, or that of a part of the name. This gives {@code Box<T>}. */
        private @Nullable TypeBinding orShared(Supplier<@Nullable TypeBinding> resolution, Scope scope) {
            if (shared != null) {
                return shared;
            }
            TypeBinding type = resolution.get();
            if (resolvedType == null
                    || !AbsentTypes.isAbsent(resolvedType)
                    || !(scope.environment() instanceof SharingEnvironment environment)
                    || !environment.sharesQualifiedGenerics) {
                return type;
            }
            MissingTypeBinding absent = environment.createMissingType(null, tokens);
            TypeBinding[] arguments = all(typeArguments[tokens.length - 1]).stream()
                    .map(argument -> argumentOf(argument, absent, scope))
                    .toArray(TypeBinding[]::new);
            boolean complete = arguments.length > 0 && Arrays.stream(arguments).allMatch(Objects::nonNull);
            TypeBinding leaf = complete ? environment.createParameterizedType(absent, arguments, null) : absent;
            shared = dimensions() == 0 ? leaf : environment.createArrayType(leaf, dimensions());
            resolvedType = shared;
            return shared;
        }

        private @Nullable TypeBinding argumentOf(TypeReference argument, MissingTypeBinding generic, Scope scope) {
            int rank = all(typeArguments[tokens.length - 1]).indexOf(argument);
            return scope instanceof ClassScope inHead
                    ? argument.resolveTypeArgument(inHead, generic, rank)
                    : argument.resolveTypeArgument((BlockScope) scope, generic, rank);
        }
    }

    private static final class Simple extends ParameterizedSingleTypeReference {
        Simple(ParameterizedSingleTypeReference name) {
            super(
                    name.token,
                    name.typeArguments,
                    name.dimensions(),
                    name.getAnnotationsOnDimensions(),
                    ((long) name.sourceStart << 32) + name.originalSourceEnd);
            extendedDimensions = name.extendedDimensions;
        }

        @Override
        public TypeReference augmentTypeWithAdditionalDimensions(
                int more, Annotation[][] annotated, boolean isVarargs) {
            return tolerant(super.augmentTypeWithAdditionalDimensions(more, annotated, isVarargs));
        }

        @Override
        public @Nullable TypeBinding resolveType(BlockScope scope, boolean checkBounds, int location) {
            return orNearest(() -> super.resolveType(scope, checkBounds, location), scope);
        }

        @Override
        public @Nullable TypeBinding resolveType(ClassScope scope, int location) {
            return orAbsent(() -> super.resolveType(scope, location));
        }
    }
}
