package dev.mergescope.internal.java.review;

import dev.mergescope.Conflict;
import dev.mergescope.Location;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.java.judge.CompiledMerge;
import dev.mergescope.internal.java.judge.NewError;
import dev.mergescope.internal.java.judge.NewError.Action;
import dev.mergescope.internal.java.judge.NewError.Cause;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.KotlinFiles;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.NodeType;
import dev.mergescope.internal.java.source.Problem.Kind;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reports each cause of errors once: as the engine's finding that explains it, or else under a rule of its own. */
record ErrorFindings(Pair pair, CompiledMerge compiled, Locator locator, Predicate<String> isEnabled) {
    /** {@code file} is empty where the cause is sure enough to join the errors of several files. */
    private record Key(String file, String cause) {}

    /** Takes the engine's findings that it uses out of the list. */
    List<MergeFinding> of(List<MergeFinding> candidates) {
        Map<Key, List<NewError>> groups = compiled.errors().stream()
                .sorted(Comparator.comparing((NewError found) -> !found.isCertain())
                        .thenComparing(NewError::own))
                .collect(Collectors.groupingBy(ErrorFindings::keyOf, LinkedHashMap::new, Collectors.toList()));
        List<MergeFinding> findings = new ArrayList<>();
        for (List<NewError> group : groups.values()) {
            NewError lead = group.get(0);
            Level level = lead.isCertain() ? Level.ERROR : Level.WARNING;
            Optional<MergeFinding> explaining = candidates.stream()
                    .filter(candidate -> !lead.own() && explains(candidate, lead))
                    .min(Comparator.comparing(candidate -> !(candidate instanceof Conflict)));
            explaining.ifPresent(candidates::remove);
            explaining
                    .or(() -> ofCompiler(lead))
                    .ifPresent(found -> findings.add(
                            Findings.worded(found, level, JavaSentences.of(lead), found.merges(), locations(group))));
        }
        return findings;
    }

    private static Key keyOf(NewError found) {
        String id = found.cause().id();
        if (found.isDuplicate()) {
            return new Key("", subjectOf(found) + " twice");
        }
        if (id == null) {
            return new Key(
                    found.problem().kind() == Kind.IMPORT ? "" : found.file(),
                    found.problem().name());
        }
        // A constructor goes by the name of its class.
        boolean lacksClass = found.problem().kind() == Kind.NAME && Ids.typeOf(id) == NodeType.CONSTRUCTOR;
        boolean isSure = found.cause().link() != null
                || JavaSentences.isUnimplemented(found)
                || (found.isCertain() && KotlinFiles.isCompiled(found.location().path()));
        return new Key(isSure ? "" : found.file(), lacksClass ? id.substring(0, id.lastIndexOf('#')) : id);
    }

    private static String subjectOf(NewError found) {
        return found.subject().replaceFirst("~\\d+$", "");
    }

    private static boolean explains(MergeFinding candidate, NewError found) {
        String cause = found.cause().id();
        if (candidate instanceof MergeViolation violation) {
            List<String> elements = violation.elements();
            boolean aboutTheCause = found.problem().kind() == Kind.OVERRIDE
                    ? violation.rule().equals("override-of-nothing")
                    : cause == null || elements.contains(cause) || elements.size() == 1;
            return violation.attribute() == null && elements.contains(subjectOf(found)) && aboutTheCause;
        }
        return ((Conflict) candidate).node().equals(cause)
                && Link.insertedBy(candidate)
                        .filter(link -> link.equals(found.cause().link()))
                        .isPresent();
    }

    /** Two sides that add one member give it one id, so only the compiler sees that it is there twice. */
    private Optional<MergeFinding> ofCompiler(NewError found) {
        String specific = switch (found.problem().kind()) {
            case DUPLICATE_MEMBER -> "duplicate-member";
            case DUPLICATE_TYPE -> "duplicate-type";
            default -> RuleChoice.COMPILE_ERROR;
        };
        Map<String, String> match = new TreeMap<>(Map.of("code", subjectOf(found)));
        Optional.ofNullable(found.cause().id()).ifPresent(cause -> match.put("change", cause));
        List<String> elements = match.values().stream().distinct().sorted().toList();
        return Stream.of(specific, RuleChoice.COMPILE_ERROR)
                .filter(isEnabled)
                .findFirst()
                .map(rule -> new MergeViolation(
                        rule, Level.ERROR, "", elements, match, null, pair.merges(), List.of(), found.own()));
    }

    /** The code to mend, the change that it meets, where that left a gap, and the other code that it breaks. */
    private List<Location> locations(List<NewError> group) {
        NewError lead = group.get(0);
        Cause cause = lead.cause();
        String id = cause.id();
        // The side that removed a declaration has nothing to show for it, and the other side is not to blame.
        Optional<Location> inBase = id != null && cause.action() == Action.REMOVES && cause.successor() == null
                ? locator.locate(pair.base(), id)
                : Optional.empty();
        Optional<Location> change = inBase.or(() -> Optional.ofNullable(cause.location()));
        Optional<Location> gap = change.filter(place -> !lead.own() || cause.action() == Action.REMOVES)
                .flatMap(place -> locator.counterpart(place, changer(lead)));
        return Stream.of(
                        Stream.of(lead.location()),
                        change.stream(),
                        gap.stream(),
                        group.stream().map(NewError::location))
                .flatMap(places -> places)
                .distinct()
                .toList();
    }

    /** For an own error, that is the branch unless the trunk lacks the declaration too. */
    private String changer(NewError found) {
        String id = found.cause().id();
        return found.own() && id != null && locator.locate(pair.left(), id).isPresent()
                ? pair.right()
                : pair.otherThan(found.location().version());
    }
}
