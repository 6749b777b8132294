package dev.mergescope.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.result.CommandRuns.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The search alone, with a predicate for the command. */
class OrderSearchTest {
    private static final int SEEDS = Math.max(200, Integer.getInteger("seeds", 0));
    private static final List<String> BRANCHES =
            IntStream.range(0, 30).mapToObj(number -> "b" + number).toList();

    private static final class Day {
        final List<Set<String>> runs = new ArrayList<>();
        List<String> branches = BRANCHES;
        BiPredicate<String, String> meet = (one, other) -> false;
        BiPredicate<String, String> contains = (one, other) -> false;
        Predicate<Set<String>> canLand = set -> true;
        List<Set<String>> found;
        Outcome outcome;
        boolean flaky;

        Day search(Predicate<Set<String>> fails) {
            Trials trials = new Trials(canLand, set -> runs.add(set) && !fails.test(set));
            OrderSearch search = new OrderSearch(trials, new Suspects(meet, contains));
            outcome = search.run(this::orderAvoiding);
            found = search.failingSets();
            flaky = trials.flaky();
            return this;
        }

        List<String> orderAvoiding(List<Set<String>> failing) {
            List<String> order = new ArrayList<>();
            for (String branch : branches) {
                order.add(branch);
                if (failing.stream().anyMatch(order::containsAll)) {
                    order.remove(branch);
                }
            }
            return order;
        }
    }

    @Test
    void findsAnyPairAmongThirtyInSixteenRunsWhateverMeets() {
        Random random = new Random(1);
        int positions = 0;
        for (int later = 0; later < BRANCHES.size(); later++) {
            for (String earlier : BRANCHES.subList(0, later)) {
                Set<String> pair = Set.of(earlier, BRANCHES.get(later));
                Set<String> misleading = some(random, 2 + random.nextInt(28));
                for (Set<String> meeting : List.of(Set.<String>of(), Set.copyOf(BRANCHES), misleading, pair)) {
                    Day day = new Day();
                    day.meet = (one, other) -> meeting.contains(one) && meeting.contains(other);

                    day.search(set -> set.containsAll(pair));

                    assertThat(day.found).containsExactly(pair);
                    assertThat(day.outcome).isEqualTo(Outcome.PASSED);
                    assertThat(day.runs)
                            .as("%s where %s meet", pair, meeting)
                            .hasSizeLessThanOrEqualTo(meeting.equals(pair) ? 10 : 16)
                            .contains(Set.of())
                            .containsSequence(pair, pair)
                            .contains(Set.copyOf(day.orderAvoiding(day.found)));
                }
                positions++;
            }
        }
        assertThat(positions).isEqualTo(435);
    }

    @Test
    void aSoundOrderTakesOneRun() {
        Day day = new Day().search(set -> false);

        assertThat(day.runs).containsExactly(Set.copyOf(BRANCHES));
        assertThat(day.outcome).isEqualTo(Outcome.PASSED);
    }

    @Test
    void givesTheOrderThatRunningEachLandingWould() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            List<Set<String>> bad = IntStream.rangeClosed(0, random.nextInt(4))
                    .mapToObj(index -> some(random, 1 + random.nextInt(4)))
                    .toList();
            Predicate<Set<String>> fails = set -> bad.stream().anyMatch(set::containsAll);

            Day day = new Day().search(fails);

            assertThat(day.orderAvoiding(day.found)).as("seed %d", seed).isEqualTo(day.orderAvoiding(bad));
            assertThat(day.found)
                    .isSubsetOf(bad)
                    .allSatisfy(set -> assertThat(bad).noneMatch(part -> set.containsAll(part) && !part.equals(set)));
            assertThat(day.outcome).isEqualTo(Outcome.PASSED);
        }
    }

    @Test
    void neverRunsASetThatCannotLandAndStillFindsTheCulprit() {
        for (String culprit : BRANCHES) {
            Day day = new Day();
            day.canLand = set -> !set.containsAll(Set.of("b1", "b3")) || set.containsAll(Set.of("b2", "b20"));

            day.search(set -> set.contains(culprit));

            assertThat(day.found).containsExactly(Set.of(culprit));
            assertThat(day.runs).allMatch(day.canLand);
        }
    }

    @Test
    void blamesTheBranchThatAnotherIsStackedOn() {
        Day day = new Day();
        day.contains = (one, other) -> one.equals("b2") && other.equals("b5");
        day.meet = (one, other) -> Set.of("b2", "b9").containsAll(List.of(one, other));

        day.search(set -> set.contains("b9") && (set.contains("b5") || set.contains("b2")));

        assertThat(day.found).containsExactly(Set.of("b5", "b9"));
    }

    @Test
    void blamesNobodyForWhatTheTrunkHas() {
        Day day = new Day().search(set -> true);

        assertThat(day.outcome).isEqualTo(Outcome.TRUNK_FAILS);
        assertThat(day.found).isEmpty();
        assertThat(day.runs).containsExactly(Set.copyOf(BRANCHES), Set.of(), Set.of());
    }

    @Test
    void blamesNobodyWhenTheCommandStopsWorkingHalfway() {
        Day day = new Day();

        day.search(set -> day.runs.size() != 2);

        assertThat(day.outcome).isEqualTo(Outcome.TRUNK_FAILS);
        assertThat(day.found).isEmpty();
    }

    @Test
    void blamesNobodyForFailuresThatDoNotRepeat() {
        List<Predicate<Integer>> patterns =
                List.of(run -> run == 1, run -> run % 2 == 1, run -> run % 3 == 1, run -> run == 1 || run == 3);
        for (int size = 1; size <= BRANCHES.size(); size++) {
            for (Predicate<Integer> failsAt : patterns) {
                Day day = new Day();
                day.branches = BRANCHES.subList(0, size);

                day.search(set -> failsAt.test(day.runs.size()));

                assertThat(day.found).isEmpty();
                assertThat(day.flaky).isTrue();
                assertThat(day.outcome).isEqualTo(Outcome.PASSED);
                assertThat(day.runs).hasSizeLessThanOrEqualTo(18);
            }
        }
    }

    @Test
    void findsThePairThoughAnyOneRunFailsByChance() {
        Set<String> pair = Set.of("b4", "b17");
        for (int unlucky = 1; unlucky <= 16; unlucky++) {
            int chance = unlucky;
            Day day = new Day();

            day.search(set -> set.containsAll(pair) || day.runs.size() == chance);

            assertThat(day.found).as("run %d fails", chance).containsExactly(pair);
            assertThat(day.outcome).isEqualTo(Outcome.PASSED);
        }
    }

    @Test
    void endsOnACommandThatMostlyFails() {
        Set<Outcome> outcomes = new HashSet<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);

            Day day = new Day().search(set -> random.nextInt(10) < 7);

            outcomes.add(day.outcome);
            assertThat(day.outcome == Outcome.PASSED || day.found.isEmpty()).isTrue();
        }
        assertThat(outcomes).contains(Outcome.TOO_FLAKY);
    }

    private static Set<String> some(Random random, int size) {
        List<String> shuffled = new ArrayList<>(BRANCHES);
        Collections.shuffle(shuffled, random);
        return Set.copyOf(shuffled.subList(0, size));
    }
}
