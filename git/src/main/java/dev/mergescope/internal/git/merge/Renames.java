package dev.mergescope.internal.git.merge;

import dev.mergescope.internal.git.merge.RenameCandidates.Relevance;
import dev.mergescope.internal.git.merge.Similarity.Fingerprint;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.Constants;

/**
 * Finds where one side moved files, in git's three steps: identical files, then very similar ones of the same name, then
 * the most similar ones. The last two look only at the deleted files that matter to the merge.
 */
final class Renames {
    private static final int ENOUGH_FOR_SAME_NAME = (Similarity.ENOUGH + Similarity.IDENTICAL) / 2;
    private static final long MOST_COMPARISONS = 7000L * 7000;
    private static final int MOST_IDENTICAL_SOURCES = 100;
    private static final int CANDIDATES_PER_TARGET = 4;
    private static final Comparator<Candidate> BEST_FIRST =
            Comparator.comparingInt(candidate -> -2 * candidate.score() - (candidate.sameName() ? 1 : 0));

    /** Old paths to new ones. */
    final Map<String, String> files = new HashMap<>();

    /** The deleted files that may have become a file which cannot be read, or that cannot be read themselves. */
    final Set<String> undecided = new HashSet<>();

    private final RenameCandidates changes;
    private final BiFunction<String, TreeEntry, Fingerprint> fingerprints;
    private final Map<String, TreeEntry> sources = new LinkedHashMap<>();
    private final Map<String, TreeEntry> targets = new LinkedHashMap<>();

    /** For each deleted folder, how many of its files went to which folder. */
    private final Map<String, Map<String, Integer>> votes = new HashMap<>();

    private record Candidate(String source, String target, int score, boolean sameName) {}

    Renames(RenameCandidates changes, BiFunction<String, TreeEntry, Fingerprint> fingerprints) {
        this.changes = changes;
        this.fingerprints = fingerprints;
        if (changes.relevant.isEmpty()) {
            return;
        }
        sources.putAll(changes.deleted);
        targets.putAll(changes.added);
        sources.values().removeIf(file -> file.id().equals(Constants.EMPTY_BLOB_ID));
        targets.values().removeIf(file -> file.id().equals(Constants.EMPTY_BLOB_ID));
        pairIdentical();
        pairByName();
        sources.keySet().retainAll(changes.relevant);
        dropSourcesOfDecidedFolders();
        if (!sources.isEmpty() && !targets.isEmpty() && (long) sources.size() * targets.size() <= MOST_COMPARISONS) {
            pairMostSimilar();
        }
        undecided.removeAll(files.keySet());
    }

    /** For each relevant folder that moved, the folders that got most of its files. */
    Map<String, List<String>> folders() {
        return votes.keySet().stream()
                .filter(folder -> changes.relevance(folder) != Relevance.NONE)
                .collect(Collectors.toMap(folder -> folder, this::favourites));
    }

    private List<String> favourites(String folder) {
        Map<String, Integer> counts = votes.getOrDefault(folder, Map.of());
        int most = counts.values().stream().reduce(0, Math::max);
        return HashOrder.of(counts.keySet()).stream()
                .filter(target -> counts.getOrDefault(target, 0) == most)
                .toList();
    }

    private void pairIdentical() {
        Map<TreeEntry, List<String>> byContent = new HashMap<>();
        sources.forEach((path, file) -> byContent
                .computeIfAbsent(content(file), key -> new ArrayList<>())
                .add(path));
        new LinkedHashMap<>(targets).forEach((target, file) -> {
            List<String> identical = byContent.get(content(file));
            if (identical != null && !identical.isEmpty()) {
                String source = identical.stream()
                        .limit(MOST_IDENTICAL_SOURCES)
                        .filter(path -> Trees.name(path).equals(Trees.name(target)))
                        .findFirst()
                        .orElse(identical.get(0));
                identical.remove(source);
                pair(source, target);
            }
        });
    }

    private static TreeEntry content(TreeEntry file) {
        return new TreeEntry(file.type(), file.id());
    }

    /** Where a name is not unique, the file is looked for in the folder to which its identical neighbours went. */
    private void pairByName() {
        Map<String, List<String>> sourcesByName = byName(sources.keySet());
        Map<String, List<String>> targetsByName = byName(targets.keySet());
        Map<String, String> likelyFolders = new HashMap<>();
        votes.keySet()
                .forEach(folder -> likelyFolders.put(folder, favourites(folder).get(0)));
        new LinkedHashMap<>(sources).forEach((source, file) -> {
            String name = Trees.name(source);
            List<String> namesakes = targetsByName.getOrDefault(name, List.of());
            boolean unique = namesakes.size() == 1
                    && sourcesByName.getOrDefault(name, List.of()).size() == 1;
            String folder = likelyFolders.getOrDefault(Trees.parent(source), "");
            String target = unique ? namesakes.get(0) : folder + name;
            TreeEntry moved = unique || !folder.isEmpty() ? targets.get(target) : null;
            if (moved != null
                    && changes.relevant.contains(source)
                    && file.isRegular()
                    && moved.isRegular()
                    && fingerprints.apply(source, file).score(fingerprints.apply(target, moved))
                            >= ENOUGH_FOR_SAME_NAME) {
                pair(source, target);
            }
        });
    }

    private static Map<String, List<String>> byName(Collection<String> paths) {
        return paths.stream().collect(Collectors.groupingBy(Trees::name));
    }

    /** A file that only helps to tell where its folder went is not looked for once the other files have told. */
    private void dropSourcesOfDecidedFolders() {
        Map<String, Integer> open = new HashMap<>();
        sources.keySet()
                .forEach(source -> relevantFolders(source).forEach(folder -> open.merge(folder, 1, Integer::sum)));
        votes.forEach((folder, counts) -> {
            List<Integer> ranked =
                    counts.values().stream().sorted(Comparator.reverseOrder()).toList();
            if (ranked.get(0) - (ranked.size() > 1 ? ranked.get(1) : 0) > open.getOrDefault(folder, 0)) {
                changes.deletedFolders.replace(folder, Relevance.FOR_ITSELF, Relevance.FOR_PARENT);
            }
        });
        sources.keySet()
                .removeIf(source -> !changes.contested.contains(source)
                        && relevantFolders(source).stream()
                                .noneMatch(folder -> changes.relevance(folder) == Relevance.FOR_ITSELF));
    }

    private List<String> relevantFolders(String path) {
        List<String> folders = new ArrayList<>();
        for (String folder = Trees.parent(path);
                changes.relevance(folder) != Relevance.NONE;
                folder = Trees.parent(folder)) {
            folders.add(folder);
        }
        return folders;
    }

    private void pairMostSimilar() {
        sources.values().removeIf(file -> !file.isRegular());
        targets.values().removeIf(file -> !file.isRegular());
        List<String> paths = List.copyOf(sources.keySet());
        List<String> names = paths.stream().map(Trees::name).toList();
        List<Fingerprint> prints = sources.entrySet().stream()
                .map(source -> fingerprints.apply(source.getKey(), source.getValue()))
                .toList();
        List<Candidate> candidates = new ArrayList<>();
        targets.forEach((target, file) -> {
            Fingerprint print = fingerprints.apply(target, file);
            String name = Trees.name(target);
            List<Candidate> best = new ArrayList<>();
            for (int source = 0; source < paths.size(); source++) {
                int score = print.score(prints.get(source));
                if (score == Similarity.UNKNOWN) {
                    undecided.add(paths.get(source));
                }
                keepIfBetter(best, new Candidate(paths.get(source), target, score, name.equals(names.get(source))));
            }
            best.stream()
                    .filter(candidate -> candidate.score() >= Similarity.ENOUGH)
                    .forEach(candidates::add);
        });
        candidates.sort(BEST_FIRST);
        for (Candidate candidate : candidates) {
            if (sources.containsKey(candidate.source()) && targets.containsKey(candidate.target())) {
                pair(candidate.source(), candidate.target());
            }
        }
    }

    /** The better one takes the place of the worst, and that place later decides between equal ones. */
    private static void keepIfBetter(List<Candidate> best, Candidate candidate) {
        if (best.size() < CANDIDATES_PER_TARGET) {
            best.add(candidate);
            return;
        }
        int worst = 0;
        for (int at = 1; at < best.size(); at++) {
            worst = BEST_FIRST.compare(best.get(at), best.get(worst)) > 0 ? at : worst;
        }
        if (BEST_FIRST.compare(candidate, best.get(worst)) < 0) {
            best.set(worst, candidate);
        }
    }

    /** A move from a/b/c/x to d/c/x is a vote for a/b/c/ to d/c/, and for a/b/ to d/. */
    private void pair(String source, String target) {
        sources.remove(source);
        targets.remove(target);
        files.put(source, target);
        String from = Trees.parent(source);
        String to = Trees.parent(target);
        for (boolean direct = true; changes.deletedFolders.containsKey(from); direct = false) {
            if (direct || changes.relevance(from) == Relevance.FOR_ITSELF) {
                votes.computeIfAbsent(from, key -> new LinkedHashMap<>()).merge(to, 1, Integer::sum);
            }
            if (changes.relevance(from) == Relevance.NONE || !Trees.name(from).equals(Trees.name(to))) {
                return;
            }
            from = Trees.parent(from);
            to = Trees.parent(to);
        }
    }
}
