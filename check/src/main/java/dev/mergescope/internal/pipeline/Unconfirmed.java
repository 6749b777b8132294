package dev.mergescope.internal.pipeline;

import dev.mergescope.Conflict;
import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.Node;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Verdict;
import dev.mergescope.internal.kind.Verdict.UnjudgedMerge;
import dev.mergescope.rules.Level;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What can be told of a store without the merged files: the built-in findings are warnings, and the merges are unjudged. */
record Unconfirmed(Matches matches, Setup setup, String why) {
    Verdict verdict(List<FileKind> kinds, List<Merge> merges) {
        Set<Object> told = new HashSet<>();
        List<Finding> findings = kinds.stream()
                .flatMap(kind -> matches.about(kind, setup).stream())
                .filter(finding -> !(finding instanceof Conflict conflict)
                        || (told.add(List.of(conflict.node(), conflict.merges())) && !isExternal(conflict)))
                .map(finding -> setup.rules().isOwn(finding) ? finding : asWarning(finding))
                .toList();
        return new Verdict(
                findings,
                merges.stream().map(merge -> new UnjudgedMerge(merge, why)).toList());
    }

    /** Libraries and packages come and go with their last use, which is nobody's deletion. */
    private boolean isExternal(Conflict conflict) {
        String base = conflict.merges().get(0).base();
        return matches.model().elements(base, List.of(conflict.node())).get(conflict.node()) instanceof Node node
                && (node.attributes().containsKey("external") || node.id().startsWith("package:"));
    }

    private Finding asWarning(Finding finding) {
        return Findings.worded(
                finding,
                finding.level() == Level.ERROR ? Level.WARNING : finding.level(),
                finding.message() + "; not confirmed, because " + why,
                List.of());
    }
}
