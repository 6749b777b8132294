package dev.mergescope.internal.forecast;

import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.internal.pipeline.Identity;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/**
 * Findings that decide no status. Each part that is given narrows them.
 *
 * @param paths globs for the place to mend
 * @param until its last day
 */
public record Mute(
        Optional<String> rule,
        List<String> paths,
        Optional<String> fingerprint,
        String reason,
        Optional<LocalDate> until) {
    boolean hasExpired(LocalDate today) {
        return until.filter(today::isAfter).isPresent();
    }

    /** Git stops at a conflict whatever is muted. */
    boolean covers(Finding finding) {
        Identity identity = Identity.of(finding);
        return !identity.rule().equals(RuleChoice.TEXT_CONFLICT)
                && rule.map(identity.rule()::equals).orElse(true)
                && fingerprint.map(identity.fingerprint()::equals).orElse(true)
                && (paths.isEmpty()
                        || finding.locations().stream()
                                .limit(1)
                                .map(Location::path)
                                .anyMatch(new PathFilter(paths, List.of())::accepts));
    }

    String scope() {
        return rule.orElse("any rule")
                + fingerprint.map(known -> " with the fingerprint " + known).orElse("")
                + (paths.isEmpty() ? "" : " in " + String.join(", ", paths))
                + until.map(day -> " until " + day).orElse("");
    }
}
