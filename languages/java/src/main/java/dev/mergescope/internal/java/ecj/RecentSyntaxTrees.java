package dev.mergescope.internal.java.ecj;

import dev.mergescope.internal.java.source.SourceFile;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jdt.internal.compiler.ast.CompilationUnitDeclaration;

/** The syntax trees that a thread outlined last. A changed file is resolved right afterwards, and need not be parsed again. */
final class RecentSyntaxTrees {
    private static final int MOST_CHARACTERS = 1 << 20;
    private static final ThreadLocal<RecentSyntaxTrees> OF_THREAD = ThreadLocal.withInitial(RecentSyntaxTrees::new);

    private final Map<String, Fresh> byPath = new HashMap<>();
    private int characters;

    private record Fresh(String blob, CompilationUnitDeclaration tree, int characters) {}

    private RecentSyntaxTrees() {}

    static RecentSyntaxTrees ofThread() {
        return OF_THREAD.get();
    }

    void offer(String path, String blob, CompilationUnitDeclaration tree, int length) {
        if (characters + length > MOST_CHARACTERS) {
            byPath.clear();
            characters = 0;
        }
        if (length <= MOST_CHARACTERS) {
            byPath.put(path, new Fresh(blob, tree, length));
            characters += length;
        }
    }

    /** Resolving changes a tree, so each is given out once. */
    Optional<CompilationUnitDeclaration> take(SourceFile file) {
        Fresh fresh = byPath.remove(file.path());
        characters -= fresh == null ? 0 : fresh.characters();
        return fresh != null && fresh.blob().equals(file.blob()) ? Optional.of(fresh.tree()) : Optional.empty();
    }
}
