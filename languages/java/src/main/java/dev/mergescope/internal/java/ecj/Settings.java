package dev.mergescope.internal.java.ecj;

import dev.mergescope.internal.java.source.SourceLevel;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.eclipse.jdt.internal.compiler.DefaultErrorHandlingPolicies;
import org.eclipse.jdt.internal.compiler.ast.CompilationUnitDeclaration;
import org.eclipse.jdt.internal.compiler.ast.Location;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants;
import org.eclipse.jdt.internal.compiler.impl.CompilerOptions;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;
import org.eclipse.jdt.internal.compiler.problem.DefaultProblemFactory;
import org.eclipse.jdt.internal.compiler.problem.ProblemReporter;
import org.jspecify.annotations.Nullable;

/** The compiler reports what the language forbids and nothing else, and runs no annotation processor. */
final class Settings {
    private static final Map<String, String> QUIET = quiet();

    private Settings() {}

    static long levelOf(SourceLevel dialect) {
        return dialect == SourceLevel.NEWEST ? ClassFileConstants.getLatestJDKLevel() : ClassFileConstants.JDK1_8;
    }

    static ProblemReporter reporter(SourceLevel dialect) {
        CompilerOptions options = new CompilerOptions(QUIET);
        options.sourceLevel = levelOf(dialect);
        options.complianceLevel = levelOf(dialect);
        options.targetJDK = levelOf(dialect);
        options.maxProblemsPerUnit = Integer.MAX_VALUE;
        options.processAnnotations = false;
        options.performMethodsFullRecovery = false;
        options.performStatementsRecovery = false;
        options.analyseResourceLeaks = false;
        return new ProblemReporter(
                DefaultErrorHandlingPolicies.proceedWithAllProblems(),
                options,
                new DefaultProblemFactory(Locale.ENGLISH)) {
            /** With no file to blame for a class that a jar lacks, the compiler would give up. */
            @Override
            public void isClassPathCorrect(
                    char[][] absent,
                    @Nullable CompilationUnitDeclaration unit,
                    Location location,
                    boolean implicit,
                    ReferenceBinding user) {
                if (unit != null) {
                    super.isClassPathCorrect(absent, unit, location, implicit, user);
                }
            }
        };
    }

    private static Map<String, String> quiet() {
        Map<String, String> options = new HashMap<>();
        new CompilerOptions().getMap().forEach((name, value) -> {
            if (CompilerOptions.WARNING.equals(value)
                    || CompilerOptions.INFO.equals(value)
                    || CompilerOptions.ERROR.equals(value)) {
                options.put(name, CompilerOptions.IGNORE);
            }
        });
        return options;
    }
}
