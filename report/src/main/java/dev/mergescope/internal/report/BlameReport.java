package dev.mergescope.internal.report;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Blame;
import dev.mergescope.Element;
import dev.mergescope.Node;
import dev.mergescope.Version;
import dev.mergescope.Violation;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.pattern.MessageTemplate.Placeholder;
import dev.mergescope.internal.query.QueryRewriter;
import dev.mergescope.rules.Rule;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where matches came in and where they went. For people, those are told as one for which the rule returns the same. */
public record BlameReport(VersionWords versions, List<Rule> rules, List<Blame> blames) {
    private record Group(String rule, String returned) {}

    public void write(AnswerFormat format, Writer out) throws IOException {
        Table table = new Table(format, out);
        if (format != AnswerFormat.TEXT) {
            table.write(
                    List.of("rule", "level", "message", "match", "introduced", "mended"),
                    blames.stream()
                            .map(blame -> JsonLinesReport.lineOf(
                                    blame.violation(),
                                    line -> line.putPOJO("introduced", blame.introduced())
                                            .putPOJO("mended", blame.mended()))));
            return;
        }
        Map<Group, List<Blame>> groups = groups();
        for (Map.Entry<Group, List<Blame>> group : groups.entrySet()) {
            int size = group.getValue().size();
            table.line(group.getKey().returned()
                    + (rules.size() > 1 ? " [" + group.getKey().rule() + "]" : "")
                    + (size > 1 ? " (" + Phrases.count(size, "match") + ")" : ""));
            table.writeText(events(group.getValue()));
        }
        if (groups.isEmpty()) {
            table.line("No version has a match.");
        }
    }

    private Map<Group, List<Blame>> groups() {
        Map<String, List<Placeholder>> returned =
                rules.stream().collect(Collectors.toMap(Rule::name, rule -> QueryRewriter.returnedBy(rule.text())));
        Map<Group, List<Blame>> groups =
                new TreeMap<>(Comparator.comparing(Group::rule).thenComparing(Group::returned));
        blames.stream()
                .collect(Collectors.groupingBy(this::newestWith, TreeMap::new, Collectors.toList()))
                .forEach((version, some) -> {
                    Map<String, Element> elements =
                            returned.values().stream().flatMap(List::stream).allMatch(part -> part.attribute() == null)
                                    ? Map.of()
                                    : versions.model()
                                            .elements(
                                                    version,
                                                    some.stream()
                                                            .flatMap(blame ->
                                                                    blame.violation().match().values().stream())
                                                            .toList());
                    for (Blame blame : some) {
                        Violation found = blame.violation();
                        String text = returned.getOrDefault(found.rule(), List.of()).stream()
                                .filter(part -> found.match().containsKey(part.variable()))
                                .map(part -> valueOf(
                                        part, requireNonNull(found.match().get(part.variable())), elements))
                                .collect(Collectors.joining(", "));
                        groups.computeIfAbsent(
                                        new Group(found.rule(), text.isEmpty() ? found.message() : text),
                                        key -> new ArrayList<>())
                                .add(blame);
                    }
                });
        return groups;
    }

    private String newestWith(Blame blame) {
        List<String> names = blame.violation().versions();
        return names.isEmpty()
                ? versions.model().version(blame.mended().get(0)).parents().get(0)
                : names.get(names.size() - 1);
    }

    private static String valueOf(Placeholder part, String id, Map<String, Element> elements) {
        return part.attribute() != null && elements.get(id) instanceof Node node
                ? part.variable() + "." + part.attribute() + " = "
                        + node.attributes().get(part.attribute())
                : part.variable() + " = " + id;
    }

    /** The group holds wherever one of its matches does. A merge that only carries a mending is left out. */
    private List<List<String>> events(List<Blame> group) {
        Set<String> has = new HashSet<>();
        Set<String> parentHas = new HashSet<>();
        Set<List<String>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Blame blame : group) {
            if (seen.add(blame.violation().versions())) {
                Set<String> own = new HashSet<>(blame.violation().versions());
                has.addAll(own);
                blame.introduced().forEach(own::remove);
                parentHas.addAll(own);
                parentHas.addAll(blame.mended());
            }
        }
        Set<String> mended = new HashSet<>();
        List<List<String>> events = new ArrayList<>();
        for (Version version : versions.model().storedVersions()) {
            boolean isHere = has.contains(version.name());
            boolean isCarried = version.parents().stream().anyMatch(mended::contains);
            if (!isHere && (isCarried || parentHas.contains(version.name()))) {
                mended.add(version.name());
            }
            if (isHere != parentHas.contains(version.name()) && (isHere || !isCarried)) {
                events.add(event(version, isHere));
            }
        }
        List<String> tips = versions.model().versions().stream()
                .filter(version -> has.contains(version.name())
                        && (!version.refs().isEmpty() || versions.asGiven().containsKey(version.name())))
                .map(version -> versions.label(version.name()))
                .toList();
        if (!tips.isEmpty()) {
            events.add(List.of("", "still in " + Phrases.shortened(tips.stream(), tips.size(), "version")));
        }
        return events;
    }

    private static List<String> event(Version version, boolean isHere) {
        boolean isMerge = version.parents().size() > 1;
        String what = isHere ? isMerge ? "born" : "introduced" : "mended";
        return Stream.concat(Stream.of("", what + (isMerge ? " in a merge" : "")), VersionWords.cells(version).stream())
                .toList();
    }
}
