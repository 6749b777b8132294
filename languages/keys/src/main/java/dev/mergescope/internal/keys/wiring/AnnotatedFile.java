package dev.mergescope.internal.keys.wiring;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jdt.core.compiler.CharOperation;
import org.eclipse.jdt.internal.compiler.CompilationResult;
import org.eclipse.jdt.internal.compiler.DefaultErrorHandlingPolicies;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.Annotation;
import org.eclipse.jdt.internal.compiler.ast.ArrayInitializer;
import org.eclipse.jdt.internal.compiler.ast.BinaryExpression;
import org.eclipse.jdt.internal.compiler.ast.ClassLiteralAccess;
import org.eclipse.jdt.internal.compiler.ast.CompilationUnitDeclaration;
import org.eclipse.jdt.internal.compiler.ast.Expression;
import org.eclipse.jdt.internal.compiler.ast.MethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.NameReference;
import org.eclipse.jdt.internal.compiler.ast.OperatorIds;
import org.eclipse.jdt.internal.compiler.ast.StringLiteral;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.eclipse.jdt.internal.compiler.ast.TypeReference;
import org.eclipse.jdt.internal.compiler.batch.CompilationUnit;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants;
import org.eclipse.jdt.internal.compiler.impl.CompilerOptions;
import org.eclipse.jdt.internal.compiler.parser.Parser;
import org.eclipse.jdt.internal.compiler.problem.DefaultProblemFactory;
import org.eclipse.jdt.internal.compiler.problem.ProblemReporter;
import org.jspecify.annotations.Nullable;

/** The declarations of a Java file, as they are written. No name is looked up in another file. */
record AnnotatedFile(String text, CompilationUnitDeclaration unit) {
    /** Nothing for a file that does not parse, which Java's own check reports. */
    static Optional<AnnotatedFile> of(String text, boolean withBodies) {
        CompilerOptions options = new CompilerOptions();
        options.sourceLevel = ClassFileConstants.getLatestJDKLevel();
        options.complianceLevel = options.sourceLevel;
        Parser parser = new Parser(
                new ProblemReporter(
                        DefaultErrorHandlingPolicies.proceedWithAllProblems(),
                        options,
                        new DefaultProblemFactory(Locale.ENGLISH)),
                false);
        CompilationUnit source = new CompilationUnit(text.toCharArray(), "Any.java", null);
        CompilationResult result = new CompilationResult(source, 0, 1, 1);
        CompilationUnitDeclaration unit = withBodies ? parser.parse(source, result) : parser.dietParse(source, result);
        // The parser takes a method without a result type, and leaves that error to a later step.
        return Optional.of(new AnnotatedFile(text, unit))
                .filter(file -> !result.hasErrors()
                        && file.types()
                                .flatMap(type -> all(type.methods))
                                .noneMatch(
                                        any -> any instanceof MethodDeclaration method && method.returnType == null));
    }

    /** The same for a property and its accessors, as {@code getSize}, {@code size} and {@code withSize}. */
    static String propertyOf(String member) {
        return capitalized(member.replaceFirst("^(?:get|is|has|set|with)(?=\\p{Lu})", ""));
    }

    static String capitalized(String name) {
        return name.isEmpty() ? name : Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }

    static <T> Stream<T> all(T @Nullable [] items) {
        return items == null ? Stream.empty() : Arrays.stream(items);
    }

    /** Member types too. */
    Stream<TypeDeclaration> types() {
        return all(unit.types).flatMap(AnnotatedFile::withMembers);
    }

    private static Stream<TypeDeclaration> withMembers(TypeDeclaration type) {
        return Stream.concat(Stream.of(type), all(type.memberTypes).flatMap(AnnotatedFile::withMembers));
    }

    String packageName() {
        return unit.currentPackage == null ? "" : CharOperation.toString(unit.currentPackage.tokens);
    }

    /** As {@code Outer.Inner}. */
    static String nameOf(TypeDeclaration type) {
        return (type.enclosingType == null ? "" : nameOf(type.enclosingType) + ".") + new String(type.name);
    }

    static String simpleNameOf(TypeReference type) {
        return new String(type.getLastToken());
    }

    String qualify(String name) {
        return packageName().isEmpty() ? name : packageName() + "." + name;
    }

    /** A name that is neither imported nor declared here is taken to be of the file's package. */
    String qualifiedNameOf(TypeReference type) {
        return qualifiedNameOf(type.getTypeName());
    }

    private String qualifiedNameOf(char[][] tokens) {
        String name = CharOperation.toString(tokens);
        String first = new String(tokens[0]);
        return types().filter(declared -> first.equals(new String(declared.name)))
                .map(declared -> qualify(nameOf(declared)))
                .findFirst()
                .or(() -> all(unit.imports)
                        .map(statement -> CharOperation.toString(statement.tokens))
                        .filter(imported -> imported.endsWith("." + first))
                        .findFirst())
                .map(start -> start + name.substring(first.length()))
                .orElse(Character.isLowerCase(first.charAt(0)) ? name : qualify(name));
    }

    /** The annotations that come from a package with this prefix, by a single import, a wildcard or their own name. */
    List<Annotation> from(String prefix, Annotation @Nullable [] annotations) {
        return all(annotations)
                .filter(annotation -> {
                    String name = qualifiedNameOf(annotation.type);
                    return name.startsWith(prefix)
                            || (name.equals(qualify(simpleNameOf(annotation.type)))
                                    && all(unit.imports)
                                            .anyMatch(any -> (any.bits & ASTNode.OnDemand) != 0
                                                    && (CharOperation.toString(any.tokens) + ".").startsWith(prefix)));
                })
                .toList();
    }

    static Optional<Annotation> find(List<Annotation> annotations, Set<String> names) {
        return annotations.stream()
                .filter(annotation -> names.contains(simpleNameOf(annotation.type)))
                .findFirst();
    }

    static boolean has(Annotation @Nullable [] annotations, String pattern) {
        return all(annotations)
                .anyMatch(annotation -> simpleNameOf(annotation.type).matches(pattern));
    }

    /** Those of any of the elements, with each item of an array by itself. */
    static List<Expression> valuesOf(Annotation annotation, String... elements) {
        return all(annotation.memberValuePairs())
                .filter(pair -> List.of(elements).contains(new String(pair.name)))
                .flatMap(pair ->
                        pair.value instanceof ArrayInitializer array ? all(array.expressions) : Stream.of(pair.value))
                .toList();
    }

    static Stream<TypeReference> classesIn(Annotation annotation, String... elements) {
        return valuesOf(annotation, elements).stream()
                .filter(ClassLiteralAccess.class::isInstance)
                .map(value -> ((ClassLiteralAccess) value).type);
    }

    static Stream<TypeReference> supertypesOf(TypeDeclaration type) {
        return Stream.concat(Stream.ofNullable(type.superclass), all(type.superInterfaces));
    }

    /** The value of a string. A constant that this file does not spell out stands for itself, in angle brackets. */
    String textOf(Expression value) {
        return textOf(value, true);
    }

    private String textOf(Expression value, boolean followsConstants) {
        if (value instanceof StringLiteral literal) {
            return new String(literal.source());
        }
        if (value instanceof BinaryExpression sum
                && (sum.bits & ASTNode.OperatorMASK) >> ASTNode.OperatorSHIFT == OperatorIds.PLUS) {
            return textOf(sum.left, followsConstants) + textOf(sum.right, followsConstants);
        }
        if (!(value instanceof NameReference constant)) {
            return "<" + value + ">";
        }
        List<Expression> own = types().flatMap(type -> all(type.fields))
                .filter(field -> field.type != null
                        && field.initialization != null
                        && new String(field.name).equals(value.toString()))
                .map(field -> field.initialization)
                .toList();
        if (followsConstants && own.size() == 1) {
            return textOf(own.get(0), false);
        }
        String name = qualifiedNameOf(constant.getName());
        // A name without a class or an import may be inherited, and then means something else in each file.
        boolean isLocal = name.equals(qualify(value.toString())) && constant.getName().length == 1;
        return "<" + (isLocal ? qualify(new String(unit.types[0].name) + "." + value) : name) + ">";
    }

    int lineOf(ASTNode node) {
        return lineAt(node.sourceStart);
    }

    int lineAt(int position) {
        int[] ends = unit.compilationResult.getLineSeparatorPositions();
        int found = Arrays.binarySearch(ends, position);
        return found >= 0 ? found + 1 : -found;
    }
}
