package dev.mergescope.internal.stubs.lombok;

import static dev.mergescope.internal.stubs.lombok.LombokSource.all;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.GenericAstVisitor;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.AbstractMethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.Annotation;
import org.eclipse.jdt.internal.compiler.ast.ConstructorDeclaration;
import org.eclipse.jdt.internal.compiler.ast.ExplicitConstructorCall;
import org.eclipse.jdt.internal.compiler.ast.LocalDeclaration;
import org.eclipse.jdt.internal.compiler.ast.MethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants;
import org.eclipse.jdt.internal.compiler.lookup.BlockScope;
import org.eclipse.jdt.internal.compiler.lookup.ClassScope;

/** Expands each type of a file, and what Lombok does to code: {@code @SneakyThrows}, {@code @Cleanup} and {@code val}. */
final class ExpandingVisitor extends GenericAstVisitor {
    /** What these add depends on other files, or is not written here. */
    private static final List<String> NOT_EXPANDED = List.of(
            "Delegate",
            "experimental.Delegate",
            "experimental.ExtensionMethod",
            "experimental.WithBy",
            "experimental.Helper");

    private final LombokSource source;
    private final Deque<TypeDeclaration> around = new ArrayDeque<>();

    ExpandingVisitor(LombokSource source) {
        this.source = source;
    }

    @Override
    protected boolean visitNode(ASTNode node) {
        if (node instanceof TypeDeclaration type) {
            enter(type);
        } else if (node instanceof Annotation annotation) {
            meet(annotation);
        }
        return true;
    }

    private void enter(TypeDeclaration declaration) {
        around.removeIf(
                other -> other.bodyStart > declaration.bodyStart || other.declarationSourceEnd < declaration.bodyStart);
        around.push(declaration);
        LombokType type = new LombokType(source, declaration, List.copyOf(around));
        new ImpliedModifiers(type).write();
        new Builders(type).write();
        new Constructors(type).write();
        new Accessors(type).write();
        new SupportMembers(type).write();
    }

    @Override
    public void endVisit(MethodDeclaration method, ClassScope scope) {
        catchSneakyThrows(method, method.bodyStart);
    }

    @Override
    public void endVisit(ConstructorDeclaration constructor, ClassScope scope) {
        int start = Stream.concat(Stream.ofNullable(constructor.constructorCall), all(constructor.statements).stream())
                .filter(first -> first instanceof ExplicitConstructorCall call && !call.isImplicitSuper())
                .mapToInt(call -> call.sourceEnd + 1)
                .findFirst()
                .orElse(constructor.bodyStart);
        catchSneakyThrows(constructor, start);
    }

    private void catchSneakyThrows(AbstractMethodDeclaration method, int start) {
        source.find(method.annotations, "SneakyThrows").ifPresent(sneaky -> {
            List<String> thrown = sneaky.values("value").orElse(List.of("java.lang.Throwable"));
            if ("{;".indexOf(source.charAt(start - 1)) < 0 || source.charAt(method.bodyEnd + 1) != '}') {
                source.markIncomplete();
                return;
            }
            source.insert(start, "try{".repeat(thrown.size()));
            source.insert(
                    method.bodyEnd + 1,
                    thrown.stream()
                            .map(type -> "}catch(" + type.replaceFirst("\\.class$", "") + " $thrown){throw null;}")
                            .collect(Collectors.joining()));
        });
    }

    @Override
    public void endVisit(LocalDeclaration local, BlockScope scope) {
        if (local.type != null && source.means(local.type, "val")) {
            boolean isFinal = (local.modifiers & ClassFileConstants.AccFinal) != 0;
            source.replace(local.type.sourceStart, local.type.sourceEnd, isFinal ? "var" : "final var");
        }
        // Where in its block the call stands makes no difference to the exceptions that it may throw.
        source.find(local.annotations, "Cleanup")
                .filter(cleanup -> source.charAt(local.declarationEnd) == ';')
                .ifPresent(cleanup -> source.insert(
                        local.declarationEnd + 1,
                        new String(local.name) + "." + cleanup.value("value").orElse("close") + "();"));
    }

    /** An argument such as {@code onMethod_} is no Java, and Lombok removes it. */
    private void meet(Annotation annotation) {
        if (NOT_EXPANDED.stream().anyMatch(name -> source.means(annotation.type, name))) {
            source.markIncomplete();
        }
        if (Arrays.stream(annotation.memberValuePairs())
                        .anyMatch(pair -> new String(pair.name).matches("on(Method|Param|Constructor)_*"))
                && source.meaningsOf(annotation.type).anyMatch(name -> name.startsWith("lombok."))) {
            source.replace(annotation.type.sourceEnd + 1, annotation.declarationSourceEnd, " ");
        }
    }
}
