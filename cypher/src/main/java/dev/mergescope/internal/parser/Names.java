package dev.mergescope.internal.parser;

import dev.mergescope.internal.pattern.Variable;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The variables that are in scope at one point of a rule. */
final class Names {
    private static final Set<String> RESERVED = Set.of(
            "null", "true", "false", "nan", "inf", "infinity", "not", "case", "distinct", "where", "is", "in", "as");

    private final Map<String, Variable> visible;
    private final Set<String> taken;

    Names() {
        this(Map.of(), new HashSet<>());
    }

    private Names(Map<String, Variable> outer, Set<String> taken) {
        this.visible = new LinkedHashMap<>(outer);
        this.taken = taken;
    }

    /** The scope of a subquery. */
    Names nested() {
        return new Names(visible, taken);
    }

    Map<String, Variable> visible() {
        return Collections.unmodifiableMap(visible);
    }

    Variable get(String name) {
        Variable variable = visible.get(name);
        if (variable == null) {
            throw Refusal.near("the variable " + name + " is not defined here; bind it in a MATCH", name);
        }
        return variable;
    }

    Variable node(@Nullable String name) {
        Variable known = name == null ? null : visible.get(name);
        if (known != null && known.isEdge()) {
            throw Refusal.near(
                    name + " is a relationship, not a node; use another variable", "(", String.valueOf(name));
        }
        return known == null ? declare(name, false) : known;
    }

    Variable edge(@Nullable String name) {
        if (name != null && visible.containsKey(name)) {
            throw Refusal.near(
                    "the variable " + name + " is bound already; use a new one and compare with =", "[", name);
        }
        return declare(name, true);
    }

    void alias(String name, Variable variable) {
        visible.put(name, variable);
    }

    private Variable declare(@Nullable String name, boolean isEdge) {
        boolean usable = name != null
                && name.matches("[A-Za-z][A-Za-z0-9]{0,40}")
                && !RESERVED.contains(name.toLowerCase(Locale.ROOT))
                && !taken.contains(name);
        String unique = usable && name != null ? name : (isEdge ? "_e" : "_n") + taken.size();
        taken.add(unique);
        Variable variable = new Variable(unique, isEdge);
        if (name != null) {
            visible.put(name, variable);
        }
        return variable;
    }
}
