package dev.mergescope.internal.java.ecj;

import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.ReadFailure;
import java.util.List;
import org.eclipse.jdt.internal.compiler.GenericAstVisitor;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.CompilationUnitDeclaration;
import org.eclipse.jdt.internal.compiler.ast.SingleNameReference;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.jspecify.annotations.Nullable;

/** Finds names that today's parser lets through although only older Java allows them. */
final class OldNames extends GenericAstVisitor {
    private static final List<String> RESTRICTED = List.of("_", "var", "record", "yield", "sealed", "permits");
    private static final NameSet RESTRICTED_NAMES = NameSet.of(RESTRICTED);

    private @Nullable ReadFailure found;
    private final CompilationUnitDeclaration unit;

    private OldNames(CompilationUnitDeclaration unit) {
        this.unit = unit;
    }

    static @Nullable ReadFailure findIn(CompilationUnitDeclaration unit, NameSet identifiers) {
        OldNames search = new OldNames(unit);
        if (identifiers.intersects(RESTRICTED_NAMES)) {
            unit.traverse(search, null, false);
        }
        return search.found;
    }

    @Override
    protected boolean visitNode(ASTNode node) {
        if ((node instanceof SingleNameReference name && new String(name.token).equals("_"))
                || (node instanceof TypeDeclaration type && RESTRICTED.contains(new String(type.name)))) {
            found = new ReadFailure(SyntaxTrees.line(unit, node.sourceStart), "This name is reserved");
        }
        return true;
    }
}
