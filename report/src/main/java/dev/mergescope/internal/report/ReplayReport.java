package dev.mergescope.internal.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mergescope.Version;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.selector.Selectors;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Replay;
import dev.mergescope.result.Replay.PastFinding;
import dev.mergescope.result.Replay.PastLanding;
import dev.mergescope.rules.Level;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which past landings broke the trunk, for how long, and what mended each. */
public record ReplayReport(Replay replay) {
    private static final int MOST_ERRORS = 3;

    public void write(AnswerFormat format, Writer out) throws IOException {
        Table table = new Table(format, out);
        if (format == AnswerFormat.TEXT) {
            writeText(table);
            return;
        }
        table.write(
                List.of(
                        "kind",
                        "commit",
                        "status",
                        "branch",
                        "date",
                        "author",
                        "subject",
                        "reason",
                        "level",
                        "rule",
                        "message",
                        "mendedBy"),
                Stream.concat(
                        replay.landings().stream().map(ReplayReport::lineOf),
                        replay.landings().stream()
                                .flatMap(landing -> landing.findings().stream()
                                        .map(found -> JsonLinesReport.lineOf(
                                                found.finding(),
                                                line -> line.put(
                                                                "commit",
                                                                landing.commit().name())
                                                        .put(
                                                                "mendedBy",
                                                                found.mendedBy()
                                                                        .map(Version::name)
                                                                        .orElse(null)))))));
    }

    private static ObjectNode lineOf(PastLanding landing) {
        Branch branch = landing.branch();
        ObjectNode line = Json.object()
                .put("kind", "landing")
                .put("commit", landing.commit().name())
                .put("status", branch.status().toString())
                .put("branch", branch.name())
                .put("branchCommit", branch.commit());
        if (!branch.reason().isEmpty()) {
            line.put("reason", branch.reason());
        }
        JsonLinesReport.putUnlessEmpty(line, "unchecked", branch.unchecked());
        return VersionWords.withDetails(line, landing.commit());
    }

    private void writeText(Table table) throws IOException {
        Map<Branch.Status, List<PastLanding>> byStatus = replay.landings().stream()
                .collect(
                        Collectors.groupingBy(landing -> landing.branch().status(), TreeMap::new, Collectors.toList()));
        List<PastLanding> broken = byStatus.getOrDefault(Branch.Status.BREAKS, List.of());
        for (PastLanding landing : broken) {
            table.line(String.join("  ", VersionWords.cells(landing.commit())));
            Map<Optional<Version>, List<PastFinding>> byMending = landing.findings().stream()
                    .filter(found -> found.finding().level() == Level.ERROR)
                    .collect(Collectors.groupingBy(PastFinding::mendedBy, LinkedHashMap::new, Collectors.toList()));
            for (var same : byMending.entrySet()) {
                for (PastFinding found : same.getValue()
                        .subList(0, Math.min(MOST_ERRORS, same.getValue().size()))) {
                    table.line("  " + found.finding().message()
                            + found.finding().locations().stream()
                                    .findFirst()
                                    .map(place -> " (" + place.path() + ":" + place.line() + ")")
                                    .orElse(""));
                }
                if (same.getValue().size() > MOST_ERRORS) {
                    table.line("  and " + Phrases.count(same.getValue().size() - MOST_ERRORS, "more error"));
                }
                table.line("  "
                        + same.getKey()
                                .map(mending -> sentenceOn(landing.commit(), mending))
                                .orElse("Not mended yet."));
            }
            table.line("");
        }
        table.line("Of " + Phrases.count(replay.landings().size(), "landing") + " on " + replay.trunk()
                + ", a forecast would have stopped " + (broken.isEmpty() ? "none" : broken.size()) + " for a break.");
        for (Branch.Status status : List.of(Branch.Status.CONFLICTS, Branch.Status.UNJUDGED)) {
            List<PastLanding> some = byStatus.getOrDefault(status, List.of());
            if (!some.isEmpty()) {
                table.line(Phrases.count(some.size(), "landing")
                        + (status == Branch.Status.CONFLICTS
                                ? " had text conflicts, and so no verdict"
                                : " could not be judged")
                        + ", such as " + some.get(0).branch().name() + ": "
                        + some.get(0).branch().reason() + ".");
            }
        }
        long unchecked = replay.landings().stream()
                .filter(landing -> !landing.branch().unchecked().isEmpty())
                .count();
        if (unchecked > 0) {
            table.line("In " + Phrases.count(unchecked, "landing")
                    + ", something was not checked; --format jsonl tells what.");
        }
        if (replay.withoutBranch() > 0) {
            table.line("No branch was found for " + Phrases.count(replay.withoutBranch(), "commit")
                    + ". If they were squashed, run: git fetch origin '+refs/pull/*/head:refs/pull/*/head'");
        }
    }

    private static String sentenceOn(Version landed, Version mending) {
        if (landed.equals(mending)) {
            return "The commit that landed was mended already.";
        }
        String lasted = Selectors.dateIn(landed.details())
                .flatMap(start -> Selectors.dateIn(mending.details()).map(end -> Duration.between(start, end)))
                .map(time -> time.toHours() >= 48
                        ? Phrases.count(time.toDays(), "day")
                        : time.toMinutes() >= 120
                                ? Phrases.count(time.toHours(), "hour")
                                : Phrases.count(time.toMinutes(), "minute"))
                .map(time -> " after " + time)
                .orElse("");
        return "Mended" + lasted + ": " + String.join("  ", VersionWords.cells(mending));
    }
}
