package dev.mergescope.internal.store;

import dev.mergescope.MergescopeException;
import dev.mergescope.Version;
import dev.mergescope.internal.graph.Bits;
import dev.mergescope.internal.graph.ChangeTree;
import dev.mergescope.internal.scope.Selection;
import dev.mergescope.internal.selector.Selectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.roaringbitmap.BitSetUtil;

/** Finds versions by what users call them: a name, a ref, a tag, the start of a commit id, a glob, or a selector. */
public record VersionNames(VersionGraph graph) {
    private static final Pattern ANCESTOR = Pattern.compile("(.+)([~^])(\\d{0,9})");

    public int one(String name) {
        OptionalInt exact = graph.numberOf(name);
        if (exact.isPresent()) {
            return exact.getAsInt();
        }
        BitSet found = called(name);
        if (found.cardinality() > 1) {
            throw new MergescopeException(
                    "\"" + name + "\" stands for several versions, such as " + graph.name(found.nextSetBit(0)) + " and "
                            + graph.name(found.length() - 1) + "; give the full name of one");
        }
        return found.isEmpty() ? relative(name) : found.nextSetBit(0);
    }

    private int relative(String name) {
        Matcher step = ANCESTOR.matcher(name);
        if (step.matches()) {
            int count = step.group(3).isEmpty() ? 1 : Integer.parseInt(step.group(3));
            int start = one(step.group(1));
            Stream<Integer> line =
                    step.group(2).equals("~") ? firstParents(start) : Stream.concat(Stream.of(start), parentsOf(start));
            return line.skip(count)
                    .findFirst()
                    .orElseThrow(() -> new MergescopeException("\"" + name + "\" leads past the versions before "
                            + step.group(1) + "; give a smaller number"));
        }
        Selectors.AtDate at = Selectors.atDate(name).orElseThrow(() -> unknown(name));
        return firstParents(one(at.ref()))
                .filter(number -> Selectors.dateIn(graph.versions().get(number).details())
                        .filter(date -> !date.toInstant().isAfter(at.moment()))
                        .isPresent())
                .findFirst()
                .orElseThrow(at::tooEarly);
    }

    private Stream<Integer> firstParents(int start) {
        return Stream.iterate(start, number -> number != ChangeTree.EMPTY, graph.changes()::parent);
    }

    private Stream<Integer> parentsOf(int number) {
        return Arrays.stream(graph.parents(number)).boxed();
    }

    public BitSet select(Selection selection) {
        return switch (selection.kind()) {
            case TIPS -> graph.tips();
            case ALL -> graph.current();
            case NAMED -> select(selection.names());
        };
    }

    public BitSet select(List<String> names) {
        BitSet selected = new BitSet();
        whole(names).forEach(name -> selected.or(several(name).orElseGet(() -> Bits.of(one(name)))));
        return selected;
    }

    /** By a version's name, what the user has called it, or its ref or tag that a pattern of theirs stands for. */
    public Map<String, String> asGiven(List<String> names) {
        Map<String, String> given = new HashMap<>();
        for (String name : whole(names)) {
            Optional<BitSet> several = several(name);
            if (several.isEmpty()) {
                given.put(graph.name(one(name)), name);
            }
            several.stream()
                    .flatMapToInt(BitSet::stream)
                    .mapToObj(graph.versions()::get)
                    .forEach(version -> (name.equals(Selectors.TAGS)
                                    ? version.tags().stream()
                                    : name.equals("tips")
                                            ? version.refs().stream()
                                            : namesOf(version).filter(glob(name)))
                            .forEach(ref -> given.putIfAbsent(version.name(), ref)));
        }
        return given;
    }

    /** A name may itself hold commas. */
    private List<String> whole(List<String> names) {
        String whole = String.join(",", names);
        return isKnown(whole) ? List.of(whole) : names;
    }

    private boolean isKnown(String name) {
        return graph.numberOf(name).isPresent() || !called(name).isEmpty();
    }

    /** Nothing for what names one version. */
    private Optional<BitSet> several(String name) {
        if (isKnown(name)) {
            return Optional.empty();
        }
        return switch (name) {
            case "tips" -> Optional.of(graph.tips());
            case "all" -> Optional.of(graph.current());
            case Selectors.TAGS -> Optional.of(someOf(version -> !version.tags().isEmpty(), "no version has a tag"));
            default ->
                name.contains("*") || name.contains("?")
                        ? Optional.of(someOf(
                                version -> namesOf(version).anyMatch(glob(name)),
                                "no version, ref or tag matches \"" + name + "\""))
                        : Selectors.range(name).map(range -> between(range, name));
        };
    }

    private BitSet between(Selectors.Range range, String name) {
        BitSet found = Bits.without(reached(one(range.to())), reached(one(range.from())));
        if (found.isEmpty()) {
            throw new MergescopeException("\"" + name + "\" has no version; give the older one first");
        }
        return found;
    }

    private BitSet reached(int number) {
        return Bits.or(Bits.of(number), BitSetUtil.bitsetOf(graph.ancestry().predecessors(number)));
    }

    private BitSet called(String name) {
        BitSet found = where(version -> version.refs().contains(name));
        if (found.isEmpty()) {
            found = where(version -> version.tags().contains(name));
        }
        if (found.isEmpty() && name.matches("[0-9a-fA-F]{4,}")) {
            String prefix = name.toLowerCase(Locale.ROOT);
            found = where(version ->
                    version.name().startsWith(prefix) && version.name().matches("[0-9a-f]{7,}"));
        }
        return found;
    }

    private static Predicate<String> glob(String glob) {
        return Pattern.compile(
                        Pattern.quote(glob.replaceAll("\\*+", "*"))
                                .replace("*", "\\E.*\\Q")
                                .replace("?", "\\E.\\Q"),
                        Pattern.DOTALL)
                .asMatchPredicate();
    }

    private BitSet someOf(Predicate<Version> test, String ifNone) {
        BitSet found = Bits.and(where(test), graph.current());
        if (found.isEmpty()) {
            throw new MergescopeException(ifNone + "; mergescope status lists the refs");
        }
        return found;
    }

    private BitSet where(Predicate<Version> test) {
        BitSet found = new BitSet();
        List<Version> versions = graph.versions();
        IntStream.range(0, versions.size())
                .filter(number -> test.test(versions.get(number)))
                .forEach(found::set);
        return found;
    }

    private static Stream<String> namesOf(Version version) {
        return Stream.of(version.refs(), version.tags(), List.of(version.name()))
                .flatMap(List::stream);
    }

    private MergescopeException unknown(String name) {
        return new MergescopeException("unknown version \"" + name + "\""
                + NearestName.hint(
                        name,
                        graph.versions().stream().flatMap(VersionNames::namesOf).toList()));
    }
}
