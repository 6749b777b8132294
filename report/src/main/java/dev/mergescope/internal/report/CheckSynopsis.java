package dev.mergescope.internal.report;

import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.result.Unjudged;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.roaringbitmap.RoaringBitmap;

/** A check for a reader: the worst findings first, each under its pair or versions so that {@code grep} works on it. */
final class CheckSynopsis {
    private static final int MOST_IN_A_SECTION = 25;
    private static final int MOST_NOTES = 10;
    private static final String NOTE = Level.NOTE.toString();

    private final Report report;
    private final FindingGroups groups;
    private final Wording wording;
    private int notes;

    CheckSynopsis(Report report, UnaryOperator<String> mark) {
        this.report = report;
        this.groups = new FindingGroups(report);
        this.wording = new Wording(report, groups.pairs(), mark);
    }

    Synopsis synopsis() {
        List<Synopsis.Section> sections = new ArrayList<>();
        for (Level level : List.of(Level.ERROR, Level.WARNING, Level.NOTE)) {
            groups.pairGroups().stream()
                    .filter(group -> group.level() == level)
                    .forEach(group -> sections.add(sectionOf(group)));
            groups.versionGroups().stream()
                    .filter(group -> group.findings().get(0).level() == level)
                    .forEach(group -> sections.add(sectionOf(group)));
        }
        sections.add(shortened(
                "In the versions themselves",
                new VersionSummaries(report, wording, groups.summedUp()).entries(),
                "--format html and jsonl list each of these"));
        sections.add(
                new Synopsis.Section("Text conflicts", new TextConflictLines(report, groups, wording).entries(), ""));
        sections.add(new Synopsis.Section("Not judged", unjudged(), ""));
        List<String> closing = new ArrayList<>(report.context().coverage());
        if (notes > MOST_NOTES) {
            closing.add(
                    0,
                    "There are " + Phrases.count(notes - MOST_NOTES, "more note")
                            + ", which --format html and jsonl list.");
        }
        return new Synopsis(false, wording.total(), sections, Map.of(), closing);
    }

    private Synopsis.Section sectionOf(FindingGroups.PairGroup group) {
        int first = group.pairs().first();
        String pair = wording.pair(first);
        List<String> sides = wording.sidesOf(first).stream().map(report::label).toList();
        RoaringBitmap others = RoaringBitmap.remove(group.pairs(), 0L, first + 1L);
        return shortened(
                pair,
                group.findings().stream()
                        .map(finding -> new Synopsis.Entry(
                                finding,
                                pair,
                                wording.sentence(finding, first)
                                        + groups.causes().remarkOn(finding),
                                List.copyOf(
                                        Synopsis.sidesOf(finding, sides, report).values())))
                        .toList(),
                others.isEmpty() ? "" : "likewise " + wording.pairs(others));
    }

    private Synopsis.Section sectionOf(FindingGroups.VersionGroup group) {
        String versions = wording.versions(group.versions());
        return shortened(
                versions,
                group.findings().stream()
                        .map(finding -> new Synopsis.Entry(
                                finding,
                                versions,
                                Wording.placed(finding) + groups.causes().remarkOn(finding),
                                List.of()))
                        .toList(),
                "");
    }

    /** What it leaves out is counted. */
    private Synopsis.Section shortened(String heading, List<Synopsis.Entry> entries, String remark) {
        List<Synopsis.Entry> told = new ArrayList<>(entries);
        told.removeIf(entry -> entry.label().equals(NOTE) && ++notes > MOST_NOTES);
        int untold = told.size() - MOST_IN_A_SECTION;
        return untold <= 0
                ? new Synopsis.Section(heading, told, remark)
                : new Synopsis.Section(
                        heading,
                        told.subList(0, MOST_IN_A_SECTION),
                        "and " + untold + " more" + (remark.isEmpty() ? "" : "; " + remark));
    }

    /** The lines about text conflicts tell of the pairs that have too many of those. */
    private List<Synopsis.Entry> unjudged() {
        return report.result().unjudged().stream()
                .filter(open ->
                        groups.textConflicts().isEmpty() || !open.reason().equals(Unjudged.TOO_MANY_TEXT_CONFLICTS))
                .map(open -> new Synopsis.Entry(
                        Synopsis.UNJUDGED, wording.pairs(groups.pairs().numbersOf(open.merges())), open.reason()))
                .toList();
    }
}
