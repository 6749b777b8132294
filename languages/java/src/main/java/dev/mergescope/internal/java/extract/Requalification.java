package dev.mergescope.internal.java.extract;

import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.Resolution;
import dev.mergescope.internal.java.source.Resolution.Reference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Carries a resolution over to a copy of its file, as a repository has them that keeps releases in folders. */
final class Requalification {
    private final Map<String, String> qualifiers = new HashMap<>();
    private final Map<String, String> ids = new HashMap<>();

    private Requalification() {}

    /** Nothing if ids that look alike here would have to differ there. */
    static Optional<Resolution> of(Resolution resolution, List<String> from, List<String> to) {
        if (from.equals(to)) {
            return Optional.of(resolution);
        }
        Requalification requalification = new Requalification();
        for (int index = 0; index < from.size(); index++) {
            String old = from.get(index);
            String now = to.get(index);
            if (old.isEmpty() != now.isEmpty()
                    || !requalification
                            .qualifiers
                            .computeIfAbsent(old, key -> now)
                            .equals(now)) {
                return Optional.empty();
            }
        }
        List<Reference> references = new ArrayList<>(resolution.references().size());
        for (Reference reference : resolution.references()) {
            Link link = reference.link();
            references.add(new Reference(
                    new Link(requalification.id(link.source()), link.relation(), requalification.id(link.target())),
                    reference.line()));
        }
        return Optional.of(new Resolution(
                references,
                resolution.dependencies(),
                resolution.locals(),
                resolution.problems(),
                resolution.flowChecked(),
                resolution.failure()));
    }

    private String id(String old) {
        return ids.computeIfAbsent(old, id -> Ids.requalified(id, qualifiers));
    }
}
