package dev.mergescope.internal.java.source;

/**
 * The words of a type's head, or of a member outside of its body. Through them, code that uses the declaration can come
 * by a value of another type without naming that type.
 *
 * @param declared the names under which it is used; none if code can use it without a name
 */
public record Signature(NameSet declared, NameSet words) {}
