package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.all;
import static dev.mergescope.internal.java.ecj.SyntaxTrees.nameOf;

import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Problem.Kind;
import dev.mergescope.internal.java.source.Problem.PossibleProvider;
import dev.mergescope.internal.java.source.Problem.Via;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.jdt.core.compiler.CategorizedProblem;
import org.eclipse.jdt.core.compiler.IProblem;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;
import org.eclipse.jdt.internal.compiler.lookup.SourceTypeBinding;

/** Turns the compiler's errors into problems, each with what could excuse it. */
final class CompilerErrors {
    private static final Pattern NO_NAME = Pattern.compile("[^\\p{javaJavaIdentifierPart}]+");

    private final Inspection inspection;
    private final FlowCheck flow;
    private final Map<String, Set<PossibleProvider>> providersOfTypes = new HashMap<>();

    CompilerErrors(Inspection inspection, FlowCheck flow) {
        this.inspection = inspection;
        this.flow = flow;
        for (ReferenceBinding type : inspection.typesSeen.types()) {
            if (type.sourceName() != null && !type.isAnonymousType()) {
                for (String absent : AbsentTypes.absentSupertypes(type)) {
                    providersOfTypes
                            .computeIfAbsent(nameOf(type), name -> new HashSet<>())
                            .add(involving(absent));
                }
            }
        }
    }

    private static PossibleProvider involving(String absent) {
        return new PossibleProvider(Via.INVOLVED_TYPE, absent);
    }

    /** All problems of the file by line, given those that the lookups found. */
    List<Problem> joinedWith(List<Problem> unresolved) {
        List<Problem> problems = new ArrayList<>(unresolved);
        Set<Integer> failedCalls = unresolved.stream()
                .filter(problem -> problem.kind() == Kind.CALL)
                .map(Problem::line)
                .collect(Collectors.toSet());
        for (CategorizedProblem error : all(inspection.unit.compilationResult.getErrors())) {
            boolean repeated = ErrorCodes.NOT_FOUND.contains(error.getID())
                    || (ErrorCodes.NO_TARGET.contains(error.getID())
                            && failedCalls.contains(error.getSourceLineNumber()));
            boolean blind = error.getID() == IProblem.UnreachableCatch && flow.isBlindCatch(error.getSourceStart());
            if (!repeated && !blind && !isFalseDuplicate(error)) {
                problems.add(problemOf(error));
            }
        }
        return problems.stream()
                .map(this::afterRefusedResources)
                .distinct()
                .sorted(Comparator.comparingInt(Problem::line))
                .toList();
    }

    /** ECJ gives a resource that it cannot close a type that fits nothing, so all that excuses it excuses its uses. */
    private Problem afterRefusedResources(Problem problem) {
        Set<PossibleProvider> providers = new HashSet<>(problem.providers());
        for (CategorizedProblem error : all(inspection.unit.compilationResult.getErrors())) {
            if (error.getID() == IProblem.ResourceHasToImplementAutoCloseable
                    && error.getSourceLineNumber() <= problem.line()
                    && problem.message().contains(error.getArguments()[0].replaceAll("<.*|.*?\\.", ""))) {
                providers.addAll(providersOf(error));
            }
        }
        return new Problem(
                problem.kind(), problem.name(), problem.detail(), providers, problem.line(), problem.message());
    }

    private Problem problemOf(CategorizedProblem error) {
        int line = error.getSourceLineNumber();
        if (ErrorCodes.OVERRIDES_NOTHING.contains(error.getID())) {
            String name = error.getArguments()[0];
            Set<PossibleProvider> providers = typeAround(error)
                    .map(type -> inspection.providers.ofMember(name, type))
                    .orElse(Set.of());
            return new Problem(Kind.OVERRIDE, name, error.getMessage(), providers, line, error.getMessage());
        }
        if (error.getID() == IProblem.NotVisibleMethod) {
            // An absent supertype may have an overload that is visible.
            Set<PossibleProvider> providers = providersOf(error).stream()
                    .map(provider -> provider.way() == Via.INVOLVED_TYPE
                            ? new PossibleProvider(Via.SUPERTYPE, provider.name())
                            : provider)
                    .collect(Collectors.toSet());
            return new Problem(
                    Kind.CALL, error.getArguments()[0], error.getMessage(), providers, line, error.getMessage());
        }
        // Anonymous classes and lambdas are numbered, and a merge renumbers them.
        String detail = error.getMessage().replaceAll("#\\d+|\\$\\d+", "");
        Kind kind = ErrorCodes.DUPLICATE_MEMBER.contains(error.getID()) ? Kind.DUPLICATE_MEMBER : Kind.OTHER;
        return new Problem(
                kind, ErrorCodes.nameOf(error.getID()), detail, providersOf(error), line, error.getMessage());
    }

    private Set<PossibleProvider> providersOf(CategorizedProblem error) {
        int code = error.getID();
        if (ErrorCodes.LOMBOK_MENDS.contains(code) && involvesLombok(error)) {
            return Set.of(PossibleProviders.LOMBOK);
        }

        // A stand-in is not repeatable, has no kind, and passes for each absent type of its simple name.
        if (ErrorCodes.STRUCTURAL.contains(code)) {
            return inspection
                    .types
                    .absentAt(error)
                    .map(absent -> Set.of(involving(absent)))
                    .orElse(Set.of());
        }
        if ((code & IProblem.Syntax) != 0) {
            return Set.of();
        }
        if (code == IProblem.AbstractMethodMustBeImplemented) {
            return typeAround(error)
                    .map(type -> ofUnimplemented(error.getArguments()[0], type))
                    .orElse(Set.of());
        }
        Set<PossibleProvider> providers = new HashSet<>();
        if (code == IProblem.ResourceHasToImplementAutoCloseable) {
            inspection.typesSeen.types().stream()
                    .filter(type -> error.getArguments()[0].equals(new String(type.readableName())))
                    .forEach(type -> providers.addAll(inspection.providers.ofMember("close", type)));
        }
        for (String argument : error.getArguments()) {
            NO_NAME.splitAsStream(argument)
                    .forEach(name -> providers.addAll(providersOfTypes.getOrDefault(name, Set.of())));
        }
        int start = error.getSourceStart();
        int end = error.getSourceEnd();
        boolean partlyTyped = inspection.types.unknownValues.touch(start, end)
                || (!ErrorCodes.NAMES_ALL_IT_RESTS_ON.contains(code) && inspection.types.partlyTyped.touch(start, end));
        if (providers.isEmpty() && partlyTyped) {
            providers.add(involving("a library"));
        }
        return providers;
    }

    /** An absent superclass may implement a method of an interface, but not one that a class below it declares. */
    private Set<PossibleProvider> ofUnimplemented(String name, ReferenceBinding type) {

        Set<PossibleProvider> providers = new HashSet<>(inspection.providers.ofMember(name, type));
        providers.removeIf(provider -> provider.way() == Via.SUPERTYPE);
        if (Members.methods(type, name.toCharArray()).stream()
                .anyMatch(open -> open.isAbstract() && open.declaringClass.isInterface())) {
            AbsentTypes.hierarchy(type).stream()
                    .map(ReferenceBinding::superclass)
                    .filter(superclass -> superclass != null && AbsentTypes.isAbsent(superclass))
                    .forEach(absent -> providers.add(involving(nameOf(absent))));
        }
        return providers;
    }

    private boolean isFalseDuplicate(CategorizedProblem error) {
        return ErrorCodes.DUPLICATE_MEMBER.contains(error.getID())
                && typeAround(error).map(type -> ((SourceTypeBinding) type).scope.referenceContext).stream()
                        .anyMatch(type -> all(type.methods).stream()
                                .anyMatch(method -> method.sourceStart == error.getSourceStart()
                                        && Overloads.onlySeemsRepeated(method, type, inspection)));
    }

    private boolean involvesLombok(CategorizedProblem error) {
        List<String> names = NO_NAME.splitAsStream(error.getMessage()).toList();
        return inspection.outline.mayLackMembers()
                || inspection.typesSeen.types().stream()
                        .filter(type -> type instanceof SourceTypeBinding && names.contains(nameOf(type)))
                        .flatMap(type -> inspection.bindings.fileOf(type).stream())
                        .anyMatch(file -> file.outline().mayLackMembers());
    }

    private Optional<ReferenceBinding> typeAround(CategorizedProblem error) {
        return inspection.typesSeen.types().stream()
                .filter(type -> type instanceof SourceTypeBinding source && encloses(source, error.getSourceStart()))
                .max(Comparator.comparingInt(type -> ((SourceTypeBinding) type).sourceStart()));
    }

    private boolean encloses(SourceTypeBinding type, int position) {
        return type.scope != null
                && type.scope.referenceCompilationUnit().equals(inspection.unit)
                && type.sourceStart() <= position
                && position <= type.scope.referenceContext.declarationSourceEnd;
    }
}
