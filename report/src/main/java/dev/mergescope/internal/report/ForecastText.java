package dev.mergescope.internal.report;

import dev.mergescope.Finding;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.rules.Level;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A forecast on one screen: the verdict, what to mend, who has to wait, and the order. */
record ForecastText(ForecastDigest digest, TerminalText text) {
    private static final int MOST_LINES_OF_FAULTS = 36;
    private static final int MOST_FINDINGS_OF_A_FAULT = 3;
    private static final int MOST_IN_A_LIST = 8;
    private static final int WIDTH = 100;

    void write() throws IOException {
        text.line(text.styled(TerminalText.BOLD, digest.verdict()));
        for (List<String> paragraph : List.of(faults(), obstacles(), order())) {
            if (!paragraph.isEmpty()) {
                text.line("\n" + String.join("\n", paragraph));
            }
        }
        text.line("");
        for (String sentence : digest.closingSentences()) {
            text.line(text.styled(TerminalText.FAINT, sentence));
        }
    }

    /** Where they would not fit, fewer findings of each set are told, and then no places. */
    private List<String> faults() {
        List<String> lines = faults(Integer.MAX_VALUE, true);
        lines = lines.size() <= MOST_LINES_OF_FAULTS ? lines : faults(MOST_FINDINGS_OF_A_FAULT, true);
        lines = lines.size() <= MOST_LINES_OF_FAULTS ? lines : faults(1, true);
        lines = lines.size() <= MOST_LINES_OF_FAULTS ? lines : faults(1, false);
        return lines.size() <= MOST_LINES_OF_FAULTS
                ? lines
                : Stream.concat(
                                lines.stream().limit(MOST_LINES_OF_FAULTS),
                                Stream.of(text.styled(
                                        TerminalText.FAINT,
                                        "and " + Phrases.count(lines.size() - MOST_LINES_OF_FAULTS, "more set")
                                                + " of branches, which --for and --format html show")))
                        .toList();
    }

    private List<String> faults(int mostOfEach, boolean withPlaces) {
        List<String> lines = new ArrayList<>();
        for (ForecastDigest.Fault fault : digest.faults()) {
            List<Finding> told = fault.findings().stream().limit(mostOfEach).toList();
            for (int index = 0; index < told.size(); index++) {
                Finding finding = told.get(index);
                int untold = index == told.size() - 1 ? fault.findings().size() - told.size() : 0;
                String level = finding.level().toString();
                lines.add(text.styled(TerminalText.styleOf(finding.level()), level) + "  "
                        + text.styled(TerminalText.BOLD, digest.title(fault) + ":") + " "
                        + PlainText.escape(fault.sentence(finding)) + text.ruleOf(finding)
                        + (untold == 0
                                ? ""
                                : text.styled(
                                        TerminalText.FAINT, " (and " + Phrases.count(untold, "more finding") + ")")));
                if (withPlaces) {
                    lines.addAll(places(finding, " ".repeat(level.length() + 2)));
                }
            }
        }
        return lines;
    }

    private List<String> places(Finding finding, String indent) {
        List<ForecastDigest.Place> places = digest.placesOf(finding);
        int width =
                places.stream().mapToInt(place -> place.side().length()).max().orElse(0);
        return places.stream()
                .map(place -> indent
                        + text.styled(
                                TerminalText.FAINT,
                                padded(place.side(), width) + "  "
                                        + place.location().path() + ":"
                                        + place.location().line()
                                        + place.commit()
                                                .map(commit -> ", " + Phrases.commit(commit))
                                                .orElse("")))
                .toList();
    }

    private List<String> obstacles() {
        List<ForecastDigest.Obstacle> obstacles = digest.obstacles();
        int width = obstacles.stream()
                .mapToInt(obstacle -> obstacle.branch().status().toString().length())
                .max()
                .orElse(0);
        return obstacles.stream()
                .map(obstacle -> text.styled(
                                styleOf(obstacle.branch().status()),
                                padded(obstacle.branch().status().toString(), width))
                        + "  "
                        + text.styled(TerminalText.BOLD, obstacle.branch().name() + ":") + " "
                        + PlainText.escape(obstacle.clause()))
                .toList();
    }

    private static String styleOf(Status status) {
        return switch (status) {
            case BREAKS -> TerminalText.styleOf(Level.ERROR);
            case UNJUDGED -> TerminalText.MAGENTA;
            case READY -> TerminalText.GREEN;
            default -> TerminalText.styleOf(Level.WARNING);
        };
    }

    /** A short order has a line for each branch, and a long one is set in columns. */
    private List<String> order() {
        List<Branch> order = digest.forecast().focus().isPresent()
                ? List.of()
                : digest.forecast().order();
        if (order.isEmpty()) {
            return List.of();
        }
        List<String> lines = new ArrayList<>(List.of(text.styled(TerminalText.GREEN, "Landing order")));
        int digits = String.valueOf(order.size()).length();
        int width =
                order.stream().mapToInt(branch -> branch.name().length()).max().orElse(0);
        int columns = order.size() <= MOST_IN_A_LIST ? 1 : Math.max(2, WIDTH / (digits + width + 4));
        for (int first = 0; first < order.size(); first += columns) {
            List<Branch> row = order.subList(first, Math.min(order.size(), first + columns));
            String names = row.stream()
                    .map(branch -> String.format(
                            Locale.ROOT,
                            "  %" + digits + "d  %s",
                            branch.position().orElseThrow(),
                            padded(branch.name(), width)))
                    .collect(Collectors.joining());
            String subject =
                    digest.report().version(row.get(0).commit()).details().getOrDefault("subject", "");
            lines.add(
                    columns > 1
                            ? PlainText.escape(names).stripTrailing()
                            : PlainText.escape(names) + "  " + text.styled(TerminalText.FAINT, subject));
        }
        return lines;
    }

    private static String padded(String word, int width) {
        return word + " ".repeat(width - word.length());
    }
}
