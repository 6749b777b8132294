package dev.mergescope.internal.store;

import dev.mergescope.MergescopeException;
import dev.mergescope.Version;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds versions by what users call them: a name, a ref, a tag, the start of a commit id, or a glob. */
public record VersionNames(VersionGraph graph) {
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
        if (found.isEmpty()) {
            throw unknown(name);
        }
        return found.nextSetBit(0);
    }

    public BitSet select(List<String> names) {
        String whole = String.join(",", names);
        BitSet selected = new BitSet();
        // A name may itself hold commas.
        for (String name : graph.numberOf(whole).isPresent() || !called(whole).isEmpty() ? List.of(whole) : names) {
            boolean isGlob = (name.contains("*") || name.contains("?"))
                    && graph.numberOf(name).isEmpty()
                    && called(name).isEmpty();
            if (isGlob) {
                selected.or(matching(name));
            } else {
                selected.set(one(name));
            }
        }
        return selected;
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

    private BitSet matching(String glob) {
        Pattern pattern = Pattern.compile(
                Pattern.quote(glob.replaceAll("\\*+", "*"))
                        .replace("*", "\\E.*\\Q")
                        .replace("?", "\\E.\\Q"),
                Pattern.DOTALL);
        BitSet found = where(version -> namesOf(version).anyMatch(pattern.asMatchPredicate()));
        found.and(graph.current());
        if (found.isEmpty()) {
            throw new MergescopeException(
                    "no version, ref or tag matches \"" + glob + "\"; mergescope status lists the refs");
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
