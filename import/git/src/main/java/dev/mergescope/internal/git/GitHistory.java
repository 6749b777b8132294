package dev.mergescope.internal.git;

import dev.mergescope.Change;
import dev.mergescope.Element;
import dev.mergescope.History;
import dev.mergescope.MergescopeException;
import dev.mergescope.Origin;
import dev.mergescope.TypeGraph;
import dev.mergescope.Version;
import dev.mergescope.internal.git.Extraction.Step;
import java.time.DateTimeException;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;

/**
 * Commits as a history. Those that the sink knows are not read again.
 *
 * @param versions parents first, without their details
 * @param options what shapes the model, apart from the kinds' own settings
 */
record GitHistory(
        GitRepository repository,
        List<ModelKind> kinds,
        List<Version> versions,
        Map<String, String> options,
        Progress progress)
        implements History {
    @Override
    public void writeTo(Sink sink) {
        Map<String, String> storedNotes = sink.storedOrigin().map(Origin::notes).orElse(Map.of());
        sink.origin(origin(storedNotes));
        Map<String, Version> known = new HashMap<>();
        List<Step> steps = new ArrayList<>();
        for (Version version : versions) {
            sink.find(version.name())
                    .ifPresentOrElse(stored -> known.put(version.name(), stored), () -> steps.add(step(version)));
        }
        refuseIncompleteClone(steps);
        Map<ModelKind, Extractor> extractors = new LinkedHashMap<>();
        Map<ModelKind, Extractor> working = new LinkedHashMap<>();
        try {
            for (ModelKind kind : kinds) {
                Map<String, String> notes = GitOrigin.notesOf(kind, storedNotes);
                // An extractor starts with all files of the first parent, which a push of other files need not pay for.
                boolean needed = known.isEmpty() || steps.stream().anyMatch(step -> changesFilesOf(kind, step));
                Extractor extractor =
                        kind.extractor(new Extraction(repository, needed ? steps : List.of(), notes, progress));
                extractors.put(kind, extractor);
                if (needed) {
                    working.put(kind, extractor);
                }
            }
            Set<String> found = new TreeSet<>(GitOrigin.kindsFound(storedNotes));
            int done = 0;
            for (Version version : versions) {
                Version stored = known.get(version.name());
                if (stored == null) {
                    add(sink, version, change(working, step(version), found));
                    progress.advance("Reading commits", ++done, steps.size());
                } else {
                    sink.keep(withDetails(version, stored.details()));
                }
            }
            sink.types(types(sink.storedTypes(), extractors));
            sink.origin(origin(notes(extractors, found)));
        } finally {
            extractors.values().forEach(Extractor::close);
        }
    }

    private boolean changesFilesOf(ModelKind kind, Step step) {
        return !repository.changes(step.parent(), step.commit(), kind::claims).isEmpty();
    }

    private static Step step(Version version) {
        return new Step(
                version.name(),
                version.parents().isEmpty() ? null : version.parents().get(0));
    }

    private void add(Sink sink, Version version, Change change) {
        Version described = withDetails(version, details(version.name()));
        try {
            sink.add(described, change, version.name());
        } catch (MergescopeException e) {
            throw new MergescopeException("At commit " + version.name() + ": " + e.getMessage(), e);
        }
    }

    /** A store filled from half of the files would stay wrong after the rest is fetched. */
    private void refuseIncompleteClone(List<Step> steps) {
        if (repository.promisorRemote().isEmpty()) {
            return;
        }
        for (Step step : steps) {
            for (FileChange file : repository.changes(
                    step.parent(), step.commit(), path -> kinds.stream().anyMatch(kind -> kind.needs(path)))) {
                if (file.after() != null && !repository.has(file.after())) {
                    throw new MergescopeException(repository.folder() + " lacks " + file.path() + " of commit "
                            + step.commit().substring(0, 7) + ". " + repository.remedyForMissingObjects());
                }
            }
        }
    }

    private static Change change(Map<ModelKind, Extractor> extractors, Step step, Set<String> kindsFound) {
        List<String> remove = new ArrayList<>();
        List<Element> add = new ArrayList<>();
        Map<String, Map<String, @Nullable Object>> set = new LinkedHashMap<>();
        extractors.forEach((kind, extractor) -> {
            Change part = extractor.change(step);
            if (!part.add().isEmpty()) {
                kindsFound.add(kind.name());
            }
            remove.addAll(part.remove());
            add.addAll(part.add());
            set.putAll(part.set());
        });
        return new Change(remove, add, set);
    }

    /** Edge types are left out, since two kinds may use one name for different edges. */
    private static TypeGraph types(TypeGraph stored, Map<ModelKind, Extractor> extractors) {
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

    private Map<String, String> notes(Map<ModelKind, Extractor> extractors, Set<String> kindsFound) {
        Map<String, String> notes = new TreeMap<>();
        notes.put(GitOrigin.REPOSITORY, repository.folder().toString());
        notes.put(GitOrigin.KINDS_FOUND, String.join("\n", kindsFound));
        extractors.forEach((kind, extractor) ->
                extractor.notes().forEach((key, value) -> notes.put(kind.name() + "." + key, value)));
        // For the procedures, which run in a server that has no kinds of model.
        kinds.stream()
                .filter(kind -> kindsFound.contains(kind.name()))
                .forEach(kind -> notes.put("rules." + kind.name(), kind.rules(GitOrigin.notesOf(kind, notes))));
        return notes;
    }

    private Origin origin(Map<String, String> notes) {
        Map<String, String> all = new TreeMap<>(options);
        all.put(GitOrigin.SOURCE, GitOrigin.GIT);
        kinds.forEach(kind -> kind.options().forEach((key, value) -> all.put(kind.name() + "." + key, value)));
        return new Origin(all, notes);
    }

    private Map<String, String> details(String id) {
        RevCommit commit = repository.withReader(reader -> CommitGraph.parse(reader, ObjectId.fromString(id)));
        Map<String, String> details = new HashMap<>(Map.of("commit", id, "subject", commit.getShortMessage()));
        Optional.ofNullable(commit.getAuthorIdent()).ifPresent(author -> details.put("author", author.getName()));
        date(commit).ifPresent(date -> details.put("date", date));
        return details;
    }

    /** The committer's date, since a rebased branch is not stale. Old imports have commits with a broken one. */
    private static Optional<String> date(RevCommit commit) {
        try {
            PersonIdent committer = commit.getCommitterIdent();
            return Optional.ofNullable(committer)
                    .map(person -> person.getWhenAsInstant().atZone(person.getZoneId()))
                    .map(DateTimeFormatter.ISO_OFFSET_DATE_TIME::format);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static Version withDetails(Version version, Map<String, String> details) {
        return new Version(version.name(), version.parents(), version.refs(), version.tags(), details);
    }
}
