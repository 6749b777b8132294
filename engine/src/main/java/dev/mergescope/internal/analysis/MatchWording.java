package dev.mergescope.internal.analysis;

import dev.mergescope.internal.pattern.MessageTemplate;
import dev.mergescope.internal.store.Fragment;
import dev.mergescope.internal.store.StoredElement;
import dev.mergescope.internal.store.StoredModel;
import dev.mergescope.rules.Rule;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roaringbitmap.RoaringBitmap;

/** Gives a rule's findings their ids and messages, and sorts them. */
record MatchWording(StoredModel model, Rule rule, PresenceTest presence) {
    private static final Comparator<List<String>> LEXICOGRAPHIC =
            (a, b) -> Arrays.compare(a.toArray(String[]::new), b.toArray(String[]::new));

    /** Whether an element is present in the version or merge with some number. */
    @FunctionalInterface
    interface PresenceTest {
        boolean isPresent(int key, int number);
    }

    record Worded(List<String> elements, Map<String, String> match, String message, RoaringBitmap numbers) {}

    private record Witness(RuleMatches.Candidate candidate, int number, List<String> ids, RoaringBitmap numbers) {
        List<String> elements() {
            return ids.stream().distinct().sorted().toList();
        }
    }

    Stream<Worded> word(Collection<Occurrences> findings) {
        RoaringBitmap keys = new RoaringBitmap();
        findings.forEach(finding -> finding.witnesses()
                .keySet()
                .forEach(candidate -> candidate.elementKeys().forEach(keys::add)));
        Fragment fragment = new Fragment(model.elements().byKeys(keys));
        List<Witness> witnesses = findings.stream()
                .map(finding -> representative(finding, fragment))
                .sorted(Comparator.comparing(Witness::ids, LEXICOGRAPHIC).thenComparing(MatchWording::variables))
                .toList();
        Map<Integer, List<StoredElement.OfValue>> values = quotedValues(witnesses);
        return witnesses.stream().map(witness -> {
            Map<String, String> match = new LinkedHashMap<>();
            witness.candidate()
                    .query()
                    .names()
                    .forEach((variable, place) ->
                            match.put(variable, witness.ids().get(place)));
            return new Worded(
                    witness.elements(),
                    Collections.unmodifiableMap(match),
                    message(witness, fragment, match, values),
                    witness.numbers());
        });
    }

    /** Of symmetric matches, the newest, and among those the first by id, so that the choice never depends on keys. */
    private static Witness representative(Occurrences finding, Fragment fragment) {
        return finding.witnesses().entrySet().stream()
                .map(entry -> new Witness(
                        entry.getKey(),
                        entry.getValue(),
                        entry.getKey().elementKeys().mapToObj(fragment::id).toList(),
                        finding.numbers()))
                .min(Comparator.comparingInt(Witness::number)
                        .reversed()
                        .thenComparing(Witness::ids, LEXICOGRAPHIC)
                        .thenComparing(MatchWording::variables))
                .orElseThrow();
    }

    private static String variables(Witness witness) {
        return witness.candidate().query().names().toString();
    }

    private Map<Integer, List<StoredElement.OfValue>> quotedValues(List<Witness> witnesses) {
        RoaringBitmap owners = new RoaringBitmap();
        for (MessageTemplate.Placeholder placeholder : rule.internalDefinition()
                .message()
                .map(MessageTemplate::placeholders)
                .orElse(List.of())) {
            if (placeholder.attribute() != null) {
                witnesses.forEach(witness -> owners.add(witness.candidate().keyOf(placeholder.variable())));
            }
        }
        return model.elements().values(owners).stream().collect(Collectors.groupingBy(StoredElement.OfValue::owner));
    }

    private String message(
            Witness witness,
            Fragment fragment,
            Map<String, String> match,
            Map<Integer, List<StoredElement.OfValue>> values) {
        Optional<MessageTemplate> template = rule.internalDefinition().message();
        if (template.isEmpty()) {
            return "the pattern matches "
                    + (match.isEmpty()
                            ? String.join(", ", witness.elements())
                            : match.entrySet().stream()
                                    .map(bound -> bound.getKey() + " = " + bound.getValue())
                                    .collect(Collectors.joining(", ")));
        }
        return template.get().fill(placeholder -> {
            int key = witness.candidate().keyOf(placeholder.variable());
            if (placeholder.attribute() == null) {
                return fragment.id(key);
            }
            List<String> present = values.getOrDefault(key, List.of()).stream()
                    .filter(value -> value.attribute().equals(placeholder.attribute())
                            && presence.isPresent(value.key(), witness.number()))
                    .map(value -> value.value().toString())
                    .sorted()
                    .toList();
            return present.isEmpty() ? "null" : String.join(" or ", present);
        });
    }
}
