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
import dev.mergescope.result.Unchecked;
import dev.mergescope.result.Unjudged;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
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
        return of(branches, findings, List.of(), focus, Map.of(use, COMMIT, removal, COMMIT));
    }

    /** Every branch is ready, but only the last one is fully checked. */
    static Report inPart() {
        String script = "nothing checks TypeScript";
        List<Branch> branches = List.of(
                ready("fees", 1, new Unchecked("no-checker", script, List.of("web/fee.ts"), List.of("tax"))),
                ready("tax", 2, new Unchecked("no-checker", script, List.of("web/tax.ts"), List.of("fees"))),
                ready(
                        "upgrade",
                        3,
                        new Unchecked("absent-library", "a jar is absent", List.of("pom.xml"), List.of("main"))),
                ready("one", 4),
                ready("two", 5),
                ready("docs", 6));
        return of(
                branches,
                List.of(),
                List.of(new Unjudged("it is too deep", List.of(new Merge("one", "two", "main")))),
                Optional.empty(),
                Map.of());
    }

    /** Three branches break only together, two as a pair, and one by itself. Each on-x is stacked on x. */
    static Report entangled() {
        List<Branch> branches = List.of(
                ready("a", 1),
                ready("b", 2),
                branch("c", Status.WAITS, 0, "", "a", "b"),
                ready("d", 3),
                branch("e", Status.WAITS, 0, "", "d"),
                branch("on-e", Status.WAITS, 0, "", "d"),
                branch("f", Status.BREAKS, 0, ""),
                branch("on-f", Status.BREAKS, 0, "", "f"));
        List<MergeFinding> findings = List.of(
                new MergeViolation(
                        "r",
                        Level.ERROR,
                        "F is wrong",
                        List.of("F"),
                        Map.of(),
                        null,
                        List.of(new Merge("main", "f", "main")),
                        List.of(new Location("f", "F.java", 1)),
                        true),
                finding("r", Level.ERROR, "E", "E is wrong", "d", "e"),
                finding("r", Level.ERROR, "C", "C is wrong", "a+b", "c"));
        return of(branches, findings, List.of(), Optional.empty(), Map.of());
    }

    static Report of(
            List<Branch> branches,
            List<MergeFinding> findings,
            List<Unjudged> unjudged,
            Optional<String> focus,
            Map<Location, String> commits) {
        Map<String, Version> history = new LinkedHashMap<>();
        Stream.concat(Stream.of("main"), branches.stream().map(Branch::name))
                .forEach(name -> history.put(
                        name,
                        new Version(
                                name,
                                List.of(),
                                List.of(name),
                                List.of(),
                                Map.of("subject", "About " + name, "author", "Ben"))));
        List<Version> versions = List.copyOf(history.values());
        history.put("a+b", new Version("a+b", List.of("a", "b"), List.of("a + b"), List.of(), Map.of()));
        List<Merge> merges = new ArrayList<>();
        List<String> landable = new ArrayList<>();
        for (Branch branch : branches) {
            merges.add(new Merge("main", branch.name(), "main"));
            if (branch.status() == Status.READY || branch.status() == Status.WAITS) {
                landable.forEach(earlier -> merges.add(new Merge(earlier, branch.name(), "main")));
                landable.add(branch.name());
            }
        }
        CheckResult checked = new CheckResult(
                findings.stream()
                        .filter(finding -> focus.map(
                                        Pair.sidesOf(finding.merges().get(0))::contains)
                                .orElse(true))
                        .map(Finding.class::cast)
                        .toList(),
                unjudged,
                versions,
                merges,
                new CheckResult.Context(
                        history,
                        Map.of(),
                        Set.of(Analysis.CONFLICTS, Analysis.MERGES),
                        List.of("main has 2 Java files."),
                        (finding, merge) -> finding.message()));
        return Report.of(
                new Forecast(history.get("main"), branches, focus, checked, commits, Optional.empty()),
                new CommitLookup(
                        place -> Optional.empty(),
                        commit -> Optional.of("Ann"),
                        (later, earlier) -> later.equals(earlier) || later.equals("on-" + earlier),
                        Optional.empty()));
    }

    static Branch ready(String name, int position, Unchecked... gaps) {
        return new Branch(name, List.of(), name, Status.READY, OptionalInt.of(position), List.of(), "", List.of(gaps));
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

    static MergeFinding finding(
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
