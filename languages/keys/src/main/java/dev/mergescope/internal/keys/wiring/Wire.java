package dev.mergescope.internal.keys.wiring;

/**
 * One thing that a Java file offers or asks for.
 *
 * @param key equal for those that belong together, such as a type's name
 * @param name a bean's or a variable's name, or else what a message calls it
 * @param owner the class that has it; for Dagger, the type that it helps to make
 */
record Wire(Sort sort, String key, String name, String owner, int line) {
    enum Sort {
        /** Its key is the package that Spring Boot scans. */
        APPLICATION,
        /** Beans get other names than the usual ones. */
        NAME_GENERATOR,
        COMPONENT_NAME,
        BEAN_METHOD_NAME,
        ROUTE,
        /** A bean that Spring can inject for a type. */
        CANDIDATE,
        /** The same, under a profile or a condition. */
        CONDITIONAL_CANDIDATE,
        /** The same, and Spring is told how to choose between it and others. */
        RANKED_CANDIDATE,
        /** Its key is a name by which a qualifier can ask for a bean. */
        QUALIFIER,
        QUALIFIED_POINT,
        /** Its key is an annotation in Kotlin, as it is written. */
        IN_KOTLIN,
        INJECTION_POINT,
        ENUM_CODE,
        BINDING,
        /** What Dagger needs to make the owner, or with no owner what a component offers. */
        DEPENDENCY,
        /** An attribute of a class that Immutables generates. An empty name stands for inherited ones. */
        ATTRIBUTE,
        BUILDER_CALL,
        /** A property of the key's type that a MapStruct mapper reads. */
        MAPPED_SOURCE,
        MAPPED_TARGET
    }

    Wire withoutLine() {
        return new Wire(sort, key, name, owner, 0);
    }
}
