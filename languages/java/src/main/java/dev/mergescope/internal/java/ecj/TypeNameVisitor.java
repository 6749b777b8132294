package dev.mergescope.internal.java.ecj;

import org.eclipse.jdt.internal.compiler.ast.ArrayQualifiedTypeReference;
import org.eclipse.jdt.internal.compiler.ast.ArrayTypeReference;
import org.eclipse.jdt.internal.compiler.ast.ParameterizedQualifiedTypeReference;
import org.eclipse.jdt.internal.compiler.ast.ParameterizedSingleTypeReference;
import org.eclipse.jdt.internal.compiler.ast.QualifiedTypeReference;
import org.eclipse.jdt.internal.compiler.ast.SingleTypeReference;
import org.eclipse.jdt.internal.compiler.ast.TypeReference;
import org.eclipse.jdt.internal.compiler.lookup.BlockScope;
import org.eclipse.jdt.internal.compiler.lookup.ClassScope;
import org.eclipse.jdt.internal.compiler.lookup.Scope;

/** Joins the twelve ways in which the compiler's visitor meets the name of a type. */
abstract class TypeNameVisitor extends DeclarationVisitor {
    TypeNameVisitor(Inspection inspection) {
        super(inspection);
    }

    abstract void meet(TypeReference type, Scope scope);

    @Override
    public void endVisit(SingleTypeReference type, BlockScope scope) {
        meet(type, scope);
    }

    @Override
    public void endVisit(SingleTypeReference type, ClassScope scope) {
        meet(type, scope);
    }

    @Override
    public void endVisit(QualifiedTypeReference type, BlockScope scope) {
        meet(type, scope);
    }

    @Override
    public void endVisit(QualifiedTypeReference type, ClassScope scope) {
        meet(type, scope);
    }

    @Override
    public void endVisit(ArrayTypeReference type, BlockScope scope) {
        meet(type, scope);
    }

    @Override
    public void endVisit(ArrayTypeReference type, ClassScope scope) {
        meet(type, scope);
    }

    @Override
    public void endVisit(ArrayQualifiedTypeReference type, BlockScope scope) {
        meet(type, scope);
    }

    @Override
    public void endVisit(ArrayQualifiedTypeReference type, ClassScope scope) {
        meet(type, scope);
    }

    @Override
    public void endVisit(ParameterizedSingleTypeReference type, BlockScope scope) {
        meet(type, scope);
    }

    @Override
    public void endVisit(ParameterizedSingleTypeReference type, ClassScope scope) {
        meet(type, scope);
    }

    @Override
    public void endVisit(ParameterizedQualifiedTypeReference type, BlockScope scope) {
        meet(type, scope);
    }

    @Override
    public void endVisit(ParameterizedQualifiedTypeReference type, ClassScope scope) {
        meet(type, scope);
    }
}
