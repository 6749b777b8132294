package dev.mergescope.internal.java.ecj;

import dev.mergescope.internal.java.source.Problem;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.jdt.core.compiler.IProblem;

/** The compiler's errors, sorted by how an absent library bears on them. */
public final class ErrorCodes {
    /** Names that do not resolve, and what follows from them. The lookups report those, with more care. */
    static final Set<Integer> NOT_FOUND = Set.of(
            IProblem.UndefinedType,
            IProblem.ImportNotFound,
            IProblem.UndefinedName,
            IProblem.UnresolvedVariable,
            IProblem.UndefinedField,
            IProblem.UndefinedMethod,
            IProblem.MissingTypeInMethod,
            IProblem.MissingTypeInConstructor,
            IProblem.MissingTypeInLambda,
            IProblem.MissingTypeForInference,
            IProblem.HierarchyHasProblems,
            IProblem.IsClassPathCorrect,
            IProblem.IsClassPathCorrectWithReferencingType,
            IProblem.DuplicateTypes);

    /** Calls that fit nothing. The lookups report most of them, all but those that fail on type arguments. */
    static final Set<Integer> NO_TARGET = Set.of(
            IProblem.ParameterMismatch,
            IProblem.UndefinedConstructor,
            IProblem.UndefinedConstructorInDefaultConstructor,
            IProblem.UndefinedConstructorInImplicitConstructorCall,
            IProblem.DanglingReference,
            IProblem.NotVisibleMethod,
            IProblem.NotVisibleConstructor);

    static final Set<Integer> OVERRIDES_NOTHING =
            Set.of(IProblem.MethodMustOverride, IProblem.MethodMustOverrideOrImplement);

    static final Set<Integer> DUPLICATE_MEMBER = Set.of(
            IProblem.DuplicateMethod,
            IProblem.DuplicateMethodErasure,
            IProblem.DuplicateField,
            IProblem.DuplicateNestedType);

    /** Errors that stand whatever the absent types are like. */
    static final Set<Integer> STRUCTURAL = Set.of(
            IProblem.DuplicateMethod,
            IProblem.DuplicateMethodErasure,
            IProblem.DuplicateField,
            IProblem.DuplicateNestedType,
            IProblem.DuplicateAnnotation,
            IProblem.DuplicateAnnotationNotMarkedRepeatable,
            IProblem.DuplicateAnnotationMember,
            IProblem.DuplicateSuperInterface,
            IProblem.DuplicateCase,
            IProblem.DuplicateDefaultCase,
            IProblem.DuplicateBlankFinalFieldInitialization,
            IProblem.DuplicateFinalLocalInitialization,
            IProblem.RedefinedLocal,
            IProblem.RedefinedArgument,
            IProblem.ConflictingImport,
            IProblem.DuplicateImport,
            IProblem.AmbiguousType,
            IProblem.AmbiguousField,
            IProblem.IllegalGenericArray,
            IProblem.RecursiveConstructorInvocation,
            IProblem.MissingEnclosingInstance,
            IProblem.IncorrectEnclosingInstanceReference,
            IProblem.IllegalEnclosingInstanceSpecification,
            IProblem.NonGenericType,
            IProblem.IncorrectArityForParameterizedType,
            IProblem.InvalidUnionTypeReferenceSequence,
            IProblem.SealedSuperClassDoesNotPermit,
            IProblem.SealedSuperInterfaceDoesNotPermit,
            IProblem.lambdaSignatureMismatched,
            IProblem.NotVisibleType,
            IProblem.NotVisibleField,
            IProblem.NotVisibleConstructor,
            IProblem.NotVisibleConstructorInDefaultConstructor,
            IProblem.NotVisibleConstructorInImplicitConstructorCall,
            IProblem.ClassExtendFinalClass,
            IProblem.FinalMethodCannotBeOverridden,
            IProblem.MethodReducesVisibility,
            IProblem.CannotOverrideAStaticMethodWithAnInstanceMethod,
            IProblem.CannotHideAnInstanceMethodWithAStaticMethod,
            IProblem.HierarchyCircularity,
            IProblem.HierarchyCircularitySelfReference,
            IProblem.SuperclassMustBeAClass,
            IProblem.SuperInterfaceMustBeAnInterface,
            IProblem.StaticMethodRequested,
            IProblem.NonStaticFieldFromStaticInvocation,
            IProblem.ThisInStaticContext,
            IProblem.InvalidClassInstantiation,
            IProblem.FinalFieldAssignment,
            IProblem.NonBlankFinalLocalAssignment,
            IProblem.OuterLocalMustBeEffectivelyFinal,
            IProblem.UninitializedBlankFinalField,
            IProblem.UninitializedLocalVariable,
            IProblem.CodeCannotBeReached,
            IProblem.ShouldReturnValue,
            IProblem.VoidMethodReturnsValue,
            IProblem.AbstractMethodsInConcreteClass,
            IProblem.DirectInvocationOfAbstractMethod,
            IProblem.PublicClassMustMatchFileName,
            IProblem.UndefinedAnnotationMember,
            IProblem.MissingValueForAnnotationMember);

    /** Errors that depend only on the types that their message names. */
    static final Set<Integer> NAMES_ALL_IT_RESTS_ON = Set.of(
            IProblem.UnhandledException,
            IProblem.UnhandledExceptionInDefaultConstructor,
            IProblem.UndefinedConstructorInImplicitConstructorCall,
            IProblem.UnhandledExceptionOnAutoClose,
            IProblem.UnreachableCatch,
            IProblem.IncompatibleExceptionInThrowsClause,
            IProblem.IncompatibleReturnType,
            IProblem.TypeMismatch,
            IProblem.ReturnTypeMismatch,
            IProblem.ParameterMismatch,
            IProblem.InvalidOperator,
            IProblem.IncompatibleTypesInForeach,
            IProblem.NoMessageSendOnBaseType,
            IProblem.NoFieldOnBaseType,
            IProblem.AmbiguousMethod);

    static final Set<Integer> LOMBOK_MENDS = Set.of(
            IProblem.UninitializedBlankFinalField,
            IProblem.UnhandledException,
            IProblem.NotVisibleField,
            IProblem.NotVisibleConstructor,
            IProblem.StaticMethodRequested,
            IProblem.NonStaticFieldFromStaticInvocation,
            IProblem.UndefinedConstructorInDefaultConstructor,
            IProblem.UndefinedConstructorInImplicitConstructorCall,
            IProblem.UndefinedConstructor,
            IProblem.ParameterMismatch);

    private ErrorCodes() {}

    /** The {@link Problem#name} of an error that is not about a name. */
    static String nameOf(int code) {
        return "code " + code;
    }

    /** Whether it is a wrong type of value, a use of no value, or an abstract method that a class lacks. */
    public static boolean restsOnSignaturesAlone(Problem problem) {
        return IntStream.of(
                        IProblem.TypeMismatch,
                        IProblem.ReturnTypeMismatch,
                        IProblem.NoMessageSendOnBaseType,
                        IProblem.AbstractMethodMustBeImplemented)
                .anyMatch(code -> problem.name().equals(nameOf(code)));
    }
}
