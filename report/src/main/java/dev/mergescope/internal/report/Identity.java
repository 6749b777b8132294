package dev.mergescope.internal.report;

import dev.mergescope.Conflict;
import dev.mergescope.Finding;
import dev.mergescope.MergeViolation;
import dev.mergescope.Violation;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What makes a finding the same one in another merge or another run. Lines, commits and wording are no part of it.
 *
 * @param rule for a conflict, {@link #CONFLICT}
 * @param match tells apart the symmetric matches that {@code --all-matches} reports; not in the fingerprint
 */
record Identity(String kind, String rule, List<String> subject, Map<String, String> match) {
    static final String VIOLATION = "violation";
    static final String CONFLICT = "conflict";
    static final String MERGE_VIOLATION = "merge-violation";

    static Identity of(Finding finding) {
        if (finding instanceof Violation violation) {
            return new Identity(VIOLATION, violation.rule(), violation.elements(), violation.match());
        }
        if (finding instanceof MergeViolation violation) {
            List<String> subject = new ArrayList<>(violation.elements());
            subject.add(Objects.requireNonNullElse(violation.attribute(), ""));
            return new Identity(MERGE_VIOLATION, violation.rule(), subject, violation.match());
        }
        var conflict = (Conflict) finding;
        List<String> subject = new ArrayList<>(List.of(conflict.node()));
        if (conflict.insertion() instanceof Conflict.NewEdge inserted) {
            subject.add(inserted.edge().id());
        } else if (conflict.insertion() instanceof Conflict.NewValue inserted) {
            Object value = inserted.value();
            subject.add(inserted.attribute());
            subject.add(value instanceof String ? "'" + value : value.toString());
        }
        return new Identity(CONFLICT, CONFLICT, subject, Map.of());
    }

    String fingerprint() {
        List<String> parts = new ArrayList<>(List.of(kind, rule));
        parts.addAll(subject);
        return digest(parts);
    }

    /** 128 bits in hexadecimal. Baselines hold these, so the recipe must not change. */
    static String digest(List<String> parts) {
        try {
            var sha = MessageDigest.getInstance("SHA-256");
            parts.forEach(part -> sha.update((part.length() + ":" + part).getBytes(StandardCharsets.UTF_8)));
            return HexFormat.of().formatHex(sha.digest(), 0, 16);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }
}
