package dev.mergescope.internal.java.review;

import dev.mergescope.Conflict;
import dev.mergescope.Location;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.java.judge.Break;
import dev.mergescope.internal.java.judge.Judgement;
import dev.mergescope.internal.java.source.Problem.Kind;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reports each break of a pair once: as the engine's finding that explains it, or else under a rule of its own. */
final class BreakFindings {
    static final String COMPILE_ERROR = "compile-error";

    private final Judgement judgement;
    private final Locator locator;
    private final Sentences sentences;
    private final Predicate<String> isEnabled;

    BreakFindings(Judgement judgement, Locator locator, Sentences sentences, Predicate<String> isEnabled) {
        this.judgement = judgement;
        this.locator = locator;
        this.sentences = sentences;
        this.isEnabled = isEnabled;
    }

    /** Takes the alerts that it uses out of the list. */
    List<MergeFinding> of(List<Alert> alerts) {
        Map<List<Object>, List<Break>> groups = new LinkedHashMap<>();
        judgement.breaks().stream()
                .sorted(Comparator.comparing(found -> !found.isCertain()))
                .forEach(found -> groups.computeIfAbsent(keyOf(found), key -> new ArrayList<>())
                        .add(found));
        List<MergeFinding> findings = new ArrayList<>();
        for (List<Break> group : groups.values()) {
            Break lead = withRemovalInBase(group.get(0));
            Level level = lead.isCertain() ? Level.ERROR : Level.WARNING;
            Optional<Alert> explaining = alerts.stream()
                    .filter(alert -> explains(alert, lead))
                    .min(Comparator.comparing(alert -> !(alert.finding() instanceof Conflict)));
            explaining.ifPresent(alerts::remove);
            explaining
                    .or(() -> ownAlert(lead))
                    .ifPresent(alert -> findings.add(alert.worded(level, sentences.of(lead), locations(lead, group))));
        }
        return findings;
    }

    /** All that one change breaks in one file is one finding. Two declarations of one thing are one as well. */
    private static List<Object> keyOf(Break found) {
        Kind kind = found.problem().kind();
        if (kind == Kind.DUPLICATE_TYPE || kind == Kind.DUPLICATE_MEMBER) {
            return List.of(kind, subjectOf(found));
        }
        return List.of(
                found.file(),
                Objects.requireNonNullElse(found.cause().id(), found.problem().name()));
    }

    private static String subjectOf(Break found) {
        return found.subject().replaceFirst("~\\d+$", "");
    }

    private static boolean explains(Alert alert, Break found) {
        String cause = found.cause().id();
        if (alert.finding() instanceof MergeViolation violation) {
            List<String> elements = violation.elements();
            boolean aboutTheCause = found.problem().kind() == Kind.OVERRIDE
                    ? violation.rule().equals("override-of-nothing")
                    : cause == null || elements.contains(cause) || elements.size() == 1;
            return violation.attribute() == null && elements.contains(subjectOf(found)) && aboutTheCause;
        }
        return ((Conflict) alert.finding()).node().equals(cause)
                && alert.link()
                        .filter(link -> link.equals(found.cause().link()))
                        .isPresent();
    }

    /** Two sides that add one member give it one id, so only the compiler sees that it is there twice. */
    private Optional<Alert> ownAlert(Break found) {
        String specific = switch (found.problem().kind()) {
            case DUPLICATE_MEMBER -> "duplicate-member";
            case DUPLICATE_TYPE -> "duplicate-type";
            default -> COMPILE_ERROR;
        };
        String cause = found.cause().id();
        String subject = subjectOf(found);
        List<String> elements = Stream.of(subject, cause == null ? subject : cause)
                .distinct()
                .sorted()
                .toList();
        Map<String, String> match =
                new TreeMap<>(cause == null ? Map.of("code", subject) : Map.of("code", subject, "change", cause));
        return Stream.of(specific, COMPILE_ERROR)
                .filter(isEnabled)
                .findFirst()
                .map(rule -> new MergeViolation(
                        rule,
                        Level.ERROR,
                        "",
                        elements,
                        match,
                        null,
                        judgement.pair().merges(),
                        List.of()))
                .map(violation -> new Alert(violation, violation.merges()));
    }

    /** The side that removed a declaration has nothing to show for it, and the other side is not to blame. */
    private Break withRemovalInBase(Break found) {
        Break.Cause cause = found.cause();
        String id = cause.id();
        return id != null && cause.action() == Break.Action.REMOVES && cause.successor() == null
                ? locator.locate(judgement.pair().base(), id)
                        .map(found::withCauseAt)
                        .orElse(found)
                : found;
    }

    private List<Location> locations(Break lead, List<Break> group) {
        List<Location> locations = new ArrayList<>(List.of(lead.location()));
        Location change = lead.cause().location();
        if (change != null) {
            locations.add(change);
            String other = judgement.pair().otherThan(lead.location().version());
            locator.counterpart(change, other).ifPresent(locations::add);
        }
        group.forEach(found -> locations.add(found.location()));
        return locations.stream().distinct().toList();
    }
}
