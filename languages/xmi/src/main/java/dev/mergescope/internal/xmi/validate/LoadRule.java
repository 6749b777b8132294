package dev.mergescope.internal.xmi.validate;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The rules whose findings come from loading the files. Those that a metamodel's features yield have names of their own. */
public enum LoadRule {
    DANGLING_REFERENCE(true),
    MISSING_PROJECT(true),
    STALE_LINK(true),
    DUPLICATE_ID(true),
    SHIFTED_LINK(false),
    MALFORMED_MERGE(false),
    UNKNOWN_NAMESPACE(false),
    UNKNOWN_CLASS(false),
    ABSTRACT_CLASS(false),
    UNKNOWN_FEATURE(false),
    INVALID_VALUE(false),
    WRONG_TYPE(false),
    NOT_CONTAINED(false),
    READ_ONLY_FEATURE(false),
    UNRESOLVED_PROXY(false),
    ARCHI_SPECIALIZATION_TYPE(false),
    BPMN_FLOW_DIRECTION(false),
    COARCHI_MISSING_FOLDER(false),
    UML_DUPLICATE_OPERATION(false),
    UML_PROFILE_NOT_APPLIED(false),
    SIRIUS_DUPLICATE_NAME(false),
    SIRIUS_UNKNOWN_DOMAIN_CLASS(false);

    private final boolean hasCypher;

    LoadRule(boolean hasCypher) {
        this.hasCypher = hasCypher;
    }

    public String ruleName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The Cypher serves a store whose repository is not at hand. */
    public static List<String> names(boolean withCypher) {
        return Stream.of(values())
                .filter(rule -> rule.hasCypher == withCypher)
                .map(LoadRule::ruleName)
                .toList();
    }
}
