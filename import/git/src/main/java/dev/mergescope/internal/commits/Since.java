package dev.mergescope.internal.commits;

import dev.mergescope.MergescopeException;
import dev.mergescope.Version;
import dev.mergescope.internal.selector.Selectors;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The moment before which a commit counts as stale. */
public record Since(Instant start) {
    public static final Since EVER = new Since(Instant.MIN);

    private static final Pattern AGE = Pattern.compile(
            "(\\d{1,6})[ .]?(h|hours?|d|days?|w|weeks?|m|mo|months?|y|years?)(?:[ .]ago)?", Pattern.CASE_INSENSITIVE);

    /** Reads a date, a date with a time, or an age such as {@code 90d} or {@code 2 weeks ago}. */
    public static Since parse(String text, Clock clock) {
        String given = text.strip();
        Matcher age = AGE.matcher(given);
        try {
            if (age.matches()) {
                return new Since(ZonedDateTime.now(clock)
                        .minus(Long.parseLong(age.group(1)), unit(age.group(2)))
                        .toInstant());
            }
            if (given.length() <= "2026-01-31".length()) {
                return new Since(
                        LocalDate.parse(given).atStartOfDay(clock.getZone()).toInstant());
            }
            var time = DateTimeFormatter.ISO_DATE_TIME.parseBest(
                    given.replaceFirst(" ", "T"), ZonedDateTime::from, LocalDateTime::from);
            return new Since(
                    time instanceof LocalDateTime local
                            ? local.atZone(clock.getZone()).toInstant()
                            : Instant.from(time));
        } catch (DateTimeException e) {
            throw new MergescopeException(
                    "--since cannot read '" + text + "'. Give a date such as 2026-01-31, or an age such as 90d, 6w or"
                            + " '3 months'.",
                    e);
        }
    }

    private static ChronoUnit unit(String word) {
        return switch (word.toLowerCase(Locale.ROOT).charAt(0)) {
            case 'h' -> ChronoUnit.HOURS;
            case 'd' -> ChronoUnit.DAYS;
            case 'w' -> ChronoUnit.WEEKS;
            case 'm' -> ChronoUnit.MONTHS;
            default -> ChronoUnit.YEARS;
        };
    }

    /** A version without a readable date is never stale. */
    public boolean admits(Version version) {
        return Selectors.dateIn(version.details())
                .map(date -> admits(date.toInstant()))
                .orElse(true);
    }

    boolean admits(Instant time) {
        return !time.isBefore(start);
    }
}
