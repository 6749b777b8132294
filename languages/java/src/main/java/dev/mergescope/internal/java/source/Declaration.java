package dev.mergescope.internal.java.source;

import java.util.Locale;

/**
 * A type or member that can be named from outside a method body.
 *
 * @param type the type itself, or the member's type, as {@code Outer.Inner}
 * @param member empty for a type, else as {@code total(int)} or {@code count}; a repeated one ends in {@code ~2}
 * @param modifiers written and implied, as {@link java.lang.reflect.Modifier} has them
 * @param annotatedOverride whether it has {@code @Override}
 * @param implicit whether the language or Lombok declares it, as with a default constructor
 * @param digest of all that other files can see of it; for a type that leaves out the members
 */
public record Declaration(
        Kind kind,
        String type,
        String member,
        String name,
        int modifiers,
        boolean annotatedOverride,
        boolean implicit,
        int line,
        int lastLine,
        long digest) {
    /** The name of every constructor, since a class can be renamed without them. */
    public static final String CONSTRUCTOR_NAME = "<init>";

    /** What is declared. */
    public enum Kind {
        CLASS,
        INTERFACE,
        ENUM,
        RECORD,
        ANNOTATION,
        METHOD,
        CONSTRUCTOR,
        FIELD;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    Declaration asImplicit() {
        return new Declaration(kind, type, member, name, modifiers, annotatedOverride, true, line, lastLine, digest);
    }

    public boolean isType() {
        return member.isEmpty();
    }

    public boolean isTopLevel() {
        return isType() && type.length() == name.length();
    }

    /** The type around it; empty for a top-level one. */
    public String owner() {
        return isType() ? type.substring(0, Math.max(0, type.lastIndexOf('.'))) : type;
    }

    /** The simple name of the type itself, or of the member's type. */
    public String simpleTypeName() {
        return type.substring(type.lastIndexOf('.') + 1);
    }

    public boolean spans(int someLine) {
        return line <= someLine && someLine <= lastLine;
    }

    /** The parameter list with its parentheses; empty for types and fields. */
    public String parameters() {
        return member.contains("(") ? member.substring(member.indexOf('('), member.indexOf(')') + 1) : "";
    }
}
