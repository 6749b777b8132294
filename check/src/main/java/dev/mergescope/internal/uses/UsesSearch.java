package dev.mergescope.internal.uses;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Location;
import dev.mergescope.MergescopeException;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Node;
import dev.mergescope.Progress;
import dev.mergescope.Version;
import dev.mergescope.internal.commits.GitSource;
import dev.mergescope.internal.commits.Slice;
import dev.mergescope.internal.kind.CheckContext;
import dev.mergescope.internal.kind.Effect;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.Memo;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.internal.pipeline.TemporaryStore;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Stores the part of each branch and of its base that is about a symbol, and asks it. */
public final class UsesSearch {
    private static final Pattern PLACE = Pattern.compile("(?:\\./)?(.+\\.\\w+):(\\d{1,9})");

    private final GitSource source;
    private final Setup setup;
    private final TemporaryStore store;
    private final Memo<List<Object>, Uses> answers =
            new Memo<>(100_000, uses -> 1 + uses.labels().size());
    private final Memo<List<String>, Effect> effects =
            new Memo<>(1_000_000, effect -> 1 + effect.changes().size());

    public UsesSearch(GitSource source, Setup setup, TemporaryStore store) {
        this.source = source;
        this.setup = setup;
        this.store = store;
    }

    /** The trunks come first among those that are {@code searched}. A file and a line are those of the commit {@code head}. */
    public Uses of(String given, List<SearchedBranch> searched, String head) {
        return answers.get(List.of(given, searched, head), key -> search(given, searched, head));
    }

    private Uses search(String given, List<SearchedBranch> searched, String head) {
        store.prepare();
        Matcher place = PLACE.matcher(given.strip());
        Symbol symbol = new Symbol(
                place.matches() ? declaredAt(head, place.group(1), Integer.parseInt(place.group(2))) : given.strip());
        NamingFiles files = new NamingFiles(source, symbol.word());
        String first = searched.get(0).commit();
        files.add(null, first);
        searched.stream().flatMap(branch -> branch.base().stream()).distinct().forEach(base -> files.add(first, base));
        searched.forEach(branch -> files.add(branch.base().orElse(first), branch.commit()));
        Map<FileKind, Set<String>> commits = new HashMap<>();
        for (FileKind kind : files.byKind().keySet()) {
            commits.put(
                    kind,
                    searched.parallelStream()
                            .filter(branch -> branch.base()
                                    .map(base -> files.mayBeChanged(
                                            kind, base, branch.commit(), () -> effectOf(kind, base, branch.commit())))
                                    .orElse(true))
                            .flatMap(branch -> Stream.of(branch.base().orElse(first), branch.commit()))
                            .collect(Collectors.toSet()));
        }
        List<SearchedBranch> open = searched.stream()
                .filter(branch -> branch.base().isEmpty()
                        || commits.values().stream().anyMatch(some -> some.contains(branch.commit())))
                .toList();
        Map<String, Version> versions = new LinkedHashMap<>();
        versions.put(first, version(first, List.of()));
        for (SearchedBranch branch : open) {
            String parent = branch.base().orElse(first);
            versions.putIfAbsent(parent, version(parent, List.of(first)));
            versions.putIfAbsent(branch.commit(), version(branch.commit(), List.of(parent)));
        }
        Map<String, String> unread = new ConcurrentSkipListMap<>(files.unread());
        MultiVersionModel model = stored(
                List.copyOf(versions.values()),
                files.byKind(),
                kind -> requireNonNull(commits.get(kind)),
                symbol::mayMean,
                warning -> files.byKind().values().stream()
                        .flatMap(Set::stream)
                        .filter(path -> warning.startsWith(path + " "))
                        .forEach(path -> unread.putIfAbsent(path, withBranchNames(warning, searched))));
        return new StoredUses(source.repository(), setup, model).answer(given, symbol, searched, open, files, unread);
    }

    private Effect effectOf(FileKind kind, String base, String tip) {
        CheckContext context = new CheckContext(
                source.repository(),
                Map.of(),
                setup.rules(),
                new Phrases(name -> name, place -> place),
                setup.progress());
        return effects.get(
                List.of(kind.descriptor().name(), base, tip),
                key -> requireNonNull(kind.effects(context, base, List.of(tip)).get(tip)));
    }

    private String declaredAt(String head, String file, int line) {
        SortedMap<String, String> fitting = source.repository().files(head, path -> ("/" + path).endsWith("/" + file));
        if (fitting.size() != 1 && !fitting.containsKey(file)) {
            throw new MergescopeException(
                    fitting.isEmpty()
                            ? "HEAD has no file " + file
                                    + "; give its path from the top of the repository, or the end of that"
                            : file + " stands for several files; give one of "
                                    + Phrases.shortened(fitting.keySet().stream(), fitting.size(), "file"));
        }
        String path = fitting.containsKey(file) ? file : fitting.firstKey();
        MultiVersionModel model = stored(
                List.of(version(head, List.of())),
                source.kinds().stream()
                        .filter(kind -> kind.reading(source.repository(), path, requireNonNull(fitting.get(path)))
                                .isInGraph())
                        .collect(Collectors.toMap(kind -> kind, kind -> Set.of(path))),
                kind -> Set.of(head),
                node -> !node.attributes().containsKey("external"),
                warning -> {});
        return new StoredUses(source.repository(), setup, model)
                .declaredUpTo(new Location(head, path, line))
                .orElseThrow(() -> new MergescopeException("nothing that is read of " + path
                        + " is declared up to line " + line + "; give a name, as in Cart.total"));
    }

    private MultiVersionModel stored(
            List<Version> versions,
            Map<FileKind, Set<String>> paths,
            Function<FileKind, Set<String>> commits,
            Predicate<Node> wanted,
            Progress warnings) {
        Map<FileKind, Slice> slices = new HashMap<>();
        paths.forEach((kind, some) -> slices.put(kind, new Slice(commits.apply(kind), Optional.of(some), true)));
        GitSource quiet = new GitSource(source.repository(), source.kinds(), source.options(), warnings);
        return store.fill(new Neighbourhood(quiet.historyOf(versions, slices), wanted), setup.progress());
    }

    private static Version version(String commit, List<String> parents) {
        return new Version(commit, parents, List.of(), List.of(), Map.of());
    }

    /** A work tree's commit exists only in memory, so its id would tell nobody anything. */
    private static String withBranchNames(String warning, List<SearchedBranch> searched) {
        String named = warning;
        for (SearchedBranch branch : searched) {
            named = named.replaceFirst(
                    " in (commit )?" + branch.commit().substring(0, 7),
                    Matcher.quoteReplacement(" in " + branch.name()));
        }
        return named;
    }
}
