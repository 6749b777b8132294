package dev.mergescope.internal.java.ecj;

import java.util.HashMap;
import java.util.Map;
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

    /** Whether an absent type with a qualified name and type arguments is the one that its simple name means. */
    final boolean sharesQualifiedGenerics;

    SharingEnvironment(Session session, ProblemReporter reporter) {
        super(session, reporter.options, reporter, session);
        this.sharesQualifiedGenerics = session.wantsProblems;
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
