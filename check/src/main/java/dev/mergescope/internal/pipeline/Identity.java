package dev.mergescope.internal.pipeline;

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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What makes a finding the same one in another merge or another run. Lines, commits and wording are no part of it.
 *
 * @param rule for a conflict, {@link #CONFLICT}
 * @param match tells apart the symmetric matches that {@code --all-matches} reports; not in the fingerprint
 */
public record Identity(String kind, String rule, List<String> subject, Map<String, String> match) {
    public static final String BRANCH = "branch";
    public static final String VIOLATION = "violation";
    public static final String CONFLICT = "conflict";
    public static final String MERGE_VIOLATION = "merge-violation";

    public static Identity of(Finding finding) {
        if (finding instanceof Violation violation) {
            return ofMatch(VIOLATION, violation.rule(), violation.elements(), null, violation.match());
        }
        if (finding instanceof MergeViolation violation) {
            return ofMatch(
                    MERGE_VIOLATION, violation.rule(), violation.elements(), violation.attribute(), violation.match());
        }
        var conflict = (Conflict) finding;
        if (conflict.insertion() instanceof Conflict.NewValue inserted) {
            return ofValue(conflict.node(), inserted.attribute(), inserted.value());
        }
        return ofEdge(
                conflict.node(),
                ((Conflict.NewEdge) conflict.insertion()).edge().id());
    }

    public static Identity ofMatch(
            String kind, String rule, List<String> elements, @Nullable String attribute, Map<String, String> match) {
        List<String> subject = new ArrayList<>(elements);
        subject.sort(null);
        subject.add(Objects.requireNonNullElse(attribute, ""));
        return new Identity(kind, rule, subject, match);
    }

    public static Identity ofEdge(String node, String edge) {
        return new Identity(CONFLICT, CONFLICT, List.of(node, edge), Map.of());
    }

    public static Identity ofValue(String node, String attribute, Object value) {
        String typed = value instanceof String ? "'" + value : value.toString();
        return new Identity(CONFLICT, CONFLICT, List.of(node, attribute, typed), Map.of());
    }

    /** 128 bits in hexadecimal. Users' tools keep these, so the recipe must not change. */
    public String fingerprint() {
        var text = new StringBuilder();
        Stream.concat(Stream.of(kind, rule), subject.stream())
                .forEach(part -> text.append(part.length()).append(':').append(part));
        return HexFormat.of().formatHex(sha256(text.toString()), 0, 16);
    }

    public static byte[] sha256(String text) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }
}
