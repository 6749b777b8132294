package dev.mergescope.internal.selector;

import dev.mergescope.MergescopeException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The forms that name versions in a store and in a repository alike. */
public final class Selectors {
    public static final String TAGS = "tags";

    private static final Pattern AT_DATE = Pattern.compile("(.+)@\\{?(\\d{4}-\\d\\d-\\d\\d(?:[T ][^}~^]+)?)}?");
    private static final Pattern RANGE = Pattern.compile("(.*[^.])\\.\\.([^.].*)");

    /** Where the first parents of a ref stood at a moment. */
    public record AtDate(String ref, Instant moment) {
        public MergescopeException tooEarly() {
            return new MergescopeException(ref + " has no version as old as " + moment + "; give a later date");
        }
    }

    /** The versions that {@code to} descends from and {@code from} does not, as in git. */
    public record Range(String from, String to) {}

    private Selectors() {}

    public static Optional<AtDate> atDate(String name) {
        Matcher parts = AT_DATE.matcher(name);
        return parts.matches() ? Optional.of(new AtDate(parts.group(1), endOf(parts.group(2)))) : Optional.empty();
    }

    public static Optional<Range> range(String name) {
        Matcher parts = RANGE.matcher(name);
        return parts.matches() ? Optional.of(new Range(parts.group(1), parts.group(2))) : Optional.empty();
    }

    /** Of a day, or the very time if one is given. Without an offset, the zone is this machine's. */
    public static Instant endOf(String date) {
        try {
            TemporalAccessor time = DateTimeFormatter.ISO_DATE_TIME.parseBest(
                    date.matches("[\\d-]+") ? date + "T23:59:59" : date.replaceFirst(" ", "T"),
                    ZonedDateTime::from,
                    LocalDateTime::from);
            return Instant.from(time instanceof LocalDateTime local ? local.atZone(ZoneId.systemDefault()) : time);
        } catch (DateTimeException e) {
            throw new MergescopeException("\"" + date + "\" is no date; give one such as 2026-01-31", e);
        }
    }

    /** Nothing if the version's details have no date, or one in a form of their own. */
    public static Optional<ZonedDateTime> dateIn(Map<String, String> details) {
        try {
            return Optional.ofNullable(details.get("date")).map(ZonedDateTime::parse);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
