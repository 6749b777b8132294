package dev.mergescope.internal.stubs.lombok;

import org.eclipse.jdt.internal.compiler.ast.CompilationUnitDeclaration;

/**
 * A file's text with Lombok's members, modifiers and handlers written into it, on the lines of what they come from.
 *
 * @param complete false if Lombok may add more, as for {@code @Delegate}
 */
public record Expansion(String text, boolean complete) {
    /** For a text that parses, and its syntax tree. */
    public static Expansion of(String text, CompilationUnitDeclaration tree, LombokConfig config) {
        LombokSource source = new LombokSource(text, LombokSource.all(tree.imports), config);
        tree.traverse(new ExpandingVisitor(source), null, false);
        return new Expansion(source.edited(), source.isComplete());
    }
}
