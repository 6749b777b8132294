package dev.mergescope.internal.commits;

import dev.mergescope.Change;
import dev.mergescope.Element;
import dev.mergescope.History;
import dev.mergescope.MergescopeException;
import dev.mergescope.Origin;
import dev.mergescope.Progress;
import dev.mergescope.TypeGraph;
import dev.mergescope.Version;
import dev.mergescope.internal.git.CommitDetails;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extraction.Step;
import dev.mergescope.internal.kind.Extractor;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.Phrases;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Commits as a history. Those that the sink knows are not read again.
 *
 * @param versions parents first. One whose name is not its commit has that as its detail {@code commit}
 * @param slices for the kinds that need not read everything, what they do
 * @param options what shapes the model, apart from the kinds' own settings
 */
record GitHistory(
        GitRepository repository,
        List<FileKind> kinds,
        List<Version> versions,
        Map<FileKind, Slice> slices,
        Map<String, String> options,
        Map<String, String> settingNotes,
        Progress progress)
        implements History {
    @Override
    public void writeTo(Sink sink) {
        // A version is a change to its parent, so a kind that the stored versions lack cannot start in a later one.
        Optional<GitOrigin> stored = sink.storedOrigin().flatMap(GitOrigin::of);
        List<FileKind> fitting = kinds.stream()
                .filter(kind -> stored.map(origin -> origin.wasRead(kind)).orElse(true))
                .toList();
        new GitHistory(repository, fitting, versions, slices, options, settingNotes, progress).write(sink);
    }

    private void write(Sink sink) {
        GitOrigin earlier = new GitOrigin(sink.storedOrigin().orElse(Origin.PLAIN));
        sink.origin(origin(earlier.origin().notes()));
        Map<String, Version> known = new HashMap<>();
        List<Step> steps = new ArrayList<>();
        Map<String, String> commits = versions.stream().collect(Collectors.toMap(Version::name, GitHistory::commitOf));
        for (Version version : versions) {
            sink.find(version.name())
                    .ifPresentOrElse(
                            stored -> known.put(version.name(), stored), () -> steps.add(step(version, commits)));
        }
        refuseIncompleteClone(steps);
        Map<FileKind, Extractor> extractors = new LinkedHashMap<>();
        Map<FileKind, Map<String, Step>> work = new HashMap<>();
        try {
            for (FileKind kind : kinds) {
                Map<String, String> notes = earlier.notesOf(kind);
                // An extractor starts with all files of the first parent, which a push of other files need not pay for.
                boolean needed = known.isEmpty() || steps.stream().anyMatch(step -> changesFilesOf(kind, step));
                Map<String, Step> own = needed ? stepsOf(kind, steps) : Map.of();
                Optional<Set<String>> paths =
                        Optional.ofNullable(slices.get(kind)).flatMap(Slice::paths);
                work.put(kind, own);
                extractors.put(
                        kind,
                        kind.extractor(new Extraction(
                                repository,
                                List.copyOf(own.values()),
                                notes,
                                paths,
                                slices.values().stream().anyMatch(Slice::needsUses),
                                !slices.isEmpty(),
                                sink.storedOrigin().isEmpty(),
                                progress)));
            }
            Set<String> found = new TreeSet<>(earlier.kindsFound());
            int done = 0;
            for (Version version : versions) {
                Version stored = known.get(version.name());
                if (stored == null) {
                    add(sink, version, change(extractors, work, commitOf(version), found), found);
                    progress.advance("Reading commits", ++done, steps.size());
                } else {
                    sink.keep(withDetails(version, stored.details()));
                }
            }
            sink.types(types(sink.storedTypes(), extractors));
            Map<String, String> notes = notes(extractors, found);
            earlier.origin().notes().forEach((key, note) -> {
                if (key.startsWith(GitOrigin.SETTING)) {
                    notes.putIfAbsent(key, note);
                }
            });
            sink.origin(origin(notes));
        } finally {
            extractors.values().forEach(Extractor::close);
        }
    }

    /** By commit, in order. A step goes on from the nearest version that the kind reads. */
    private Map<String, Step> stepsOf(FileKind kind, List<Step> all) {
        Slice slice = slices.get(kind);
        Map<String, Step> own = new LinkedHashMap<>();
        Map<String, Step> skipped = new HashMap<>();
        for (Step step : all) {
            Step before = skipped.get(step.parent());
            (slice == null || slice.commits().contains(step.commit()) ? own : skipped)
                    .put(step.commit(), before == null ? step : new Step(step.commit(), before.parent()));
        }
        return own;
    }

    private boolean changesFilesOf(FileKind kind, Step step) {
        return !repository
                .changes(step.parent(), step.commit(), kind.descriptor().mayRead())
                .isEmpty();
    }

    private static String commitOf(Version version) {
        return version.details().getOrDefault("commit", version.name());
    }

    private static Step step(Version version, Map<String, String> commits) {
        return new Step(
                commitOf(version),
                version.parents().isEmpty()
                        ? null
                        : commits.get(version.parents().get(0)));
    }

    private void add(Sink sink, Version version, Change change, Set<String> kindsFound) {
        Version described = withDetails(version, CommitDetails.of(repository, commitOf(version)));
        try {
            sink.add(described, change, version.name());
        } catch (MergescopeException misfit) {
            Origin stored = sink.storedOrigin()
                    .orElseThrow(() -> new MergescopeException(
                            "At commit " + version.name() + ": " + misfit.getMessage(), misfit));
            sink.addSnapshot(
                    described, wholeModel(commitOf(version), new GitOrigin(stored), kindsFound), version.name());
            progress.warn("An earlier release read some files otherwise, so " + Phrases.commit(commitOf(version))
                    + " is read whole, and seems to change them. Import into a new store to have all versions alike.");
        }
    }

    /** Once a reader is corrected, its change may not fit the parent that an earlier release has stored. */
    private List<Element> wholeModel(String commit, GitOrigin earlier, Set<String> kindsFound) {
        Step step = new Step(commit, null);
        List<Element> elements = new ArrayList<>();
        for (FileKind kind : kinds) {
            try (Extractor extractor = kind.extractor(new Extraction(
                    repository,
                    List.of(step),
                    earlier.notesOf(kind),
                    Optional.empty(),
                    false,
                    false,
                    false,
                    progress))) {
                if (elements.addAll(extractor.change(step).add())) {
                    kindsFound.add(kind.descriptor().name());
                }
            }
        }
        return elements;
    }

    /** A store filled from half of the files would stay wrong after the rest is fetched. */
    private void refuseIncompleteClone(List<Step> steps) {
        if (repository.promisorRemote().isEmpty()) {
            return;
        }
        for (Step step : steps) {
            for (FileChange file : repository.changes(
                    step.parent(),
                    step.commit(),
                    path -> kinds.stream()
                            .anyMatch(kind -> kind.descriptor().mustRead().test(path)))) {
                if (file.after() != null && !repository.has(file.after())) {
                    throw new MergescopeException(repository.folder() + " lacks " + file.path() + " of commit "
                            + step.commit().substring(0, 7) + ". " + repository.remedyForMissingObjects());
                }
            }
        }
    }

    private static Change change(
            Map<FileKind, Extractor> extractors,
            Map<FileKind, Map<String, Step>> work,
            String commit,
            Set<String> kindsFound) {
        List<String> remove = new ArrayList<>();
        List<Element> add = new ArrayList<>();
        Map<String, Map<String, @Nullable Object>> set = new LinkedHashMap<>();
        extractors.forEach((kind, extractor) -> {
            Step step = work.getOrDefault(kind, Map.of()).get(commit);
            Change part = step == null ? Change.NONE : extractor.change(step);
            if (!part.add().isEmpty()) {
                kindsFound.add(kind.descriptor().name());
            }
            remove.addAll(part.remove());
            add.addAll(part.add());
            set.putAll(part.set());
        });
        return new Change(remove, add, set);
    }

    /** Edge types are left out, since two kinds may use one name for different edges. */
    private static TypeGraph types(TypeGraph stored, Map<FileKind, Extractor> extractors) {
        Map<String, List<String>> supertypes = new TreeMap<>(stored.supertypes());
        for (Extractor extractor : extractors.values()) {
            extractor
                    .types()
                    .supertypes()
                    .forEach((type, direct) -> supertypes.merge(
                            type,
                            direct,
                            (old, added) -> Stream.concat(old.stream(), added.stream())
                                    .distinct()
                                    .toList()));
        }
        return new TypeGraph(supertypes, Map.of());
    }

    private Map<String, String> notes(Map<FileKind, Extractor> extractors, Set<String> kindsFound) {
        Map<String, String> notes = new TreeMap<>(settingNotes);
        notes.put(GitOrigin.REPOSITORY, repository.folder().toString());
        notes.put(
                GitOrigin.KINDS_READ,
                String.join(
                        "\n",
                        kinds.stream().map(kind -> kind.descriptor().name()).toList()));
        notes.put(GitOrigin.KINDS_FOUND, String.join("\n", kindsFound));
        extractors.forEach((kind, extractor) -> extractor
                .notes()
                .forEach((key, value) -> notes.put(kind.descriptor().name() + "." + key, value)));
        // For the procedures, which run in a server that has no kinds of model.
        kinds.stream()
                .filter(kind -> kindsFound.contains(kind.descriptor().name()))
                .forEach(kind -> notes.put(
                        "rules." + kind.descriptor().name(), kind.rules(new GitOrigin(origin(notes)).notesOf(kind))));
        return notes;
    }

    private Origin origin(Map<String, String> notes) {
        Map<String, String> all = new TreeMap<>(options);
        all.put(GitOrigin.SOURCE, GitOrigin.GIT);
        kinds.forEach(kind -> kind.descriptor()
                .options()
                .get()
                .forEach((key, value) -> all.put(kind.descriptor().name() + "." + key, value)));
        return new Origin(all, notes);
    }

    private static Version withDetails(Version version, Map<String, String> details) {
        return new Version(version.name(), version.parents(), version.refs(), version.tags(), details);
    }
}
