package dev.mergescope.internal.forecast;

import dev.mergescope.Location;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.pipeline.LineOrigins;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Leads from the states of the trunk, which exist only in memory, back to the branches and commits that people know. */
record Origins(Landings landings, Map<String, String> names) {
    Phrases phrases() {
        return new Phrases(this::label, this::committed);
    }

    String label(String commit) {
        String name = names.get(commit);
        return name != null
                ? name
                : landings.stateAt(commit)
                        .map(state ->
                                state.landed().stream().map(this::ownLabel).collect(Collectors.joining(" + ")))
                        .orElseGet(() -> ownLabel(commit));
    }

    private String ownLabel(String commit) {
        return names.getOrDefault(commit, commit.substring(0, 7));
    }

    /** The place on the first branch that changes the file and has the line, or else on the trunk. */
    Location committed(Location location) {
        Optional<TrunkState> state = landings.stateAt(location.version());
        if (state.isEmpty()) {
            return location;
        }
        List<Location> files = new ArrayList<>();
        for (String branch : state.get().landed()) {
            if (landings.changedBy(branch).contains(location.path())) {
                files.add(new Location(
                        branch,
                        landings.alone(branch).tree().pathsOf(location.path()).right(),
                        location.line()));
            }
        }
        files.add(new Location(landings.trunk().commit(), location.path(), location.line()));
        Location file = files.stream()
                .filter(other -> ofLines()
                        .lines(location, other)
                        .filter(map -> map.keeps(location.line()))
                        .isPresent())
                .findFirst()
                .orElse(files.get(0));
        return new Location(
                file.version(),
                file.path(),
                ofLines()
                        .lines(location, file)
                        .map(map -> map.map(location.line()))
                        .orElse(location.line()));
    }

    LineOrigins ofLines() {
        return new LineOrigins(landings.repository());
    }
}
