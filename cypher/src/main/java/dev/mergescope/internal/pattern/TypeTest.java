package dev.mergescope.internal.pattern;

import java.util.Set;

/** A label expression. */
public sealed interface TypeTest {
    static TypeTest any() {
        return new Always();
    }

    /** Whether an element passes, given its type together with all supertypes. */
    boolean accepts(Set<String> types);

    default TypeTest and(TypeTest other) {
        if (other.equals(any())) {
            return this;
        }
        return equals(any()) ? other : new Both(this, other);
    }

    record Always() implements TypeTest {
        @Override
        public boolean accepts(Set<String> types) {
            return true;
        }
    }

    record Named(String type) implements TypeTest {
        @Override
        public boolean accepts(Set<String> types) {
            return types.contains(type);
        }
    }

    record Both(TypeTest left, TypeTest right) implements TypeTest {
        @Override
        public boolean accepts(Set<String> types) {
            return left.accepts(types) && right.accepts(types);
        }
    }

    record Either(TypeTest left, TypeTest right) implements TypeTest {
        @Override
        public boolean accepts(Set<String> types) {
            return left.accepts(types) || right.accepts(types);
        }
    }

    record Except(TypeTest excluded) implements TypeTest {
        @Override
        public boolean accepts(Set<String> types) {
            return !excluded.accepts(types);
        }
    }
}
