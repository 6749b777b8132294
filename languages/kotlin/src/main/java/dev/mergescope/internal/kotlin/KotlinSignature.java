package dev.mergescope.internal.kotlin;

import java.util.Set;
import java.util.regex.Pattern;

/**
 * What Kotlin in other files can see of a declaration.
 *
 * @param owner the types around it, as {@code Outer.Inner}; empty at the top of a file
 * @param name for a constructor, that of its class
 * @param text equal for two declarations that their users cannot tell apart
 * @param result equal for two declarations whose values have the same type
 * @param words the names that its meaning rests on
 * @param supertypes the names among those of a class
 * @param usedThrough the types by which code can depend on it without naming it, as on an operator or an enum's entry
 */
public record KotlinSignature(
        String owner,
        String name,
        String text,
        String result,
        Set<String> words,
        Set<String> supertypes,
        Set<String> usedThrough,
        Set<Trait> traits,
        int line) {
    /** Kotlin calls these for an operator, a loop or a delegate. An override or a Java method does not say that it is one. */
    public static final Pattern OPERATOR = Pattern.compile("get|set|contains|compareTo|invoke|iterator|next|hasNext"
            + "|(?:plus|minus|times|div|rem)(?:Assign)?|unary(?:Plus|Minus)|not|inc|dec|range(?:To|Until)|component\\d+"
            + "|[gs]etValue|provideDelegate");

    /** What decides how far a change to it spreads. */
    public enum Trait {
        TYPE,
        SEALED,
        /** Its type comes from its code. */
        INFERRED,
        OVERRIDE
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    public String ownerName() {
        return owner.substring(owner.lastIndexOf('.') + 1);
    }

    public String qualifiedName() {
        return owner.isEmpty() ? name : owner + "." + name;
    }
}
