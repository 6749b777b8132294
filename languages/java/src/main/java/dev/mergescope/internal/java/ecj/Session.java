package dev.mergescope.internal.java.ecj;

import dev.mergescope.internal.java.source.Binaries;
import dev.mergescope.internal.java.source.Resolution.Depth;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.java.source.SourceLevel;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jdt.internal.compiler.ast.CompilationUnitDeclaration;
import org.eclipse.jdt.internal.compiler.env.AccessRestriction;
import org.eclipse.jdt.internal.compiler.env.IBinaryType;
import org.eclipse.jdt.internal.compiler.env.ICompilationUnit;
import org.eclipse.jdt.internal.compiler.env.INameEnvironment;
import org.eclipse.jdt.internal.compiler.env.ISourceType;
import org.eclipse.jdt.internal.compiler.env.NameEnvironmentAnswer;
import org.eclipse.jdt.internal.compiler.impl.CompilerOptions;
import org.eclipse.jdt.internal.compiler.impl.ITypeRequestor;
import org.eclipse.jdt.internal.compiler.lookup.PackageBinding;
import org.eclipse.jdt.internal.compiler.problem.ProblemReporter;
import org.jspecify.annotations.Nullable;

/** One run of the compiler over some files. The rest of the snapshot comes in on demand, as skeletons. */
final class Session implements INameEnvironment, ITypeRequestor {
    private final Snapshot snapshot;
    private final String root;
    private final Libraries libraries;
    private final LaterApi laterApi;
    private final ProblemReporter reporter = Settings.reporter(SourceLevel.NEWEST);
    private final SharingEnvironment environment;
    private final Set<String> loaded = new HashSet<>();

    /** Where several modules declare a name, the one nearest to {@code root} wins. */
    Session(Snapshot snapshot, String root, Libraries libraries, Depth depth) {
        this.snapshot = snapshot;
        this.root = root;
        Binaries binaries = snapshot.binariesOf(root);
        this.libraries = libraries.with(binaries);
        this.laterApi = new LaterApi(binaries.release());
        this.environment = new SharingEnvironment(this, reporter, depth);
    }

    Snapshot snapshot() {
        return snapshot;
    }

    LaterApi laterApi() {
        return laterApi;
    }

    boolean hasPackage(String name) {
        return snapshot.layout().hasPackage(name) || libraries.hasPackage(name);
    }

    boolean hasType(String inPackage, String name) {
        return snapshot.declaring(inPackage.isEmpty() ? name : inPackage + "." + name, root)
                        .isPresent()
                || libraries.find(inPackage, name).isPresent();
    }

    /** Adds a file with its bodies. Call {@link #connect} after the last one. */
    CompilationUnitDeclaration add(SourceFile file) {
        loaded.add(file.path());
        String text = environment.withAbsentImportsInFull(file, file::text).orElseGet(file::text);
        return bind(Parsers.ofThread()
                .parse(new Unit(file.path(), text), file.outline().dialect()));
    }

    void connect() {
        environment.completeTypeBindings();
    }

    /** Resolves a file's bodies, and runs what looks at them, under the rules of the file's dialect. */
    void resolve(CompilationUnitDeclaration unit, SourceLevel dialect, Runnable inspection) {
        CompilerOptions options = reporter.options;
        options.sourceLevel = Settings.levelOf(dialect);
        environment.unitBeingCompleted = unit;
        try {
            unit.scope.faultInTypes();
            unit.scope.verifyMethods(environment.methodVerifier());
            unit.resolve();
            inspection.run();
        } finally {
            options.sourceLevel = Settings.levelOf(SourceLevel.NEWEST);
            environment.unitBeingCompleted = null;
        }
    }

    private CompilationUnitDeclaration bind(CompilationUnitDeclaration unit) {
        unit.problemReporter = reporter;
        environment.buildTypeBindings(unit, null);
        return unit;
    }

    @Override
    public @Nullable NameEnvironmentAnswer findType(char[][] compoundName) {
        int last = compoundName.length - 1;
        return findType(compoundName[last], Arrays.copyOf(compoundName, last));
    }

    @Override
    public @Nullable NameEnvironmentAnswer findType(char[] typeName, char[][] packageName) {
        String inPackage = SyntaxTrees.dotted(packageName);
        String name = new String(typeName);
        Optional<SourceFile> source = snapshot.declaring(inPackage.isEmpty() ? name : inPackage + "." + name, root);
        if (source.isPresent() && loaded.add(source.get().path())) {
            String skeleton = source.get().outline().skeleton();
            String text = environment
                    .withAbsentImportsInFull(source.get(), () -> skeleton)
                    .orElse(skeleton);
            return new NameEnvironmentAnswer(new Unit(source.get().path(), text), null);
        }
        return libraries
                .find(inPackage, name)
                .map(type -> new NameEnvironmentAnswer(type, null))
                .orElse(null);
    }

    @Override
    public boolean isPackage(char @Nullable [][] parent, char[] packageName) {
        String name = (parent == null || parent.length == 0 ? "" : SyntaxTrees.dotted(parent) + ".")
                + new String(packageName);
        return snapshot.layout().hasPackageAtOrBelow(name) || libraries.hasPackageAtOrBelow(name);
    }

    @Override
    public void cleanup() {}

    @Override
    public void accept(IBinaryType type, PackageBinding inPackage, AccessRestriction restriction) {
        environment.createBinaryTypeFrom(type, inPackage, restriction);
    }

    @Override
    public void accept(ICompilationUnit skeleton, AccessRestriction restriction) {
        SourceLevel dialect =
                snapshot.file(new String(skeleton.getFileName())).outline().dialect();
        environment.completeTypeBindings(bind(Parsers.ofThread().parse((Unit) skeleton, dialect)));
    }

    @Override
    public void accept(ISourceType[] types, PackageBinding inPackage, AccessRestriction restriction) {
        throw new IllegalStateException("Only text and class files are offered to the compiler");
    }
}
