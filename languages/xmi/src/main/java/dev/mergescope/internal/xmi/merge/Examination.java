package dev.mergescope.internal.xmi.merge;

import dev.mergescope.Location;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.xmi.validate.Fault;
import java.util.List;
import java.util.Set;

/**
 * What came of loading a pair's merge.
 *
 * @param open the paths of the files at which git would stop, or that cannot be read
 * @param absent what the checked files need and the repository lacks
 */
public record Examination(List<Blamed> faults, Set<String> open, Set<Fault.Absent> absent) {
    /** A fault that neither side has, where the sides have its elements, and whether one deletes what the other needs. */
    public record Blamed(Fault fault, MergeViolation finding, Set<Location> places, boolean fromDeletion) {}

    /** Whether the files at these places are in the merge as they were examined. */
    public boolean settles(List<Location> locations) {
        return locations.stream().noneMatch(location -> open.contains(location.path()));
    }
}
