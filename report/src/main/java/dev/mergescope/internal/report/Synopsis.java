package dev.mergescope.internal.report;

import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Phrases;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a report tells a reader, which {@link TextLayout} and {@link MarkdownLayout} lay out. Users' text is not escaped
 * yet. Only the names in the verdict, the headings and the subjects are marked already, in the layout's way.
 *
 * @param orders by heading, each trunk's ready branches with what to say beside them
 * @param closing sentences on what was looked at and what was left out
 */
record Synopsis(
        boolean isForecast,
        String verdict,
        List<Section> sections,
        Map<String, List<Detail>> orders,
        List<String> closing) {
    static final String UNJUDGED = "unjudged";
    static final String UNCHECKED = "unchecked";

    /** The remark, which may be empty, follows the entries. */
    record Section(String heading, List<Entry> entries, String remark) {}

    /**
     * One line, and those below it.
     *
     * @param label a level or a status
     * @param subject the branches, pairs or versions that it is about; empty if the details name them
     */
    record Entry(String label, String subject, String sentence, Optional<String> rule, List<Detail> details) {
        Entry(Object label, String subject, String sentence) {
            this(label.toString(), subject, sentence, Optional.empty(), List.of());
        }

        Entry(Finding finding, String subject, String sentence, List<Detail> details) {
            this(finding.level().toString(), subject, sentence, Findings.ruleOf(finding), details);
        }
    }

    /** A few words on a branch or version. */
    record Detail(String name, String text) {}

    Synopsis {
        sections = sections.stream()
                .filter(section -> !section.entries().isEmpty())
                .toList();
    }

    /**
     * The first place on each side, with the author and commit that made it where a forecast knows them. Besides the named
     * sides, those count that have the place to mend or a commit of their own. A base only shows what a side has removed.
     */
    static Map<String, Detail> sidesOf(Finding finding, List<String> names, Report report) {
        Map<String, Detail> sides = new LinkedHashMap<>();
        for (Location place : finding.locations()) {
            String name = report.label(place.version());
            Optional<String> maker = report.makerOf(place);
            if (sides.isEmpty()
                    || names.contains(name)
                    || (maker.isPresent() && !report.refs(place.version()).isEmpty())) {
                String author =
                        report.authorOf(place).map(known -> known + ", ").orElse("");
                String made = maker.map(id -> ", " + Phrases.commit(id)).orElse("");
                sides.putIfAbsent(name, new Detail(name, author + place.path() + ":" + place.line() + made));
            }
        }
        return sides;
    }
}
