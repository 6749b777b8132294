package dev.mergescope.internal.java.source;

import dev.mergescope.internal.stubs.StubType;
import org.jspecify.annotations.Nullable;

/**
 * The Java declarations that a file of another language stands for. They are compiled against, and never compiled.
 *
 * @param java one compilation unit, with any number of public types, each declaration on the line of its original. A
 *     type that is not known is written as {@link StubType#ANY_TYPE}
 * @param identifiers those of the original by which it may name a type of the project
 * @param failure why the declarations may be incomplete, if so
 */
public record Stub(
        String java, NameSet identifiers, @Nullable ReadFailure failure) {

    /** Ends the name of an empty class that stands for a function, a value or a type alias in a package. */
    public static final String PACKAGE_MEMBER = StubType.PACKAGE_MEMBER;

    /** What the scanner finds in the Java, with the identifiers of the original. */
    public Scan scan() {
        return new SourceScanner(java).scan(identifiers);
    }
}
