package dev.mergescope.internal.forecast;

import dev.mergescope.Finding;
import dev.mergescope.result.LandingMethod;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;

/**
 * How branches land, and what keeps them from it.
 *
 * @param unions whether {@code merge=union} counts
 * @param strict whether a branch with anything unchecked is unjudged
 * @param today tells which mutes have run out
 */
public record LandingPolicy(LandingMethod method, boolean unions, boolean strict, List<Mute> mutes, LocalDate today) {
    public LandingPolicy(LandingMethod method, boolean unions, boolean strict, List<Mute> mutes) {
        this(method, unions, strict, mutes, LocalDate.now(ZoneId.systemDefault()));
    }

    boolean mutes(Finding finding) {
        return mutes.stream().anyMatch(mute -> !mute.hasExpired(today) && mute.covers(finding));
    }
}
