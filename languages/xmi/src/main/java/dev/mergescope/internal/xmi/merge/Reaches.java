package dev.mergescope.internal.xmi.merge;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.mergescope.Merge;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.xmi.document.Keys;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.extract.BuiltInRules;
import dev.mergescope.internal.xmi.validate.Survey;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Readings;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EcorePackage;
import org.jspecify.annotations.Nullable;

/** What the changes of a side can bear on. Two sides whose changes do not meet have no fault together. Not thread-safe. */
public final class Reaches {
    private static final int MOST_SIDES_KEPT = 300;

    private final Readings readings;
    private final Survey survey;
    private final Cache<List<String>, List<FileChange>> changes = cache();
    private final Cache<String, Map<String, Reach>> bySideAndPath = cache();

    /**
     * That of one changed file. A name is a path, or something that files share: a namespace, a root's identifier, or a
     * Capella project.
     *
     * @param gives the names that the change gives another meaning
     * @param needs the names that the file's meaning rests on, through any number of links
     * @param inGraph those of them that the graph can show a finding with: what the file links to, or for a tool with
     *     rules all
     * @param files the paths that the graph then needs
     */
    private record Reach(String path, Set<String> gives, Set<String> needs, Set<String> inGraph, Set<String> files) {}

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

    /** By landing, the names that it needs and that some landing gives another meaning. */
    public Map<String, Set<String>> footprints(String trunk, List<String> landings) {
        List<String> changing = landings.stream()
                .filter(landing -> !changes(trunk, landing).isEmpty())
                .toList();
        Map<String, List<Reach>> reaches = new HashMap<>();
        (changing.size() < 2 ? List.<String>of() : changing)
                .forEach(landing -> reaches.put(landing, of(trunk, landing)));
        Set<String> given =
                gives(reaches.values().stream().flatMap(List::stream).toList());
        Map<String, Set<String>> footprints = new HashMap<>();
        landings.forEach(landing -> footprints.put(
                landing,
                reaches.getOrDefault(landing, List.of()).stream()
                        .flatMap(reach -> reach.needs().stream())
                        .filter(given::contains)
                        .collect(Collectors.toSet())));
        return footprints;
    }

    /** For each pair whose sides meet, the files that the graph needs for it. */
    public Map<Pair, Set<String>> meetings(List<Pair> pairs) {
        List<Merge> merges = pairs.stream()
                .flatMap(pair -> pair.merges().stream())
                .filter(this::bothChange)
                .toList();
        // Each side is visited once, whatever its bases.
        Map<String, Set<String>> basesBySide = new LinkedHashMap<>();
        merges.forEach(merge -> Pair.sidesOf(merge)
                .forEach(side -> basesBySide
                        .computeIfAbsent(side, key -> new LinkedHashSet<>())
                        .add(merge.base())));
        basesBySide.forEach((side, bases) -> bases.forEach(base -> of(base, side)));
        Map<Pair, Set<String>> meetings = new LinkedHashMap<>();
        for (Pair pair : pairs) {
            Set<String> files = new HashSet<>();
            boolean meets = false;
            for (Merge merge : pair.merges().stream().filter(this::bothChange).toList()) {
                List<Reach> left = of(merge.base(), merge.left());
                List<Reach> right = of(merge.base(), merge.right());
                meets |= addMeeting(left, right, files);
                meets |= addMeeting(right, left, files);
            }
            if (meets) {
                meetings.put(pair, files);
            }
        }
        return meetings;
    }

    private boolean bothChange(Merge merge) {
        return !changes(merge.base(), merge.left()).isEmpty()
                && !changes(merge.base(), merge.right()).isEmpty();
    }

    /** Tells whether any file needs what the other side changes. */
    private static boolean addMeeting(List<Reach> needing, List<Reach> giving, Set<String> files) {
        Set<String> given = gives(giving);
        Set<String> met = new HashSet<>();
        for (Reach reach : needing) {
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
        return needing.stream().anyMatch(reach -> !Collections.disjoint(given, reach.needs()));
    }

    private static Set<String> gives(List<Reach> reaches) {
        return reaches.stream().flatMap(reach -> reach.gives().stream()).collect(Collectors.toSet());
    }

    private List<Reach> of(String base, String side) {
        Map<String, Reach> known = bySideAndPath.get(side, key -> new HashMap<>());
        FileLinks links = new FileLinks(survey.links());
        return changes(base, side).stream()
                .map(change -> known.computeIfAbsent(
                        change.path(), path -> reach(survey.goTo(side).file(path), path, links)))
                .toList();
    }

    private static Reach reach(@Nullable ModelFile file, String path, FileLinks links) {
        Set<String> gives = new HashSet<>(Set.of(path));
        Set<String> files = new HashSet<>(Set.of(path));
        Set<String> needs = new HashSet<>();
        Set<String> inGraph = new HashSet<>();
        if (file == null) {
            // A coArchi file may have moved, and its name or its folder's tells the element.
            String element = path.endsWith("/folder.xml")
                    ? ModelPaths.name(path.substring(0, path.lastIndexOf('/')))
                    : ModelPaths.coArchiIdentifier(path);
            Stream.ofNullable(element).forEach(identifier -> gives.add("#" + Keys.escape(identifier)));
        } else if (file.document.dialect != XmlDialect.PROJECT) {
            gives.add("#" + file.rootAnchor());
            file.document.definedNamespaces().forEach(namespace -> gives.add("#" + namespace));
            if (file.document.dialect == XmlDialect.CAPELLA) {
                gives.add("#" + file.unit);
            }
            file.document.statedTypes.values().forEach(type -> needs.add("#" + type.namespace()));
            needs.remove("#" + EcorePackage.eNS_URI);
            needs.addAll(links.neededBy(file));
            if (BuiltInRules.filesFor(file.document).isEmpty()) {
                inGraph.addAll(links.linkedFrom(file));
            } else {
                files.addAll(links.neededBy(file));
            }
        }
        needs.addAll(gives);
        inGraph.addAll(gives);
        inGraph.addAll(files);
        return new Reach(path, gives, needs, inGraph, files);
    }
}
