package dev.mergescope.internal.java.review;

import dev.mergescope.Conflict;
import dev.mergescope.Location;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.java.judge.CompiledMerge;
import dev.mergescope.internal.java.judge.NewError;
import dev.mergescope.internal.java.source.Problem.Kind;
import dev.mergescope.internal.kind.RuleChoice;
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
final class ErrorFindings {

    private final CompiledMerge compiled;
    private final Locator locator;
    private final JavaSentences sentences;
    private final Predicate<String> isEnabled;

    ErrorFindings(CompiledMerge compiled, Locator locator, JavaSentences sentences, Predicate<String> isEnabled) {
        this.compiled = compiled;
        this.locator = locator;
        this.sentences = sentences;
        this.isEnabled = isEnabled;
    }

    /** Takes the alerts that it uses out of the list. */
    List<MergeFinding> of(List<CandidateFinding> candidates) {
        Map<List<Object>, List<NewError>> groups = new LinkedHashMap<>();
        compiled.errors().stream()
                .sorted(Comparator.comparing(found -> !found.isCertain()))
                .forEach(found -> groups.computeIfAbsent(keyOf(found), key -> new ArrayList<>())
                        .add(found));
        List<MergeFinding> findings = new ArrayList<>();
        for (List<NewError> group : groups.values()) {
            NewError lead = withRemovalInBase(group.get(0));
            Level level = lead.isCertain() ? Level.ERROR : Level.WARNING;
            Optional<CandidateFinding> explaining = candidates.stream()
                    .filter(candidate -> explains(candidate, lead))
                    .min(Comparator.comparing(candidate -> !(candidate.finding() instanceof Conflict)));
            explaining.ifPresent(candidates::remove);
            explaining
                    .or(() -> ownCandidate(lead))
                    .ifPresent(candidate ->
                            findings.add(candidate.worded(level, sentences.of(lead), locations(lead, group))));
        }
        return findings;
    }

    /** All that one change breaks in one file is one finding. Two declarations of one thing are one as well. */
    private static List<Object> keyOf(NewError found) {
        Kind kind = found.problem().kind();
        if (kind == Kind.DUPLICATE_TYPE || kind == Kind.DUPLICATE_MEMBER) {
            return List.of(kind, subjectOf(found));
        }
        return List.of(
                found.file(),
                Objects.requireNonNullElse(found.cause().id(), found.problem().name()));
    }

    private static String subjectOf(NewError found) {
        return found.subject().replaceFirst("~\\d+$", "");
    }

    private static boolean explains(CandidateFinding candidate, NewError found) {
        String cause = found.cause().id();
        if (candidate.finding() instanceof MergeViolation violation) {
            List<String> elements = violation.elements();
            boolean aboutTheCause = found.problem().kind() == Kind.OVERRIDE
                    ? violation.rule().equals("override-of-nothing")
                    : cause == null || elements.contains(cause) || elements.size() == 1;
            return violation.attribute() == null && elements.contains(subjectOf(found)) && aboutTheCause;
        }
        return ((Conflict) candidate.finding()).node().equals(cause)
                && candidate
                        .link()
                        .filter(link -> link.equals(found.cause().link()))
                        .isPresent();
    }

    /** Two sides that add one member give it one id, so only the compiler sees that it is there twice. */
    private Optional<CandidateFinding> ownCandidate(NewError found) {
        String specific = switch (found.problem().kind()) {
            case DUPLICATE_MEMBER -> "duplicate-member";
            case DUPLICATE_TYPE -> "duplicate-type";
            default -> RuleChoice.COMPILE_ERROR;
        };
        String cause = found.cause().id();
        String subject = subjectOf(found);
        List<String> elements = Stream.of(subject, cause == null ? subject : cause)
                .distinct()
                .sorted()
                .toList();
        Map<String, String> match =
                new TreeMap<>(cause == null ? Map.of("code", subject) : Map.of("code", subject, "change", cause));
        return Stream.of(specific, RuleChoice.COMPILE_ERROR)
                .filter(isEnabled)
                .findFirst()
                .map(rule -> new MergeViolation(
                        rule,
                        Level.ERROR,
                        "",
                        elements,
                        match,
                        null,
                        compiled.pair().merges(),
                        List.of()))
                .map(violation -> new CandidateFinding(violation, violation.merges()));
    }

    /** The side that removed a declaration has nothing to show for it, and the other side is not to blame. */
    private NewError withRemovalInBase(NewError found) {
        NewError.Cause cause = found.cause();
        String id = cause.id();
        return id != null && cause.action() == NewError.Action.REMOVES && cause.successor() == null
                ? locator.locate(compiled.pair().base(), id)
                        .map(found::withCauseAt)
                        .orElse(found)
                : found;
    }

    private List<Location> locations(NewError lead, List<NewError> group) {
        List<Location> locations = new ArrayList<>(List.of(lead.location()));
        Location change = lead.cause().location();
        if (change != null) {
            locations.add(change);
            String other = compiled.pair().otherThan(lead.location().version());
            locator.counterpart(change, other).ifPresent(locations::add);
        }
        group.forEach(found -> locations.add(found.location()));
        return locations.stream().distinct().toList();
    }
}
