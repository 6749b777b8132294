package dev.mergescope.internal.xmi.merge;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.mergescope.Merge;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.validate.Survey;
import dev.mergescope.internal.xmi.workspace.Readings;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the changes of a side can bear on. Two sides whose changes do not meet have no fault together. Not thread-safe. */
public final class Reaches {
    private static final int MOST_SIDES_KEPT = 300;

    private final Readings readings;
    private final Survey survey;
    private final Cache<List<String>, List<FileChange>> changes = cache();
    private final Cache<String, Map<String, FileReach>> bySideAndPath = cache();
    private final Cache<List<String>, OfSide> byBaseAndSide = cache();

    private record OfSide(List<ChangeReach> changes, Set<String> offers, Set<String> wants) {
        OfSide(List<ChangeReach> changes) {
            this(changes, union(changes, ChangeReach::offers), union(changes, ChangeReach::wants));
        }

        boolean meets(Set<String> otherOffers, Set<String> otherWants) {
            return !Collections.disjoint(offers, otherWants) || !Collections.disjoint(wants, otherOffers);
        }

        List<FileReach> filesMeeting(OfSide other) {
            return changes.stream()
                    .filter(change -> other.meets(change.offers(), change.wants()))
                    .map(change -> change.forGraph(other.offers))
                    .toList();
        }
    }

    public Reaches(Readings readings, Survey survey) {
        this.readings = readings;
        this.survey = survey;
    }

    private static <K, V> Cache<K, V> cache() {
        return Caffeine.newBuilder()
                .maximumSize(MOST_SIDES_KEPT)
                .executor(Runnable::run)
                .build();
    }

    /** The model files and Eclipse projects that differ. */
    public List<FileChange> changes(String base, String side) {
        return changes.get(
                List.of(base, side),
                key -> readings.repository().changes(base, side, ModelPaths::mayMatter).stream()
                        .filter(this::isOfModel)
                        .toList());
    }

    private boolean isOfModel(FileChange change) {
        return ModelPaths.isModel(change.path())
                || ModelPaths.isProject(change.path())
                || Stream.concat(Stream.ofNullable(change.after()), Stream.ofNullable(change.before()))
                        .anyMatch(blob -> readings.of(blob).at(change.path()).document() != null);
    }

    /** By landing, the names through which it may meet another. */
    public Map<String, Set<String>> footprints(String trunk, List<String> landings) {
        List<String> changing = landings.stream()
                .filter(landing -> !changes(trunk, landing).isEmpty())
                .toList();
        Map<String, OfSide> sides = new HashMap<>();
        (changing.size() < 2 ? List.<String>of() : changing).forEach(landing -> sides.put(landing, of(trunk, landing)));
        Set<String> shared = union(sides.values(), OfSide::offers);
        shared.retainAll(union(sides.values(), OfSide::wants));
        Map<String, Set<String>> footprints = new HashMap<>();
        landings.forEach(landing -> footprints.put(
                landing,
                Stream.ofNullable(sides.get(landing))
                        .flatMap(side -> Stream.concat(side.offers().stream(), side.wants().stream()))
                        .filter(shared::contains)
                        .collect(Collectors.toSet())));
        return footprints;
    }

    /** For each pair whose sides meet, the files that the graph needs for it. */
    public Map<Pair, Set<String>> meetings(List<Pair> pairs) {
        // Each side is visited once, whatever its bases.
        Map<String, Set<String>> basesBySide = new LinkedHashMap<>();
        pairs.stream()
                .flatMap(pair -> pair.merges().stream())
                .filter(this::bothChange)
                .forEach(merge -> Pair.sidesOf(merge)
                        .forEach(side -> basesBySide
                                .computeIfAbsent(side, key -> new LinkedHashSet<>())
                                .add(merge.base())));
        basesBySide.forEach((side, bases) -> bases.forEach(base -> of(base, side)));
        Map<Pair, Set<String>> meetings = new LinkedHashMap<>();
        for (Pair pair : pairs) {
            for (Merge merge : pair.merges().stream().filter(this::bothChange).toList()) {
                OfSide left = of(merge.base(), merge.left());
                OfSide right = of(merge.base(), merge.right());
                if (left.meets(right.offers(), right.wants())) {
                    Set<String> files = meetings.computeIfAbsent(pair, key -> new HashSet<>());
                    List<FileReach> ofLeft = left.filesMeeting(right);
                    List<FileReach> ofRight = right.filesMeeting(left);
                    addFiles(ofLeft, ofRight, files);
                    addFiles(ofRight, ofLeft, files);
                }
            }
        }
        return meetings;
    }

    private boolean bothChange(Merge merge) {
        return !changes(merge.base(), merge.left()).isEmpty()
                && !changes(merge.base(), merge.right()).isEmpty();
    }

    /** Adds the files in which the graph can show that one side needs what the other changes. */
    private static void addFiles(List<FileReach> needing, List<FileReach> giving, Set<String> files) {
        Set<String> given = union(giving, FileReach::gives);
        Set<String> met = new HashSet<>();
        for (FileReach reach : needing) {
            List<String> shared =
                    reach.inGraph().stream().filter(given::contains).toList();
            if (!shared.isEmpty()) {
                met.addAll(shared);
                files.addAll(reach.files());
            }
            // The rules on a text conflict ask the metamodel.
            if (given.contains(reach.path())) {
                reach.needs().stream()
                        .filter(name -> name.endsWith(".ecore") && !name.startsWith("#"))
                        .forEach(files::add);
            }
        }
        giving.stream()
                .filter(reach -> reach.gives().stream().anyMatch(met::contains))
                .forEach(reach -> files.addAll(reach.files()));
    }

    private static <T> Set<String> union(Collection<T> parts, Function<T, Set<String>> names) {
        return parts.stream()
                .flatMap(part -> names.apply(part).stream())
                .collect(Collectors.toCollection(HashSet::new));
    }

    /**
     * Whether each side of some pair changes a type, an edge or an attribute that a rule names. If not, the rule matches in a
     * merge only what it matches on a side.
     */
    public boolean bothTouch(Collection<Pair> pairs, Set<String> wordsOfRule) {
        return pairs.stream()
                .flatMap(pair -> pair.merges().stream())
                .anyMatch(merge -> Pair.sidesOf(merge).stream()
                        .allMatch(side -> of(merge.base(), side).changes().stream()
                                .anyMatch(change -> change.touchesAnyOf(wordsOfRule))));
    }

    private OfSide of(String base, String side) {
        return byBaseAndSide.get(List.of(base, side), key -> {
            Map<String, FileReach> known = bySideAndPath.get(side, commit -> new HashMap<>());
            FileLinks links = new FileLinks(survey.links());
            return new OfSide(changes(base, side).stream()
                    .map(change -> of(
                            change,
                            known.computeIfAbsent(
                                    change.path(),
                                    path -> FileReach.of(survey.goTo(side).file(path), path, links))))
                    .toList());
        });
    }

    private ChangeReach of(FileChange change, FileReach file) {
        Document before = documentOf(change.before());
        Document after = documentOf(change.after());
        return ChangeReach.of(
                file,
                before == null || after == null || file.hasMetamodel()
                        ? Optional.empty()
                        : TouchedElements.of(change.path(), before, after));
    }

    private @Nullable Document documentOf(@Nullable String blob) {
        return blob == null ? null : readings.of(blob).document();
    }
}
