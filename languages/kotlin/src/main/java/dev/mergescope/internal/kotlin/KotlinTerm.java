package dev.mergescope.internal.kotlin;

import java.util.List;

/** An expression or a type, cut down to what decides which declaration it means. */
public sealed interface KotlinTerm {

    /** In place of a number of arguments, for a name that is not called. */
    int NOT_CALLED = -1;

    /** The same for a reference such as {@code ::total}. */
    int ANY_ARGUMENTS = -2;

    String CONSTRUCTOR = "<init>";

    KotlinTerm UNKNOWN = new Unknown();

    /** What only type inference could tell. */
    record Unknown() implements KotlinTerm {}

    /** A type as it is written, or a value of it. */
    record TypeName(List<String> parts) implements KotlinTerm {}

    /** The expression {@code super}. */
    record Super() implements KotlinTerm {}

    /**
     * A name without a receiver.
     *
     * @param receivers the implicit ones besides the classes around it, the innermost first
     */
    record Name(List<KotlinTerm> receivers, String name, int arguments) implements KotlinTerm {}

    /** A name after a dot. */
    record Selection(KotlinTerm receiver, String name, int arguments) implements KotlinTerm {}
}
