package dev.mergescope.internal.java.ecj;

import dev.mergescope.internal.java.source.SourceFile;
import org.eclipse.jdt.internal.compiler.env.ICompilationUnit;
import org.eclipse.jdt.internal.compiler.lookup.LookupEnvironment;
import org.eclipse.jdt.internal.compiler.lookup.ModuleBinding;
import org.jspecify.annotations.Nullable;

/** Source text as the compiler takes it. */
final class Unit implements ICompilationUnit {
    private final String path;
    private final char[] text;

    Unit(String path, String text) {
        this.path = path;
        this.text = text.toCharArray();
    }

    @Override
    public char[] getFileName() {
        return path.toCharArray();
    }

    @Override
    public char[] getContents() {
        return text;
    }

    @Override
    public char @Nullable [] getMainTypeName() {
        String name = SourceFile.fileName(path);
        // A stub may have any public types.
        return name.endsWith(".java")
                ? name.substring(0, name.length() - ".java".length()).toCharArray()
                : null;
    }

    @Override
    public ModuleBinding module(LookupEnvironment environment) {
        return environment.UnNamedModule;
    }

    /** The folder need not match the package. */
    @Override
    public char @Nullable [][] getPackageName() {
        return null;
    }
}
