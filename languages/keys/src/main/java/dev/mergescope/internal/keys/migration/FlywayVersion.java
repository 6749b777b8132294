package dev.mergescope.internal.keys.migration;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A version as Flyway compares it: 1_1, 1.1, 01.1 and 1.1.0 are one. */
record FlywayVersion(String written, List<BigInteger> parts) implements Comparable<FlywayVersion> {
    static final String SYNTAX = "\\d+(?:[._]\\d+)*";

    static FlywayVersion of(String written) {
        List<BigInteger> parts = new ArrayList<>(
                Stream.of(written.split("[._]")).map(BigInteger::new).toList());
        while (parts.size() > 1 && parts.get(parts.size() - 1).signum() == 0) {
            parts.remove(parts.size() - 1);
        }
        return new FlywayVersion(written, parts);
    }

    String normal() {
        return parts.stream().map(BigInteger::toString).collect(Collectors.joining("."));
    }

    @Override
    public int compareTo(FlywayVersion other) {
        return Arrays.compare(parts.toArray(BigInteger[]::new), other.parts.toArray(BigInteger[]::new));
    }
}
