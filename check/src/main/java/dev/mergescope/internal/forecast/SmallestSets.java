package dev.mergescope.internal.forecast;

import dev.mergescope.MergeFinding;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds which of the branches that have landed before another one are needed for a finding. */
record SmallestSets(Landings landings, LandingJudge judge, LandingEffects effects) {
    /** A set from which no branch can be left out. */
    SetFinding of(MergeFinding finding, Landing landing) {
        SetFinding whole = new SetFinding(finding, landing.branches());
        List<String> earlier = landing.onto().landed();
        List<String> meeting = earlier.stream()
                .filter(branch -> effects.meet(branch, landing.branch()))
                .toList();
        for (String branch : earlier) {
            Optional<SetFinding> ofPair =
                    effects.mayInteract(branch, landing.branch()) ? after(List.of(branch), whole) : Optional.empty();
            if (ofPair.isPresent()) {
                return ofPair.get();
            }
        }
        return narrowed(after(meeting, whole).orElse(whole));
    }

    private SetFinding narrowed(SetFinding found) {
        List<String> earlier = found.branches().subList(0, found.branches().size() - 1);
        List<List<String>> withOneLess = earlier.stream()
                .map(left ->
                        earlier.stream().filter(branch -> !branch.equals(left)).toList())
                .toList();
        judge.judge(withOneLess.stream()
                .flatMap(some -> landingAfter(some, found).stream())
                .toList());
        List<String> needed = IntStream.range(0, earlier.size())
                .filter(index -> after(withOneLess.get(index), found).isEmpty())
                .mapToObj(earlier::get)
                .toList();
        if (needed.size() == earlier.size()) {
            return found;
        }
        // Where two branches can stand in for each other, neither seems needed. Then one goes at a time.
        return after(needed, found)
                .orElseGet(() -> narrowed(withOneLess.stream()
                        .flatMap(some -> after(some, found).stream())
                        .findFirst()
                        .orElseThrow()));
    }

    /** The same finding when only these branches land before the last one. */
    private Optional<SetFinding> after(List<String> earlier, SetFinding found) {
        return landingAfter(earlier, found)
                .flatMap(landing -> judge.verdictOf(landing)
                        .find(found.identity())
                        .map(same -> new SetFinding(same, landing.branches())));
    }

    private Optional<Landing> landingAfter(List<String> earlier, SetFinding found) {
        return landings.landAll(
                Stream.concat(earlier.stream(), Stream.of(found.last())).toList());
    }
}
