package dev.mergescope.internal.java.source;

import java.util.List;

/** The content of a {@code module-info.java}. */
public record ModuleInfo(String name, List<Directive> directives) {
    /** What a directive does with its name. */
    public enum Verb {
        REQUIRES,
        REQUIRES_TRANSITIVE,
        EXPORTS,
        /** A service that the module uses or provides. */
        NAMES_TYPE,
        /** A class that provides a service. */
        NAMES_PROVIDER
    }

    /** One name in a directive, with the modules to which an export is limited, or with the service of a provider. */
    public record Directive(Verb verb, String name, List<String> targets, int line) {}
}
