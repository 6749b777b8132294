package dev.mergescope.internal.java.ecj;

import dev.mergescope.internal.java.source.Resolution.Depth;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.jdt.internal.compiler.lookup.LookupEnvironment;
import org.eclipse.jdt.internal.compiler.lookup.MissingTypeBinding;
import org.eclipse.jdt.internal.compiler.lookup.PackageBinding;
import org.eclipse.jdt.internal.compiler.lookup.TypeConstants;
import org.eclipse.jdt.internal.compiler.problem.ProblemReporter;
import org.jspecify.annotations.Nullable;

/**
 * Takes all absent types of one simple name for one type. Left alone, the compiler makes a new one for each mention,
 * and then sees no override and no duplicate among methods with such a parameter.
 */
final class SharingEnvironment extends LookupEnvironment {
    private final Map<String, MissingTypeBinding> absentTypes = new HashMap<>();

    private final AbsentImports absentImports;
    private final boolean exact;

    /** Stored models were made without the corrections that a search for problems gets, and new ones must fit them. */
    SharingEnvironment(Session session, ProblemReporter reporter, Depth depth) {
        super(session, reporter.options, reporter, session);
        this.absentImports = new AbsentImports(session::hasType);
        this.exact = depth == Depth.PROBLEMS;
    }

    /** Nothing if the text can stay as it is. */
    Optional<String> withAbsentImportsInFull(SourceFile file, Supplier<String> text) {
        return exact ? absentImports.qualifiedIn(file.outline(), text) : Optional.empty();
    }

    /** Whether an absent type with a qualified name and type arguments is the one that its simple name means. */
    boolean sharesQualifiedGenerics() {
        return exact;
    }

    /** The stand-in joins no package, where the files that come later would find it. */
    @Override
    public MissingTypeBinding createMissingType(@Nullable PackageBinding inPackage, char[][] compoundName) {
        char[] name = compoundName[compoundName.length - 1];
        return absentTypes.computeIfAbsent(new String(name), key -> new AbsentType(name, this));
    }

    private static final class AbsentType extends MissingTypeBinding {
        AbsentType(char[] name, LookupEnvironment environment) {
            super(environment.defaultPackage, new char[][] {name}, environment);
            superclass = environment.getResolvedJavaBaseType(TypeConstants.JAVA_LANG_OBJECT, null);
        }
    }
}
