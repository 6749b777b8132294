package dev.mergescope.internal.java.source;

/**
 * An import statement.
 *
 * @param name what is written, without a closing {@code .*}
 */
public record Import(String name, boolean isStatic, boolean onDemand, int line) {
    public String simpleName() {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    /** Whether it imports just the thing with this simple name. */
    public boolean brings(String simpleName) {
        int dot = name.length() - simpleName.length() - 1;
        return !onDemand && name.endsWith(simpleName) && (dot < 0 || name.charAt(dot) == '.');
    }

    /** The package or type that it imports from. */
    public String container() {
        return onDemand ? name : name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }

    /** As written between {@code import} and the semicolon. */
    public String text() {
        return (isStatic ? "static " : "") + name + (onDemand ? ".*" : "");
    }
}
