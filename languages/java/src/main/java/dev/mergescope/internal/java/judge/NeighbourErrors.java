package dev.mergescope.internal.java.judge;

import dev.mergescope.Location;
import dev.mergescope.internal.java.judge.NeighbourLookup.Meaning;
import dev.mergescope.internal.java.judge.NewError.Action;
import dev.mergescope.internal.java.judge.NewError.Cause;
import dev.mergescope.internal.java.source.JvmLanguage;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.stubs.NeighbourNames.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the names in a merged Kotlin, Scala or Groovy file that its sides can resolve and the merge cannot. */
record NeighbourErrors(MergedPair pair, NeighbourLookup merged) {
    /** The imports that one of these languages can do without, since it has that name by default. */
    private static final Pattern DEFAULT_IMPORT = Pattern.compile("(kotlin|scala|groovy|java\\.lang)\\..*"
            + "|.*\\.(List|Map|Set|Iterator|Iterable|Collection|Vector|Function|Stream|Array|Pair|Result|Option|Range"
            + "|ArrayList|HashMap|HashSet|LinkedHashMap|LinkedHashSet|Comparator|RandomAccess|Serializable|BigDecimal"
            + "|BigInteger|NoSuchElementException|ConcurrentModificationException)");

    private static final Pattern DEFAULT_IN_GROOVY = Pattern.compile("java\\.(util|io|net|time)\\.\\w+");

    private record SideLookup(Side side, NeighbourLookup lookup, Side other) {
        Location at(int line) {
            return new Location(side.version(), lookup.file().path(), line);
        }
    }

    /** None for a stub of another language, or a file that cannot be read. */
    static List<NewError> in(SourceFile file, Snapshot outcome, MergedPair pair) {
        return NeighbourLookup.of(file, outcome)
                .filter(lookup -> file.isReadable())
                .map(lookup -> new NeighbourErrors(pair, lookup).find())
                .orElse(List.of());
    }

    private List<SideLookup> lookupsOn(Stream<Side> sides) {
        return sides.flatMap(side -> pair
                        .counterpart(merged.file(), merged.snapshot(), side)
                        .flatMap(file -> NeighbourLookup.of(file, side.snapshot()))
                        .map(lookup -> new SideLookup(side, lookup, pair.opposite(side)))
                        .stream())
                .toList();
    }

    private List<NewError> find() {
        List<SideLookup> sides = lookupsOn(Stream.of(pair.left, pair.right));
        List<SideLookup> earlier = pair.pair().isLanding()
                ? lookupsOn(Stream.concat(Stream.of(pair.left), pair.beforeTrunkWasMerged()))
                : List.of();
        List<NewError> errors = new ArrayList<>();
        for (Use use : merged.names().uses()) {
            if (!merged.settles(use)) {
                List<Optional<NewError>> verdicts = sides.stream()
                        .filter(side -> side.lookup().has(use))
                        .map(side -> lost(use, side))
                        .toList();
                if (!verdicts.isEmpty() && verdicts.stream().allMatch(Optional::isPresent)) {
                    errors.add(verdicts.get(0).orElseThrow());
                } else {
                    ownError(use, earlier).ifPresent(errors::add);
                }
            }
        }
        return errors;
    }

    /** A declaration of the project that the name led to on the trunk, or before the branch merged the trunk. */
    private Optional<NewError> ownError(Use use, List<SideLookup> earlier) {
        boolean keepsBuild =
                pair.left.snapshot().build().hasSameFiles(merged.snapshot().build());
        String path = merged.file().path();
        return earlier.stream()
                .filter(side -> side.lookup().has(use))
                .findFirst()
                .flatMap(side -> pair.isUnmendedSince(side.side(), Set.of(path))
                        ? lost(use, side)
                        : lost(use, side)
                                .filter(error -> keepsBuild && !side.lookup().settles(use))
                                .map(error -> error.doubted(null)))
                .map(error -> error.ownAt(pair.onSide(new Location(pair.resultCommit(), path, use.line()))));
    }

    private Optional<NewError> lost(Use use, SideLookup side) {
        Optional<Meaning> now = merged.meaningOf(use);
        return now.isPresent() ? lostMember(use, now.get(), side) : lostName(use, side);
    }

    private Optional<NewError> lostMember(Use use, Meaning now, SideLookup side) {
        if (now.rest().isEmpty() || NeighbourLookup.mayHaveMember(now)) {
            return Optional.empty();
        }
        return side.lookup()
                .meaningOf(use)
                .flatMap(before -> side.lookup().memberOf(before))
                .map(id -> error(use, side, removal(id, null, use, side), null));
    }

    private Optional<NewError> lostName(Use use, SideLookup side) {
        // A new wildcard may supply any simple name.
        if (!use.isImport()
                && !side.lookup().names().wildcards().containsAll(merged.names().wildcards())) {
            return Optional.empty();
        }
        if (side.lookup().settles(use)) {
            return lostImport(use, side);
        }
        Meaning lost = side.lookup().meaningOf(use).orElse(null);
        if (lost == null || mayBeDeclaredUnseen(lost.name(), use, side)) {
            return Optional.empty();
        }
        String id = side.lookup().snapshot().idsOf(lost.file()).ofType(lost.type());
        String doubt = isStillUsed(lost, side.other().snapshot())
                ? Attribution.nowAbsent(lost.name()).doubt()
                : null;
        return Optional.of(error(use, side, removal(id, lost, use, side), doubt));
    }

    /** The other side dropped an import that it no longer needed. */
    private Optional<NewError> lostImport(Use use, SideLookup side) {
        String imported = side.lookup().names().imports().get(use.name());
        if (imported == null
                || use.isImport()
                || DEFAULT_IMPORT.matcher(imported).matches()
                || (merged.language() == JvmLanguage.GROOVY
                        && DEFAULT_IN_GROOVY.matcher(imported).matches())
                || !imported.matches("(\\p{Ll}\\w*\\.)+\\w+")
                || merged.names().wildcards().contains(imported.substring(0, imported.lastIndexOf('.')))
                || imported.equals(merged.file().qualify(use.name()))) {
            return Optional.empty();
        }
        String id = "import:" + merged.file().name() + ":" + imported;
        int line = side.lookup().names().uses().stream()
                .filter(own -> own.isImport() && own.name().equals(imported))
                .mapToInt(Use::line)
                .findFirst()
                .orElse(1);
        Cause cause = new Cause(Action.REMOVES, id, new Link(subject(), Relation.NEEDS, id), null, side.at(line));
        return Optional.of(error(use, side, cause, null));
    }

    /** As an inherited member type, in a package object, or in a file that could not be read. */
    private boolean mayBeDeclaredUnseen(String name, Use use, SideLookup side) {
        Snapshot own = side.lookup().snapshot();
        Snapshot outcome = merged.snapshot();
        return (!use.isImport() && own.memberTypesNamed(name.hashCode()) != outcome.memberTypesNamed(name.hashCode()))
                || outcome.mentioning(name)
                        .filter(file -> !file.sameContent(own.find(file.path())))
                        .anyMatch(file -> !file.isReadable()
                                || NeighbourLookup.of(file, outcome)
                                        .filter(lookup -> lookup.names().declaresElsewhere())
                                        .isPresent());
    }

    private static boolean isStillUsed(Meaning lost, Snapshot other) {
        if (other.declares(lost.file().qualify(lost.type()))) {
            return false;
        }
        return other.mentioning(lost.name())
                .anyMatch(file -> file.isStub()
                        ? stillNames(file, lost.qualifiedName(), other)
                        : file.outline()
                                .importOf(lost.name())
                                .filter(statement -> statement.name().equals(lost.qualifiedName()))
                                .isPresent());
    }

    /** Whether a file of another language imports the type, or names it from its own package and finds nothing. */
    static boolean stillNames(SourceFile file, String qualifiedName, Snapshot snapshot) {
        return NeighbourLookup.of(file, snapshot)
                .filter(lookup -> lookup.names().uses().stream()
                        .filter(use -> qualifiedName.equals(use.isImport() ? use.name() : file.qualify(use.name())))
                        .anyMatch(use ->
                                !lookup.settles(use) && lookup.meaningOf(use).isEmpty()))
                .isPresent();
    }

    private Cause removal(String id, @Nullable Meaning topLevel, Use use, SideLookup side) {
        Link link = new Link(subject(), use.isImport() ? Relation.IMPORTS : Relation.USES, id);
        Optional<String> successor =
                Optional.ofNullable(topLevel).flatMap(lost -> side.other().movedHere(lost.type(), side.side()));
        return Cause.removal(id, link, successor, side.side(), side.other());
    }

    private String subject() {
        return merged.snapshot().idsOf(merged.file()).file();
    }

    private NewError error(Use use, SideLookup side, Cause cause, @Nullable String doubt) {
        Problem.Kind kind = use.isImport() ? Problem.Kind.IMPORT : Problem.Kind.NAME;
        Problem problem = new Problem(kind, use.name(), "", Set.of(), use.line(), use.name() + " cannot be resolved");
        Location place = side.at(side.lookup().same(use).orElse(use).line());
        return new NewError(problem, merged.file().name(), subject(), place, cause, doubt, false);
    }
}
