package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.java.source.Import;
import dev.mergescope.internal.java.source.Outline;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Problem.Excuse;
import dev.mergescope.internal.java.source.Problem.Way;
import java.util.List;
import java.util.Optional;

/** Rules on a name that a side cannot resolve either: does the merge still have what supplied it there? */
final class LostExcuses {
    private LostExcuses() {}

    static Ruling rule(Problem before, Problem now, Outline side) {
        if (now.excuses().containsAll(before.excuses())) {
            return Ruling.INNOCENT;
        }
        Optional<Import> lost = has(before, Way.IMPORT) ? side.importOf(before.name()) : Optional.empty();
        if (lost.isPresent()) {
            return ruleOnLostImport(lost.get(), now, side);
        }
        boolean lostWildcard = before.excuses().stream()
                .anyMatch(
                        excuse -> excuse.way() == Way.WILDCARD && !now.excuses().contains(excuse));
        // A static wildcard can import a type, but hardly ever does.
        boolean isTypeName = lostWildcard && now.name().chars().anyMatch(Character::isLowerCase);
        return Ruling.unless(now.excuses().stream()
                .filter(excuse -> !(isTypeName && excuse.way() == Way.STATIC_WILDCARD))
                .toList());
    }

    /** The import told where the name comes from, so what stood beside it all along is not its source. */
    private static Ruling ruleOnLostImport(Import lost, Problem now, Outline side) {
        if (now.excuses().stream()
                .anyMatch(excuse -> isWildcard(excuse) && excuse.name().equals(lost.container()))) {
            return Ruling.INNOCENT;
        }
        boolean fromType = lost.isStatic() || lost.container().matches("(?:.*\\.)?\\p{Lu}[^.]*");
        List<Excuse> remaining = now.excuses().stream()
                .filter(excuse -> isWildcard(excuse)
                        ? !wasImported(excuse, side) || isSibling(excuse, lost)
                        : fromType && excuse.way() != Way.SELECTOR)
                .toList();
        return Ruling.unless(remaining);
    }

    /** Classes of static methods often extend their neighbours, as Mockito does ArgumentMatchers. */
    private static boolean isSibling(Excuse wildcard, Import lost) {
        return lost.isStatic()
                && wildcard.way() == Way.STATIC_WILDCARD
                && packageOf(wildcard.name()).equals(packageOf(lost.container()));
    }

    private static String packageOf(String type) {
        return type.substring(0, Math.max(0, type.lastIndexOf('.')));
    }

    static boolean isWildcard(Excuse excuse) {
        return excuse.way() == Way.WILDCARD || excuse.way() == Way.STATIC_WILDCARD;
    }

    static boolean wasImported(Excuse wildcard, Outline side) {
        return side.imports().stream()
                .anyMatch(statement -> statement.onDemand() && statement.name().equals(wildcard.name()));
    }

    static boolean has(Problem problem, Way way) {
        return problem.excuses().stream().anyMatch(excuse -> excuse.way() == way);
    }
}
