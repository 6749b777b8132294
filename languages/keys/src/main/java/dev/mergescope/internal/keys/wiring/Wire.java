package dev.mergescope.internal.keys.wiring;

import java.util.List;

/**
 * One thing that a Java file offers or asks for.
 *
 * @param key equal for those that belong together, such as a type's name
 * @param name a bean's or a variable's name, or else what a message calls it
 * @param owner the class or the member that has it
 * @param details a bean's names, a binding's qualifiers, or the types that a Kotlin file names
 */
record Wire(Sort sort, String key, String name, String owner, int line, List<String> details) {
    enum Sort {
        /** Its key is the package that Spring Boot scans. */
        APPLICATION,
        /** Its key is a {@link SpringSetting}. */
        SETTING,
        COMPONENT_NAME,
        BEAN_METHOD_NAME,
        ROUTE,
        /** A bean that Spring can inject for a type. */
        CANDIDATE,
        /** The same, under a profile or a condition. */
        CONDITIONAL_CANDIDATE,
        /** The same, and Spring prefers it to others. */
        PRIMARY_CANDIDATE,
        /** The same, and Spring is told in some other way how to choose. */
        RANKED_CANDIDATE,
        /** Its key is the simple name of a type that may become a bean without a stereotype. */
        POSSIBLE_BEAN,
        /** Its key is a name by which a qualifier can ask for a bean. */
        QUALIFIER,
        QUALIFIED_POINT,
        /** Its key changes with the file's wiring. */
        SPRING_IN_KOTLIN,
        INJECTION_POINT,
        ENUM_CODE,
        COMPONENT,
        MODULE,
        /** The owner installs or includes this module. */
        INSTALLED,
        COMPONENT_DEPENDENCY,
        /** The owner fills the fields of this class, which is made elsewhere. */
        INJECTED_MEMBERS,
        QUALIFIER_TYPE,
        BINDING,
        CONSTRUCTOR,
        DAGGER_IN_KOTLIN,
        DEPENDENCY,
        /** An attribute of a class that Immutables generates. An empty name stands for inherited ones. */
        ATTRIBUTE,
        BUILDER_CALL,
        /** A path of properties from the key's type that a MapStruct mapper reads. */
        MAPPED_SOURCE,
        MAPPED_TARGET,
        /** Its key is the name by which a mapping can ask for a method. */
        MAPPING_NAME,
        MAPPING_NAME_USE
    }

    Wire(Sort sort, String key, String name, String owner, int line) {
        this(sort, key, name, owner, line, List.of());
    }

    Wire withoutLine() {
        return new Wire(sort, key, name, owner, 0, details);
    }
}
