package dev.mergescope.internal.java.review;

import dev.mergescope.Conflict;
import dev.mergescope.Finding;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.Node;
import dev.mergescope.Violation;
import dev.mergescope.internal.git.Review;
import dev.mergescope.internal.git.Verdict;
import dev.mergescope.internal.git.Verdict.Unjudged;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.NodeType;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The review without the repository. Nothing can be compiled, so findings stay warnings and no merge is clean. */
final class BlindReview {
    private final Review review;
    private final String reason;

    BlindReview(Review review) {
        this.review = review;
        this.reason = "; not confirmed, because " + review.whyNoRepository();
    }

    Verdict run() {
        Set<String> external = externalNodes();
        List<Finding> findings = new ArrayList<>();
        for (Finding finding : review.checked().findings()) {
            if (finding instanceof Violation violation) {
                findings.add(
                        isUsers(violation.rule())
                                ? violation
                                : VersionFindings.with(
                                        violation, Level.WARNING, violation.message() + reason, List.of()));
            } else if (finding instanceof MergeViolation violation && isUsers(violation.rule())) {
                findings.add(violation);
            } else if (!(finding instanceof Conflict conflict && external.contains(conflict.node()))) {
                addWarning((MergeFinding) finding, findings);
            }
        }
        return new Verdict(
                findings,
                review.checked().merges().stream()
                        .map(merge -> new Unjudged(merge, review.whyNoRepository()))
                        .toList());
    }

    private void addWarning(MergeFinding finding, List<Finding> findings) {
        Alert alert = new Alert(finding, finding.merges());
        Link link = alert.link().orElse(null);
        String message = finding.message();
        if (link != null && finding instanceof Conflict conflict) {
            message = "on one side " + Ids.label(link.source()) + " "
                    + link.relation().verb() + " " + Ids.label(link.target()) + ", and the other side removes "
                    + Ids.label(conflict.node());
        }
        if (link == null || link.relation() != Relation.DEPENDS_ON) {
            findings.add(alert.worded(Level.WARNING, message + reason, List.of()));
        }
    }

    private boolean isUsers(String rule) {
        return review.checked().userRules().contains(rule);
    }

    /** Libraries and packages come and go with their last use, which is nobody's deletion. */
    private Set<String> externalNodes() {
        Map<String, Set<String>> byBase = new HashMap<>();
        for (Finding finding : review.checked().findings()) {
            if (finding instanceof Conflict conflict) {
                byBase.computeIfAbsent(conflict.merges().get(0).base(), base -> new HashSet<>())
                        .add(conflict.node());
            }
        }
        Set<String> external = new HashSet<>();
        byBase.forEach((base, ids) -> review.checked()
                .model()
                .elements(base, ids)
                .forEach((id, element) -> {
                    if (Ids.typeOf(id) == NodeType.PACKAGE
                            || ((Node) element).attributes().containsKey("external")) {
                        external.add(id);
                    }
                }));
        return external;
    }
}
