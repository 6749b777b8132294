package dev.mergescope.internal.java.ecj;

import org.eclipse.jdt.internal.compiler.batch.CompilationUnit;

/** Source text as the compiler takes it. The folder need not match the package. */
final class Unit extends CompilationUnit {
    Unit(String path, String text) {
        super(text.toCharArray(), path, null);
        // The path is git's on any system, and a stub may have any public types.
        fileName = path.toCharArray();
        mainTypeName = path.endsWith(".java") ? mainTypeName : null;
    }
}
