package dev.mergescope.internal.java.extract;

import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Resolution;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Carries a resolution over to a copy of its file, as a repository has them that keeps releases in folders. */
final class Requalification {
    private Requalification() {}

    /** Nothing if ids that look alike here would have to differ there. */
    static Optional<Resolution> of(Resolution resolution, List<String> from, List<String> to) {
        if (from.equals(to)) {
            return Optional.of(resolution);
        }
        Map<String, String> qualifiers = new HashMap<>();
        for (int index = 0; index < from.size(); index++) {
            String old = from.get(index);
            String now = to.get(index);
            if (old.isEmpty() != now.isEmpty()
                    || !qualifiers.computeIfAbsent(old, key -> now).equals(now)) {
                return Optional.empty();
            }
        }
        Map<String, String> known = new HashMap<>();
        UnaryOperator<String> ids = old -> known.computeIfAbsent(old, id -> Ids.requalified(id, qualifiers));
        return Optional.of(resolution.withIds(ids));
    }
}
