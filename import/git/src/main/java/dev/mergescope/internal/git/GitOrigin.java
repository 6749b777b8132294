package dev.mergescope.internal.git;

import dev.mergescope.Conflict;
import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.MergeViolation;
import dev.mergescope.MergescopeException;
import dev.mergescope.Origin;
import dev.mergescope.Version;
import dev.mergescope.Violation;
import dev.mergescope.internal.git.Review.Checked;
import dev.mergescope.internal.git.Verdict.Unjudged;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What a store that was filled from git knows beyond its graph: the built-in rules, and the way back to the files. */
public final class GitOrigin implements AutoCloseable {
    static final String SOURCE = "source";
    static final String GIT = "git";
    static final String REPOSITORY = "repository";
    static final String KINDS_FOUND = "models";

    private final List<ModelKind> kinds;
    private final ReadOptions options;
    private final Map<String, String> notes;
    private final Progress progress;
    private final String folder;
    private final Optional<GitRepository> repository;
    private final Optional<SourceLines> sourceLines;

    private GitOrigin(Origin origin, List<ModelKind> available, Progress progress) {
        this.options = ReadOptions.from(origin.options());
        this.kinds = options.choose(available);
        this.notes = origin.notes();
        this.progress = progress;
        this.folder = notes.getOrDefault(REPOSITORY, "");
        this.repository = reopen(folder, options.filter());
        this.sourceLines = repository.map(SourceLines::new);
    }

    /** Nothing if the store was filled from another kind of source. */
    public static Optional<GitOrigin> of(Origin origin, List<ModelKind> available, Progress progress) {
        return GIT.equals(origin.options().get(SOURCE))
                ? Optional.of(new GitOrigin(origin, available, progress))
                : Optional.empty();
    }

    private static Optional<GitRepository> reopen(String folder, PathFilter filter) {
        try {
            return folder.isEmpty() ? Optional.empty() : Optional.of(GitRepository.open(Path.of(folder), filter));
        } catch (MergescopeException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    static Map<String, String> notesOf(ModelKind kind, Map<String, String> notes) {
        String prefix = kind.name() + ".";
        Map<String, String> own = new TreeMap<>();
        notes.forEach((key, value) -> {
            if (key.startsWith(prefix)) {
                own.put(key.substring(prefix.length()), value);
            }
        });
        return own;
    }

    static List<String> kindsFound(Map<String, String> notes) {
        return notes.getOrDefault(KINDS_FOUND, "").lines().toList();
    }

    /** By the name of each kind of model that the store holds, the text of its built-in rules. */
    public Map<String, String> rules() {
        Map<String, String> rules = new LinkedHashMap<>();
        for (ModelKind kind : kinds) {
            if (kindsFound(notes).contains(kind.name())) {
                rules.put(kind.name(), kind.rules(notesOf(kind, notes)));
            }
        }
        return rules;
    }

    /** Lets each kind have the last word on the findings about its elements. */
    public Verdict review(Checked checked) {
        Optional<Version> absent = repository.flatMap(files -> checked.versions().stream()
                .filter(version -> !files.has(version.name()))
                .findFirst());
        String whyNoRepository = absent.map(version -> "the repository at " + folder + " lacks " + version.label())
                .orElse(repository.isPresent() ? "" : "the repository is no longer at " + folder);
        Optional<GitRepository> usable = repository.filter(files -> absent.isEmpty());
        List<Finding> unowned = new ArrayList<>(checked.findings());
        List<Finding> findings = new ArrayList<>();
        List<Unjudged> unjudged = new ArrayList<>();
        for (ModelKind kind : kinds) {
            List<Finding> own =
                    unowned.stream().filter(finding -> owns(kind, finding)).toList();
            unowned.removeIf(finding -> owns(kind, finding));
            if (kindsFound(notes).contains(kind.name())
                    || usable.filter(files -> hasFiles(files, kind, checked)).isPresent()) {
                Verdict verdict = kind.review(
                        new Review(checked.with(own), usable, whyNoRepository, notesOf(kind, notes), progress));
                findings.addAll(verdict.findings());
                unjudged.addAll(verdict.unjudged());
            }
        }
        findings.addAll(unowned);
        return new Verdict(findings, unjudged);
    }

    /** Files that gave no element, as none could be read, must not pass for clean. */
    private static boolean hasFiles(GitRepository files, ModelKind kind, Checked checked) {
        String previous = null;
        for (Version version : checked.versions()) {
            if (!files.changes(previous, version.name(), kind::needs).isEmpty()) {
                return true;
            }
            previous = version.name();
        }
        return false;
    }

    private static boolean owns(ModelKind kind, Finding finding) {
        if (finding instanceof Conflict conflict) {
            return kind.owns(conflict.node());
        }
        List<String> elements =
                finding instanceof Violation violation ? violation.elements() : ((MergeViolation) finding).elements();
        return !elements.isEmpty() && kind.owns(elements.get(0));
    }

    /** A sentence on which versions and files a check covered, so that "no findings" cannot be misread. */
    public String lookedAt(List<Version> versions, long merges) {
        return new Coverage(kinds, options, repository).describe(versions, merges);
    }

    /** The lines of the location's file, or none if the repository or the file is not at hand. */
    public List<String> lines(Location location) {
        return sourceLines.map(source -> source.of(location)).orElse(List.of());
    }

    @Override
    public void close() {
        repository.ifPresent(GitRepository::close);
    }
}
