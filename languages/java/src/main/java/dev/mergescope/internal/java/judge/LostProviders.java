package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.java.source.Import;
import dev.mergescope.internal.java.source.Outline;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Problem.PossibleProvider;
import dev.mergescope.internal.java.source.Problem.Via;
import java.util.List;
import java.util.Optional;

/** Rules on a name that a side cannot resolve either: does the merge still have what supplied it there? */
final class LostProviders {
    private LostProviders() {}

    static Attribution rule(Problem before, Problem now, Outline side) {
        // A name with its package needs no import.
        if (now.providers().containsAll(before.providers()) || now.name().contains(".")) {
            return Attribution.NOT_NEW;
        }
        Optional<Import> lost = before.has(Via.IMPORT) ? side.importOf(before.name()) : Optional.empty();
        if (lost.isPresent()) {
            return ruleOnLostImport(lost.get(), now, side);
        }
        boolean lostWildcard = before.providers().stream()
                .anyMatch(provider ->
                        provider.way() == Via.WILDCARD && !now.providers().contains(provider));
        // A static wildcard can import a type, but hardly ever does.
        boolean isTypeName = lostWildcard && now.name().chars().anyMatch(Character::isLowerCase);
        return Attribution.unless(now.providers().stream()
                .filter(provider -> !(isTypeName && provider.way() == Via.STATIC_WILDCARD))
                .toList());
    }

    /** The import told where the name comes from, so what stood beside it all along is not its source. */
    private static Attribution ruleOnLostImport(Import lost, Problem now, Outline side) {
        if (now.providers().stream()
                .anyMatch(provider -> isWildcard(provider) && provider.name().equals(lost.container()))) {
            return Attribution.NOT_NEW;
        }
        boolean fromType = lost.isStatic() || lost.container().matches("(?:.*\\.)?\\p{Lu}[^.]*");
        List<PossibleProvider> remaining = now.providers().stream()
                .filter(provider -> isWildcard(provider)
                        ? !side.importsAllOf(provider.name()) || isSibling(provider, lost)
                        : fromType && provider.way() != Via.SELECTOR)
                .toList();
        return Attribution.unless(remaining);
    }

    /** Classes of static methods often extend their neighbours, as Mockito does ArgumentMatchers. */
    private static boolean isSibling(PossibleProvider wildcard, Import lost) {
        return lost.isStatic()
                && wildcard.way() == Via.STATIC_WILDCARD
                && packageOf(wildcard.name()).equals(packageOf(lost.container()));
    }

    private static String packageOf(String type) {
        return type.substring(0, Math.max(0, type.lastIndexOf('.')));
    }

    static boolean isWildcard(PossibleProvider provider) {
        return provider.way() == Via.WILDCARD || provider.way() == Via.STATIC_WILDCARD;
    }
}
