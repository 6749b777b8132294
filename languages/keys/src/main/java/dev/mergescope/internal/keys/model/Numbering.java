package dev.mergescope.internal.keys.model;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The next number in a series, written as the series writes its numbers. */
public final class Numbering {
    private static final Pattern LAST_NUMBER = Pattern.compile("\\d+$");

    private Numbering() {}

    /** Counts the last part up, and keeps its zeros: after 2.009 comes 2.010. */
    public static String after(String highest) {
        return LAST_NUMBER.matcher(highest).replaceFirst(last -> {
            String next = new BigInteger(last.group()).add(BigInteger.ONE).toString();
            return StringUtils.leftPad(next, last.group().length(), '0');
        });
    }

    /** Nothing unless there is a whole number among them. */
    public static Optional<String> afterAll(Stream<String> numbers) {
        return numbers.filter(number -> number.matches("\\d{1,100}"))
                .max(Comparator.comparing(BigInteger::new))
                .map(Numbering::after);
    }
}
