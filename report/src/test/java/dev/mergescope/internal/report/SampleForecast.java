package dev.mergescope.internal.report;

import dev.mergescope.Analysis;
import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.Version;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.CheckResult;
import dev.mergescope.result.Forecast;
import dev.mergescope.rules.Level;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/** A forecast with a branch of each status. A branch's commit goes by its name. */
final class SampleForecast {
    static final String MARKUP = "<img src=x onerror=alert(1)>@all";
    static final String COMMIT = "0123456789".repeat(4);

    private SampleForecast() {}

    static Report of(Optional<String> focus) {
        List<Branch> branches = List.of(
                branch("refunds", Status.READY, 1, ""),
                branch("pay", Status.BREAKS, 0, ""),
                branch("on-pay", Status.BREAKS, 0, "", "pay"),
                branch("vouchers", Status.WAITS, 0, "", "refunds"),
                branch(MARKUP, Status.READY, 2, ""),
                branch("hours", Status.WAITS, 0, "", MARKUP),
                branch("tax", Status.CONFLICTS, 0, "git would stop at pom.xml"),
                branch("draft", Status.UNJUDGED, 0, "Draft.java does not parse"),
                branch("done", Status.LANDED, 0, ""),
                branch("old", Status.STALE, 0, ""));
        Location use = new Location("pay", "src/Checkout.java", 5);
        Location removal = new Location("main", "src/Cart.java", 10);
        List<MergeFinding> findings = List.of(
                finding(
                        "compile-error",
                        Level.ERROR,
                        "total",
                        "pay calls total(), which main removes",
                        "main",
                        "pay",
                        use,
                        removal),
                finding(
                        "unimplemented-method",
                        Level.ERROR,
                        "Voucher",
                        "Voucher lacks refund()",
                        "refunds",
                        "vouchers"),
                finding("text-conflict", Level.WARNING, "path:pom.xml", "git would stop", "main", "tax"),
                finding("text-conflict", Level.WARNING, "path:hours.txt", "git would stop", MARKUP, "hours"));
        Map<String, Version> history = new LinkedHashMap<>();
        Stream.concat(Stream.of("main"), branches.stream().map(Branch::name))
                .forEach(name -> history.put(
                        name,
                        new Version(name, List.of(), List.of(name), List.of(), Map.of("subject", "About " + name))));
        CheckResult checked = new CheckResult(
                findings.stream()
                        .filter(finding -> focus.map(
                                        Pair.sidesOf(finding.merges().get(0))::contains)
                                .orElse(true))
                        .map(Finding.class::cast)
                        .toList(),
                List.of(),
                List.copyOf(history.values()),
                findings.stream().map(finding -> finding.merges().get(0)).toList(),
                new CheckResult.Context(
                        history,
                        Map.of(),
                        Set.of(Analysis.CONFLICTS, Analysis.MERGES),
                        List.of("main has 2 Java files."),
                        (finding, merge) -> finding.message()));
        return Report.of(
                new Forecast(
                        history.get("main"),
                        branches,
                        focus,
                        checked,
                        Map.of(use, COMMIT, removal, COMMIT),
                        Optional.empty()),
                place -> Optional.empty());
    }

    private static Branch branch(String name, Status status, int position, String reason, String... blockedBy) {
        return new Branch(
                name,
                List.of(),
                name,
                status,
                position == 0 ? OptionalInt.empty() : OptionalInt.of(position),
                List.of(blockedBy),
                reason);
    }

    private static MergeFinding finding(
            String rule, Level level, String element, String message, String left, String right, Location... places) {
        return new MergeViolation(
                rule,
                level,
                message,
                List.of(element),
                Map.of(),
                null,
                List.of(new Merge(left, right, "main")),
                List.of(places));
    }
}
