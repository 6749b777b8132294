package dev.mergescope.internal.java.review;

import dev.mergescope.Conflict;
import dev.mergescope.Finding;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Node;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.NodeType;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.kind.Findings;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What can be said of the engine's findings when there are no files to compile. */
public final class UnconfirmedFindings {
    private UnconfirmedFindings() {}

    public static List<Finding> worthTelling(MultiVersionModel model, List<Finding> findings) {
        Set<String> external = externalNodes(model, findings);
        return findings.stream()
                .flatMap(finding ->
                        finding instanceof Conflict conflict ? worded(conflict, external).stream() : Stream.of(finding))
                .toList();
    }

    private static Optional<Finding> worded(Conflict conflict, Set<String> external) {
        Link link = new CandidateFinding(conflict, conflict.merges()).link().orElse(null);
        if (external.contains(conflict.node()) || (link != null && link.relation() == Relation.DEPENDS_ON)) {
            return Optional.empty();
        }
        String message = link == null
                ? conflict.message()
                : "on one side " + Ids.label(link.source()) + " "
                        + link.relation().verb() + " " + Ids.label(link.target()) + ", and the other side removes "
                        + Ids.label(conflict.node());
        return Optional.of(Findings.worded(conflict, conflict.level(), message, List.of()));
    }

    /** Libraries and packages come and go with their last use, which is nobody's deletion. */
    private static Set<String> externalNodes(MultiVersionModel model, List<Finding> findings) {
        Map<String, Set<String>> byBase = new HashMap<>();
        for (Finding finding : findings) {
            if (finding instanceof Conflict conflict) {
                byBase.computeIfAbsent(conflict.merges().get(0).base(), base -> new HashSet<>())
                        .add(conflict.node());
            }
        }
        Set<String> external = new HashSet<>();
        byBase.forEach((base, ids) -> model.elements(base, ids).forEach((id, element) -> {
            if (Ids.typeOf(id) == NodeType.PACKAGE
                    || ((Node) element).attributes().containsKey("external")) {
                external.add(id);
            }
        }));
        return external;
    }
}
