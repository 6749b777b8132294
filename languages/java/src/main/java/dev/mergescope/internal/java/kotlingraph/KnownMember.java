package dev.mergescope.internal.java.kotlingraph;

import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.kotlin.KotlinTerm;
import java.lang.reflect.Modifier;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A function, a constructor, a property or a field.
 *
 * @param signature as in its id
 * @param fewest how many arguments a call needs
 * @param modifiers as Kotlin spells them, with {@code static}
 * @param extension nothing unless it is one. Then it gives the type that it extends, if that is known
 */
record KnownMember(
        KnownType owner,
        String signature,
        int fewest,
        int most,
        Set<String> modifiers,
        Supplier<Optional<KnownType>> result,
        Optional<Supplier<Optional<KnownType>>> extension) {

    /** Of a Java member, whose last parameter may take any number of arguments. */
    static KnownMember ofJava(
            KnownType owner, String signature, boolean spreads, int modifiers, Supplier<Optional<KnownType>> result) {
        int count = countIn(signature);
        return new KnownMember(
                owner,
                signature,
                spreads ? count - 1 : count,
                spreads ? Integer.MAX_VALUE : count,
                Set.of(Modifier.toString(modifiers).split(" ")),
                result,
                Optional.empty());
    }

    /** The number of parameters in a signature. */
    static int countIn(String signature) {
        return signature.contains("()") ? 0 : signature.split(",", -1).length;
    }

    String id() {
        return Ids.ofMember(owner.id(), signature);
    }

    boolean isCallable() {
        return signature.contains("(");
    }

    boolean takes(int arguments) {
        return switch (arguments) {
            case KotlinTerm.NOT_CALLED -> !isCallable();
            case KotlinTerm.ANY_ARGUMENTS -> true;
            default -> isCallable() && fewest <= arguments && arguments <= most;
        };
    }
}
