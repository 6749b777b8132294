package dev.mergescope.internal.java.ecj;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.eclipse.jdt.internal.compiler.GenericAstVisitor;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.FieldDeclaration;
import org.eclipse.jdt.internal.compiler.ast.NameReference;
import org.eclipse.jdt.internal.compiler.lookup.BlockScope;
import org.eclipse.jdt.internal.compiler.lookup.FieldBinding;
import org.eclipse.jdt.internal.compiler.lookup.SourceTypeBinding;

/** Follows a constant to the constants that it is made of, which can lie in other files or in a library. */
final class Constants extends GenericAstVisitor {
    private final TypesSeen typesSeen;
    private final Set<FieldBinding> followed = Collections.newSetFromMap(new IdentityHashMap<>());
    private boolean unknown;

    private Constants(TypesSeen typesSeen) {
        this.typesSeen = typesSeen;
    }

    /** Notes the types that the field's value rests on, and tells whether one is absent. */
    static boolean restsOnAbsentValue(FieldBinding field, TypesSeen typesSeen) {
        if (!field.isFinal()) {
            return false;
        }
        Constants constants = new Constants(typesSeen);
        constants.follow(field);
        return constants.unknown;
    }

    private void follow(FieldBinding field) {
        FieldBinding original = field.original();
        if (original.isFinal() && original.declaringClass instanceof SourceTypeBinding && followed.add(original)) {
            FieldDeclaration declaration = original.sourceField();
            if (declaration != null && declaration.type != null && SignaturePrinter.mayBeConstant(declaration)) {
                original.constant();
                declaration.initialization.traverse(this, (BlockScope) null);
            }
        }
    }

    @Override
    protected boolean visitNode(ASTNode node) {
        if (node instanceof NameReference name
                && name.binding instanceof FieldBinding field
                && field.isValidBinding()) {
            typesSeen.add(name.actualReceiverType);
            typesSeen.add(field.declaringClass);
            typesSeen.addConstant(field.name);
            follow(field);
        } else if (node instanceof NameReference name) {
            unknown |= name.binding != null && !name.binding.isValidBinding();
        }
        return true;
    }
}
