package dev.mergescope.internal.keys;

import dev.mergescope.internal.keys.contract.NodeLockFormat;
import dev.mergescope.internal.keys.model.KeyReference;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.NameFormat;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.rules.Level;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What some matches of the built-in rules are about.
 *
 * @param clause what is wrong, as in "version 2 is taken twice"
 * @param cause equal for the matches that one edit mends
 */
record Fault(KeyRule rule, String clause, String cause, String version, List<KeyedEntry> entries) {
    /** The rules call the entries at fault a and b, or r. Nothing if the tree lacks them. */
    static Optional<Fault> of(Map<String, String> match, FileTree tree) {
        List<KeyedEntry> entries = Stream.of("a", "b", "r")
                .flatMap(variable -> Stream.ofNullable(match.get(variable)))
                .flatMap(id -> KeyFormats.entry(tree, id).stream())
                .toList();
        if (entries.size() < (match.containsKey("r") ? 1 : 2)) {
            return Optional.empty();
        }
        if (match.containsKey("owner")) {
            return Optional.of(ofReservation(entries, String.valueOf(match.get("owner")), tree.commit()));
        }
        return entries.get(0).definitions().stream()
                .filter(key -> key.id().equals(match.get("key")))
                .findFirst()
                .map(key -> new Fault(key.rule(), key.clause(), key.id(), tree.commit(), entries))
                .or(() -> entries.get(0)
                        .reference()
                        .map(named -> new Fault(
                                named.rule(), named.phrase() + " is missing", named.phrase(), tree.commit(), entries)));
    }

    private static Fault ofReservation(List<KeyedEntry> entries, String owner, String version) {
        KeyedEntry user = entries.get(0);
        String what = entries.get(1).number("first").isEmpty()
                ? "the name " + user.text("name")
                : "number " + user.text("number") + user.text("first");
        String clause = what
                + (user.number("number").isPresent() ? " is both used and reserved in " : " is reserved twice in ")
                + owner.replaceFirst(".*[.#]", "");
        return new Fault(KeyRule.RESERVED_IN_PROTO, clause, owner + what, version, entries);
    }

    Optional<KeyReference> reference() {
        return entries.get(0).definitions().stream().anyMatch(key -> key.rule() == rule)
                ? Optional.empty()
                : entries.get(0).reference();
    }

    /** Most tools take a repeated key's last value, and pnpm refuses its lock. */
    Level level() {
        if (failsOnlyWhenRun()) {
            return Level.WARNING;
        }
        return entries.get(0).path().endsWith(NodeLockFormat.PNPM) ? Level.ERROR : rule.level();
    }

    /** Whether a version that has it may build all the same. */
    boolean letsBuildPass() {
        return rule == KeyRule.DUPLICATE_KEY
                || failsOnlyWhenRun()
                || entries.get(0).attributes().containsKey(NameFormat.TOLERATED);
    }

    private boolean failsOnlyWhenRun() {
        return entries.get(0).attributes().containsKey(NameFormat.ONLY_WHEN_RUN);
    }

    /** A name that is taken twice is not mended by another number. */
    boolean isAboutNumbers() {
        return reference().isEmpty() && !clause.startsWith("the name") && rule != KeyRule.DUPLICATE_PROTO_NAME;
    }

    Fault and(Fault other) {
        return new Fault(
                rule,
                clause,
                cause,
                version,
                Stream.concat(entries.stream(), other.entries.stream())
                        .distinct()
                        .toList());
    }
}
