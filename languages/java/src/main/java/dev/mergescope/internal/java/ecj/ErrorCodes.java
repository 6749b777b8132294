package dev.mergescope.internal.java.ecj;

import dev.mergescope.internal.builds.model.WordLists;
import dev.mergescope.internal.java.source.Problem;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.jdt.core.compiler.IProblem;

/** The compiler's errors, sorted by how an absent library bears on them. The resource explains each group. */
public final class ErrorCodes {
    private static final WordLists NAMES = new WordLists(ErrorCodes.class, "error-codes.properties");

    static final Set<Integer> NOT_FOUND = codes("not-found");
    static final Set<Integer> NO_TARGET = codes("no-target");
    static final Set<Integer> OVERRIDES_NOTHING = codes("overrides-nothing");
    static final Set<Integer> DUPLICATE_MEMBER = codes("duplicate-member");
    static final Set<Integer> STRUCTURAL = codes("structural");
    static final Set<Integer> NAMES_ALL_IT_RESTS_ON = codes("names-all-it-rests-on");
    static final Set<Integer> LOMBOK_MENDS = codes("lombok-mends");
    private static final Set<Integer> RESTS_ON_SIGNATURES = codes("rests-on-signatures");

    private ErrorCodes() {}

    private static Set<Integer> codes(String group) {
        return NAMES.get(group).stream().map(ErrorCodes::codeOf).collect(Collectors.toSet());
    }

    private static int codeOf(String name) {
        try {
            return IProblem.class.getField(name).getInt(null);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("ECJ has no error " + name, e);
        }
    }

    /** The {@link Problem#name} of an error that is not about a name. */
    static String nameOf(int code) {
        return "code " + code;
    }

    public static boolean restsOnSignaturesAlone(Problem problem) {
        return RESTS_ON_SIGNATURES.stream().map(ErrorCodes::nameOf).anyMatch(problem.name()::equals);
    }
}
