package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.dotted;

import dev.mergescope.internal.java.source.Binaries;
import dev.mergescope.internal.java.source.ModuleImports;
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
    final Snapshot snapshot;
    final Bindings bindings;
    final LaterApi laterApi;
    final boolean wantsProblems;
    private final String root;
    private final Libraries libraries;
    private final Binaries binaries;
    private final ProblemReporter reporter = Settings.reporter(SourceLevel.NEWEST);
    private final SharingEnvironment environment;
    private final Set<String> loaded = new HashSet<>();

    /** Where several modules declare a name, the one nearest to {@code root} wins. */
    Session(Snapshot snapshot, String root, Libraries libraries, Depth depth) {
        this.snapshot = snapshot;
        this.root = root;
        this.libraries = libraries;
        this.binaries = snapshot.binariesOf(root);
        this.bindings = new Bindings(snapshot);
        this.wantsProblems = depth == Depth.PROBLEMS;
        this.laterApi = new LaterApi(binaries.release());
        this.environment = new SharingEnvironment(this, reporter);
    }

    boolean hasPackage(String name) {
        return snapshot.layout().hasPackage(name) || libraries.hasPackage(binaries, name);
    }

    private boolean hasType(String inPackage, String name) {
        return sourceOf(inPackage, name).isPresent()
                || libraries.find(binaries, inPackage, name).isPresent();
    }

    private Optional<SourceFile> sourceOf(String inPackage, String name) {
        return snapshot.declaring(inPackage.isEmpty() ? name : inPackage + "." + name, root);
    }

    /** Stored models were made without the corrections that a search for problems gets, and new ones must fit them. */
    private Unit unitOf(SourceFile file, String text) {
        if (!wantsProblems) {
            return new Unit(file.path(), text);
        }
        String qualified = new AbsentImports(this::hasType).qualifiedIn(file.outline(), text);
        return new Unit(file.path(), ModuleImports.of(file).spelledOutIn(qualified, this::hasType));
    }

    /** Adds a file with its bodies. Call {@link #connect} after the last one. */
    CompilationUnitDeclaration add(SourceFile file) {
        loaded.add(file.path());
        return bind(Parsers.ofThread()
                .parse(unitOf(file, file.text()), file.outline().dialect()));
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
        String inPackage = dotted(packageName);
        String name = new String(typeName);
        return sourceOf(inPackage, name)
                .filter(file -> loaded.add(file.path()))
                .map(file ->
                        new NameEnvironmentAnswer(unitOf(file, file.outline().skeleton()), null))
                .or(() -> libraries.find(binaries, inPackage, name).map(type -> new NameEnvironmentAnswer(type, null)))
                .orElse(null);
    }

    @Override
    public boolean isPackage(char @Nullable [][] parent, char[] packageName) {
        String name = (parent == null || parent.length == 0 ? "" : dotted(parent) + ".") + new String(packageName);
        return snapshot.layout().hasPackageAtOrBelow(name) || libraries.hasPackageAtOrBelow(binaries, name);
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
        environment.completeTypeBindings(bind(Parsers.ofThread().parse(skeleton, dialect)));
    }

    @Override
    public void accept(ISourceType[] types, PackageBinding inPackage, AccessRestriction restriction) {
        throw new IllegalStateException("Only text and class files are offered to the compiler");
    }
}
