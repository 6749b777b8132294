package dev.mergescope.internal.report;

import dev.mergescope.Analysis;
import dev.mergescope.Conflict;
import dev.mergescope.Edge;
import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeViolation;
import dev.mergescope.Version;
import dev.mergescope.Violation;
import dev.mergescope.result.CheckResult;
import dev.mergescope.result.Unjudged;
import dev.mergescope.rules.Level;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Makes a report on branches that all start at the version {@code base}. */
final class ReportBuilder {
    final Map<String, Version> versions = new LinkedHashMap<>();
    final List<Merge> merges = new ArrayList<>();
    final Map<String, Level> rules = new LinkedHashMap<>();
    final Set<Analysis> analyses = EnumSet.allOf(Analysis.class);
    final List<Finding> findings = new ArrayList<>();
    final Map<Location, String> sources = new HashMap<>();
    final List<String> lookedAt = new ArrayList<>();
    final List<Unjudged> unjudged = new ArrayList<>();

    Function<Finding, Optional<String>> causes = finding -> Optional.empty();

    static ReportBuilder branches(String... names) {
        var builder = new ReportBuilder();
        for (String name : names) {
            builder.tip(name, name);
        }
        return builder;
    }

    static Merge merge(String left, String right) {
        return new Merge(left, right, "base");
    }

    ReportBuilder tip(String name, String... refs) {
        versions.keySet().forEach(other -> merges.add(merge(other, name)));
        versions.put(name, new Version(name, List.of("base"), List.of(refs), List.of(), Map.of()));
        return this;
    }

    ReportBuilder add(Finding finding) {
        findings.add(finding);
        return this;
    }

    ReportBuilder conflict(Level level, String node, Merge... merges) {
        var insertion = new Conflict.NewEdge(Edge.of("user", "uses", node));
        return add(new Conflict(level, node + " is used and deleted", node, insertion, List.of(merges), List.of()));
    }

    ReportBuilder mergeViolation(String rule, Level level, String element, Merge... merges) {
        rules.putIfAbsent(rule, level);
        return add(new MergeViolation(
                rule,
                level,
                element + " is wrong",
                List.of(element),
                Map.of("x", element),
                null,
                List.of(merges),
                List.of()));
    }

    ReportBuilder violation(String rule, Level level, String element, String... versions) {
        rules.putIfAbsent(rule, level);
        return add(new Violation(
                rule,
                level,
                element + " is wrong",
                List.of(element),
                Map.of("x", element),
                List.of(versions),
                List.of()));
    }

    ReportBuilder unjudged(String reason, Merge... merges) {
        unjudged.add(new Unjudged(reason, List.of(merges)));
        return this;
    }

    Report build() {
        return build(new CommitLookup(
                place -> Optional.ofNullable(sources.get(place)),
                commit -> Optional.empty(),
                String::equals,
                Optional.empty()));
    }

    Report build(CommitLookup commits) {
        var context = new CheckResult.Context(
                versions, rules, analyses, lookedAt, (finding, merge) -> finding.message(), causes);
        return Report.of(new CheckResult(findings, unjudged, List.copyOf(versions.values()), merges, context), commits);
    }

    String as(Format format) {
        return written(build(), format);
    }

    static String written(Report report, Format format) {
        var out = new StringWriter();
        try {
            format.write(report, out, false);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }
}
