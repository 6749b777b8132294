package dev.mergescope.internal.java.ecj;

import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.ReadFailure;
import java.util.List;
import org.eclipse.jdt.internal.compiler.ASTVisitor;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.CompilationUnitDeclaration;
import org.eclipse.jdt.internal.compiler.ast.SingleNameReference;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.eclipse.jdt.internal.compiler.lookup.BlockScope;
import org.eclipse.jdt.internal.compiler.lookup.ClassScope;
import org.eclipse.jdt.internal.compiler.lookup.CompilationUnitScope;
import org.jspecify.annotations.Nullable;

/** Finds names that today's parser lets through although only older Java allows them. */
final class OldNames extends ASTVisitor {
    private static final List<String> RESTRICTED = List.of("_", "var", "record", "yield", "sealed", "permits");
    private static final NameSet RESTRICTED_NAMES = NameSet.of(RESTRICTED);

    private @Nullable ASTNode found;

    private OldNames() {}

    /** For the unit that this thread parsed last. */
    static @Nullable ReadFailure findIn(CompilationUnitDeclaration unit) {
        if (!Parsers.ofThread().identifiers().intersects(RESTRICTED_NAMES)) {
            return null;
        }
        OldNames search = new OldNames();
        unit.traverse(search, null, false);
        return search.found == null
                ? null
                : new ReadFailure(SyntaxTrees.line(unit, search.found.sourceStart), "This name is reserved");
    }

    @Override
    public void endVisit(SingleNameReference name, BlockScope scope) {
        if (name.token.length == 1 && name.token[0] == '_') {
            found = name;
        }
    }

    @Override
    public void endVisit(TypeDeclaration type, CompilationUnitScope scope) {
        check(type);
    }

    @Override
    public void endVisit(TypeDeclaration type, ClassScope scope) {
        check(type);
    }

    private void check(TypeDeclaration type) {
        if (RESTRICTED.contains(new String(type.name))) {
            found = type;
        }
    }
}
