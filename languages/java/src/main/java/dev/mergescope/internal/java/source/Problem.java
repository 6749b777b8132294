package dev.mergescope.internal.java.source;

import java.util.List;
import java.util.Set;

/**
 * A compile error, or what would be one if the repository held everything that the code needs.
 *
 * @param name the name that does not resolve, or else the code at the error if that is a name
 * @param detail what tells it from other problems of its kind and name, whatever the line
 * @param providers what could mend it, although it is not at hand
 */
public record Problem(
        Kind kind, String name, String detail, Set<PossibleProvider> providers, int line, String message) {
    /** What is wrong. The first four mean that something was not found. */
    public enum Kind {
        IMPORT,
        /** A type or a variable. */
        NAME,
        /** A method or a constructor that takes the arguments. */
        CALL,
        /** A method that {@code @Override} could mean. */
        OVERRIDE,
        /** A top-level type that its module declares twice. */
        DUPLICATE_TYPE,
        DUPLICATE_MEMBER,
        OTHER
    }

    /** Something absent, by its name. */
    public record PossibleProvider(Via way, String name) {}

    /** How something absent could mend a problem. */
    public enum Via {
        IMPORT,
        WILDCARD,
        STATIC_WILDCARD,
        SUPERTYPE,
        GENERATOR,
        /** A later Java than the running one has added it to the JDK. The provider's name is that Java's number. */
        NEWER_JDK,
        /** The name is a case label, and what the switch is on has no known type. It may be an enum. */
        SELECTOR,
        /** The error rests on types of which too little is known. */
        INVOLVED_TYPE
    }

    /** The name of a problem that is none from this Java on. */
    public static String nameOfFeatureOf(int level) {
        return "Java " + level;
    }

    public boolean has(Via way) {
        return providers.stream().anyMatch(provider -> provider.way() == way);
    }

    public boolean isAllowedIn(int level) {
        return name.startsWith("Java ") && Integer.parseInt(name.substring("Java ".length())) <= level;
    }

    public boolean isNotFound() {
        return kind.compareTo(Kind.OVERRIDE) <= 0;
    }

    /** Equal for the same error in two versions. */
    public Problem identity() {
        return new Problem(kind, name, detail, providers, 0, "");
    }

    /** The same problem, with a clause after its message. */
    public Problem with(String clause) {
        return new Problem(kind, name, detail, providers, line, message + "; " + clause);
    }

    /** The names in its message. */
    public Set<String> words() {
        return Set.copyOf(List.of(message.split("\\P{javaJavaIdentifierPart}+")));
    }

    /** The last part of the name. */
    public String simpleName() {
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
