package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.all;

import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.java.source.Strings;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.eclipse.jdt.internal.compiler.ASTVisitor;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.AbstractMethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.Annotation;
import org.eclipse.jdt.internal.compiler.ast.AnnotationMethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.ConstructorDeclaration;
import org.eclipse.jdt.internal.compiler.ast.FieldDeclaration;
import org.eclipse.jdt.internal.compiler.ast.MethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.eclipse.jdt.internal.compiler.ast.TypeReference;
import org.eclipse.jdt.internal.compiler.lookup.BlockScope;
import org.eclipse.jdt.internal.compiler.lookup.ClassScope;
import org.eclipse.jdt.internal.compiler.lookup.CompilationUnitScope;
import org.eclipse.jdt.internal.compiler.lookup.MethodScope;
import org.eclipse.jdt.internal.compiler.lookup.TypeBinding;
import org.jspecify.annotations.Nullable;

/** Makes the edges of declarations, and keeps track of whose code is being visited. */
abstract class DeclarationVisitor extends ASTVisitor {
    final Inspection inspection;
    final IndirectDependencies indirect;
    private final Deque<String> outerSources = new ArrayDeque<>();

    DeclarationVisitor(Inspection inspection) {
        this.inspection = inspection;
        this.indirect = new IndirectDependencies(inspection);
    }

    @Override
    public boolean visit(TypeDeclaration type, CompilationUnitScope scope) {
        return enterType(type);
    }

    @Override
    public boolean visit(TypeDeclaration type, ClassScope scope) {
        return enterType(type);
    }

    @Override
    public boolean visit(TypeDeclaration type, BlockScope scope) {
        return enterType(type);
    }

    @Override
    public boolean visit(MethodDeclaration method, ClassScope scope) {
        if (enterMethod(method, scope)) {
            link(Relation.RETURNS, method.returnType);
        }
        if (method.binding != null && method.scope != null) {
            Overrides.follow(method, inspection);
        }
        return method.scope != null;
    }

    @Override
    public boolean visit(AnnotationMethodDeclaration method, ClassScope scope) {
        return visit((MethodDeclaration) method, scope);
    }

    @Override
    public boolean visit(ConstructorDeclaration constructor, ClassScope scope) {
        enterMethod(constructor, scope);
        return constructor.scope != null;
    }

    @Override
    public boolean visit(FieldDeclaration field, MethodScope scope) {
        if (enterMember(field, scope.classScope())) {
            linkIfRepeated(field);
            link(Relation.HAS_TYPE, field.type);
            annotate(field.annotations);
        }
        return true;
    }

    @Override
    public void endVisit(TypeDeclaration type, CompilationUnitScope scope) {
        leave();
    }

    @Override
    public void endVisit(TypeDeclaration type, ClassScope scope) {
        leave();
    }

    @Override
    public void endVisit(TypeDeclaration type, BlockScope scope) {
        leave();
    }

    @Override
    public void endVisit(MethodDeclaration method, ClassScope scope) {
        leave();
    }

    @Override
    public void endVisit(AnnotationMethodDeclaration method, ClassScope scope) {
        leave();
    }

    @Override
    public void endVisit(ConstructorDeclaration constructor, ClassScope scope) {
        leave();
    }

    @Override
    public void endVisit(FieldDeclaration field, MethodScope scope) {
        leave();
    }

    abstract void meet(TypeDeclaration type);

    private boolean enterType(TypeDeclaration type) {
        meet(type);
        inspection.typesSeen.add(type.binding);
        indirect.ofType(type);
        if (enter(inspection.bindings.idOf(type.binding))) {
            link(Relation.EXTENDS, type.isRecord() ? null : type.superclass);
            for (TypeReference supertype : all(type.superInterfaces)) {
                link(type.binding.isInterface() ? Relation.EXTENDS : Relation.IMPLEMENTS, supertype);
            }
            annotate(type.annotations);
        }
        return type.binding != null && type.scope != null;
    }

    private boolean enterMethod(AbstractMethodDeclaration method, ClassScope scope) {
        boolean hasNode = enterMember(method, scope);
        if (hasNode
                && method.binding == null
                && !Overloads.onlySeemsRepeated(method, scope.referenceContext, inspection)) {
            linkIfRepeated(method);
        }
        if (hasNode) {
            all(method.thrownExceptions).forEach(thrown -> link(Relation.THROWS, thrown));
            annotate(method.annotations);
        }
        return hasNode;
    }

    private void linkIfRepeated(ASTNode member) {
        String id = inspection.source;
        if (Ids.memberIn(id).contains("~")) {
            inspection.link(Relation.DUPLICATES, id.substring(0, id.lastIndexOf('~')), member.sourceStart);
        }
    }

    private boolean enterMember(ASTNode member, ClassScope scope) {
        TypeDeclaration type = scope.referenceContext;
        Bindings bindings = inspection.bindings;
        return enter(bindings.idOf(type.binding).map(id -> Ids.ofMember(id, bindings.signatureOf(member, type))));
    }

    /** What has no node, as a local class, counts as code of the member around it. */
    private boolean enter(Optional<String> id) {
        outerSources.push(inspection.source);
        id.map(Strings::shared).ifPresent(shared -> inspection.source = shared);
        return id.isPresent();
    }

    private void leave() {
        inspection.source = outerSources.pop();
    }

    private void annotate(Annotation @Nullable [] annotations) {
        all(annotations).forEach(annotation -> link(Relation.ANNOTATED_WITH, annotation.type));
    }

    private void link(Relation relation, @Nullable TypeReference written) {
        TypeBinding type = written == null ? null : written.resolvedType;
        if (written != null && type != null && AbsentTypes.isAbsent(type)) {
            String id = inspection.idOfAbsent(written.getTypeName()) + "[]".repeat(written.dimensions());
            inspection.link(relation, id, written.sourceStart);
        } else if (written != null) {
            inspection.link(relation, type, written.sourceStart);
        }
    }
}
