package dev.mergescope.internal.stubs.lombok;

import static dev.mergescope.internal.stubs.lombok.LombokSource.all;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.ASTVisitor;
import org.eclipse.jdt.internal.compiler.ast.AbstractMethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.Annotation;
import org.eclipse.jdt.internal.compiler.ast.ConstructorDeclaration;
import org.eclipse.jdt.internal.compiler.ast.ExplicitConstructorCall;
import org.eclipse.jdt.internal.compiler.ast.LocalDeclaration;
import org.eclipse.jdt.internal.compiler.ast.MarkerAnnotation;
import org.eclipse.jdt.internal.compiler.ast.MethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.NormalAnnotation;
import org.eclipse.jdt.internal.compiler.ast.SingleMemberAnnotation;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants;
import org.eclipse.jdt.internal.compiler.lookup.BlockScope;
import org.eclipse.jdt.internal.compiler.lookup.ClassScope;
import org.eclipse.jdt.internal.compiler.lookup.CompilationUnitScope;

/** Expands each type of a file, and what Lombok does to code: {@code @SneakyThrows}, {@code @Cleanup} and {@code val}. */
final class ExpandingVisitor extends ASTVisitor {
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
    public boolean visit(TypeDeclaration type, CompilationUnitScope scope) {
        return enter(type);
    }

    @Override
    public boolean visit(TypeDeclaration type, ClassScope scope) {
        return enter(type);
    }

    @Override
    public boolean visit(TypeDeclaration type, BlockScope scope) {
        return enter(type);
    }

    @Override
    public void endVisit(TypeDeclaration type, CompilationUnitScope scope) {
        around.pop();
    }

    @Override
    public void endVisit(TypeDeclaration type, ClassScope scope) {
        around.pop();
    }

    @Override
    public void endVisit(TypeDeclaration type, BlockScope scope) {
        around.pop();
    }

    private boolean enter(TypeDeclaration declaration) {
        around.push(declaration);
        LombokType type = new LombokType(source, declaration, List.copyOf(around));
        new ImpliedModifiers(source, type).write();
        new Builders(source, type).write();
        new Constructors(source, type).write();
        new Accessors(source, type).write();
        new SupportMembers(source, type).write();
        return true;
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

    @Override
    public void endVisit(MarkerAnnotation annotation, BlockScope scope) {
        meet(annotation);
    }

    @Override
    public void endVisit(SingleMemberAnnotation annotation, BlockScope scope) {
        meet(annotation);
    }

    @Override
    public void endVisit(NormalAnnotation annotation, BlockScope scope) {
        meet(annotation);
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
