package dev.mergescope.internal.scope;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The options of a scope. If it has {@code merges}, they stand in place of those among its versions. */
public record Selection(
        Kind kind,
        List<String> names,
        @Nullable String into,
        Set<Flag> flags,
        @Nullable Duration timeout,
        @Nullable List<Triplet> merges) {
    public record Triplet(String left, String right, String base) {}

    public enum Kind {
        TIPS,
        ALL,
        NAMED
    }

    public enum Flag {
        ONE_BASE,
        INHERITED,
        ALL_MATCHES
    }

    public Selection(Kind kind, List<String> names) {
        this(kind, names, null, Set.of(), null, null);
    }

    public Selection with(Flag flag) {
        Set<Flag> more = EnumSet.of(flag);
        more.addAll(flags);
        return new Selection(kind, names, into, more, timeout, merges);
    }

    public boolean has(Flag flag) {
        return flags.contains(flag);
    }
}
