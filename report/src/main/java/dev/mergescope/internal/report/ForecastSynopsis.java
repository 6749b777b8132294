package dev.mergescope.internal.report;

import dev.mergescope.Finding;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.Forecast;
import dev.mergescope.result.Unchecked;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A forecast for a reader: the verdict, what to mend, who is held up, what was not checked, and the order.
 *
 * @param oneScreen whether it is for a terminal
 */
record ForecastSynopsis(ForecastDigest digest, UnaryOperator<String> mark, boolean oneScreen) {
    /** With the verdict and the order of thirty branches, that makes 60. */
    private static final int LINES_ON_A_SCREEN = 44;

    private static final int FEWEST_LINES_OF_FINDINGS = 15;
    private static final int MOST_LINES_OF_FINDINGS = 36;
    private static final int LINES_ON_A_PAGE = 200;
    private static final int MOST_BYLINES_ON_A_SCREEN = 6;

    Synopsis synopsis() {
        Forecast forecast = digest.forecast();
        Map<String, List<Synopsis.Detail>> orders = new LinkedHashMap<>();
        for (Branch branch : forecast.focus().isEmpty() ? forecast.order() : List.<Branch>of()) {
            String trunk = mark.apply(forecast.trunkOf(branch.name()).label());
            orders.computeIfAbsent(
                            "Landing order" + (forecast.trunks().size() > 1 ? " for " + trunk : ""),
                            heading -> new ArrayList<>())
                    .add(new Synopsis.Detail(
                            branch.name(),
                            digest.bylineOf(branch) + (digest.isFullyChecked(branch) ? "" : ", not fully checked")));
        }
        return new Synopsis(true, digest.verdict(mark), sections(), orders, digest.closingSentences());
    }

    List<Synopsis.Section> sections() {
        Synopsis.Section obstacles = obstacles();
        Synopsis.Section unchecked = unchecked();
        int left = LINES_ON_A_SCREEN - linesOf(obstacles.entries()) - linesOf(unchecked.entries());
        return List.of(
                findings(
                        oneScreen
                                ? Math.max(FEWEST_LINES_OF_FINDINGS, Math.min(MOST_LINES_OF_FINDINGS, left))
                                : LINES_ON_A_PAGE),
                obstacles,
                unchecked);
    }

    private static int linesOf(List<Synopsis.Entry> entries) {
        return entries.stream().mapToInt(entry -> 1 + entry.details().size()).sum();
    }

    /** Where they would not fit, fewer findings of each set are told, and then no sides. */
    private Synopsis.Section findings(int room) {
        List<Synopsis.Entry> told = IntStream.of(room, 10, 3, 1)
                .mapToObj(most -> findings(most, true))
                .filter(entries -> linesOf(entries) <= room)
                .findFirst()
                .orElseGet(() -> findings(1, false).stream().limit(room).toList());
        int untold = findings(Integer.MAX_VALUE, false).size() - told.size();
        return new Synopsis.Section(
                "Findings",
                told,
                untold == 0 ? "" : "and " + Phrases.count(untold, "more finding") + ", which the HTML report shows");
    }

    private List<Synopsis.Entry> findings(int mostOfEach, boolean withSides) {
        List<Synopsis.Entry> entries = new ArrayList<>();
        digest.findingsBySet().forEach((branches, findings) -> {
            CauseCounts causes = new CauseCounts(digest.report());
            causes.firstOfEach(findings).stream()
                    .filter(finding -> !PairOutcome.isTextConflict(finding))
                    .limit(mostOfEach)
                    .forEach(finding -> entries.add(new Synopsis.Entry(
                            finding,
                            withSides ? "" : ForecastDigest.title(finding, digest.forecast(), mark),
                            finding.message() + causes.remarkOn(finding),
                            withSides ? sidesOf(finding, branches) : List.of())));
        });
        return entries;
    }

    /** Each of the branches has a line, even if the finding has no place on it. */
    private List<Synopsis.Detail> sidesOf(Finding finding, List<String> branches) {
        Map<String, Synopsis.Detail> sides = Synopsis.sidesOf(finding, branches, digest.report());
        digest.forecast().branches().stream()
                .filter(branch -> branches.contains(branch.name()))
                .forEach(branch -> sides.putIfAbsent(
                        branch.name(), new Synopsis.Detail(branch.name(), digest.detailOf(branch, "author"))));
        if (ForecastDigest.isOwn(finding)) {
            sides.computeIfPresent(
                    branches.get(branches.size() - 1),
                    (name, side) -> new Synopsis.Detail(name, (side.text() + " (it has this by itself)").strip()));
        }
        return List.copyOf(sides.values());
    }

    /** Branches and pairs that are held up for one reason share a line. */
    private Synopsis.Section obstacles() {
        Map<Synopsis.Entry, List<String>> subjects = new LinkedHashMap<>();
        Map<Synopsis.Entry, List<Branch>> contacts = new HashMap<>();
        Map<Branch, String> obstacles = digest.obstacles();
        boolean isCrowded = oneScreen && obstacles.size() > MOST_BYLINES_ON_A_SCREEN;
        obstacles.forEach((branch, clause) -> {
            boolean isSummedUp = isCrowded && digest.forecast().focus().isEmpty() && digest.merelyConflicts(branch);
            Synopsis.Entry why = new Synopsis.Entry(branch.status(), "", isSummedUp ? summaryOf(branch) : clause);
            subjects.computeIfAbsent(why, key -> new ArrayList<>()).add(mark.apply(branch.name()));
            if (!digest.bylineOf(branch).isEmpty() && !isCrowded) {
                contacts.computeIfAbsent(why, key -> new ArrayList<>()).add(branch);
            }
        });
        digest.unjudgedSets()
                .forEach((reason, sets) -> subjects.computeIfAbsent(
                                new Synopsis.Entry(Status.UNJUDGED, "", reason), key -> new ArrayList<>())
                        .add(Phrases.shortened(
                                sets.stream().map(set -> ForecastDigest.together(set, mark)), sets.size(), "pair")));
        List<Synopsis.Entry> entries = new ArrayList<>();
        subjects.forEach((why, names) -> entries.add(new Synopsis.Entry(
                why.label(),
                String.join(", ", names),
                why.sentence(),
                Optional.empty(),
                contacts.getOrDefault(why, List.of()).stream()
                        .map(branch -> names.size() > 1
                                ? new Synopsis.Detail(branch.name(), digest.bylineOf(branch))
                                : new Synopsis.Detail(
                                        digest.detailOf(branch, "author"), digest.detailOf(branch, "subject")))
                        .toList())));
        return new Synopsis.Section("Held up", entries, "");
    }

    private static String summaryOf(Branch conflicting) {
        return (conflicting.status() == Status.WAITS ? "after an earlier branch, " : "")
                + "git would stop; --for BRANCH names the files";
    }

    /** A line for each reason, which names all its branches. Where there is room, each of those has a line too. */
    private Synopsis.Section unchecked() {
        Stream<String> reasons = digest.report().branches().stream()
                .flatMap(branch -> branch.unchecked().stream())
                .map(Unchecked::reason);
        return new Synopsis.Section(
                "Not checked", reasons.distinct().sorted().map(this::unchecked).toList(), "");
    }

    private Synopsis.Entry unchecked(String reason) {
        Map<String, List<String>> byMessage = new LinkedHashMap<>();
        List<Synopsis.Detail> details = new ArrayList<>();
        for (Branch branch : digest.report().branches()) {
            for (Unchecked gap : branch.unchecked()) {
                if (gap.reason().equals(reason)) {
                    byMessage
                            .computeIfAbsent(gap.message(), key -> new ArrayList<>())
                            .add(branch.name());
                    details.add(new Synopsis.Detail(branch.name(), ForecastDigest.sentenceOn(gap)));
                }
            }
        }
        List<String> names =
                details.stream().map(Synopsis.Detail::name).distinct().map(mark).toList();
        Stream<String> messages = byMessage.entrySet().stream()
                .map(gap -> gap.getKey()
                        + (gap.getValue().size() == names.size()
                                ? ""
                                : " (in " + ForecastDigest.names(gap.getValue()) + ")"));
        boolean brief = oneScreen && digest.forecast().focus().isEmpty();
        return new Synopsis.Entry(
                Synopsis.UNCHECKED,
                String.join(", ", names),
                messages.collect(Collectors.joining("; ")),
                Optional.of(reason),
                brief ? List.of() : details);
    }
}
