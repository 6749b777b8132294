package dev.mergescope.internal.kotlin;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A Kotlin declaration outside of code, with the names that it uses. */
public record KotlinElement(Head head, int line, int lastLine, List<Mention> mentions) {

    /** What is declared. An object is a class. */
    public enum Sort {
        CLASS,
        INTERFACE,
        ENUM,
        ANNOTATION,
        ALIAS,
        FUNCTION,
        CONSTRUCTOR,
        PROPERTY
    }

    /**
     * All that other files can depend on.
     *
     * @param type the type itself, or the member's type, as {@code Outer.Inner}. A function or a property at the top of a
     *     file is a member of the class that Java sees, such as {@code CartKt}
     * @param member empty for a type, else as {@code add(Item)} or {@code count}. An extension's receiver is its first parameter
     * @param modifiers written and implied, with {@code static} and {@code implicit}
     * @param javaNames those by which Java uses it
     * @param fewest how many arguments a call needs
     * @param result the type of its value, or what an alias stands for
     */
    public record Head(
            Sort sort,
            String type,
            String member,
            String name,
            Set<String> modifiers,
            Set<String> javaNames,
            int fewest,
            int most,
            Optional<KotlinTerm> receiver,
            KotlinTerm result,
            List<KotlinTerm> supertypes) {

        public boolean is(String modifier) {
            return modifiers.contains(modifier);
        }
    }

    /** What code does with a name. */
    public enum Role {
        /** It names a type, calls a function or reads a property. */
        USE,
        ASSIGNMENT,
        /** As in {@code count += 1}, which writes only a {@code var}. */
        UPDATE,
        ANNOTATION,
        SUPERTYPE,
        RESULT
    }

    /** A name in its code or its head. */
    public record Mention(Role role, KotlinTerm term, int line) {}
}
