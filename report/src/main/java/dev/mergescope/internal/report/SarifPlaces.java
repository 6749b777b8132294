package dev.mergescope.internal.report;

import dev.mergescope.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Where a SARIF result points.
 *
 * @param shown the location first, then the related ones
 * @param elsewhere the finding's places that the uploaded commit lacks, for the message to name
 */
record SarifPlaces(List<Shown> shown, List<Location> elsewhere) {
    /** GitHub keeps no more of a result. */
    private static final int MOST_LOCATIONS = 100;

    /** The caption says whose place it is. */
    record Shown(Location place, String caption, boolean exact) {}

    static SarifPlaces of(List<Location> places, Report report) {
        List<Shown> shown = new ArrayList<>();
        List<Location> elsewhere = new ArrayList<>();
        for (Location place : places.stream().limit(MOST_LOCATIONS).toList()) {
            Optional<UploadedCommit.Counterpart> there = report.uploaded().isEmpty()
                    ? Optional.of(new UploadedCommit.Counterpart(place, true))
                    : report.uploaded().get().counterpartOf(place);
            there.ifPresent(
                    found -> shown.add(new Shown(found.place(), "In " + report.label(place.version()), found.exact())));
            if (there.filter(UploadedCommit.Counterpart::exact).isEmpty()
                    && !report.refs(place.version()).isEmpty()) {
                elsewhere.add(place);
            }
        }
        shown.sort(Comparator.comparing(place -> !place.exact()));
        // A side's place and its base's often come to one line of the uploaded commit.
        Set<Location> seen = new HashSet<>();
        shown.removeIf(place -> !seen.add(place.place()));
        if (shown.isEmpty()) {
            report.uploaded()
                    .flatMap(UploadedCommit::standIn)
                    .ifPresent(place -> shown.add(new Shown(place, "The finding has no place in this commit", false)));
        }
        return new SarifPlaces(shown, elsewhere);
    }
}
