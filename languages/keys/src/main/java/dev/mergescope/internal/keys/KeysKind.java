package dev.mergescope.internal.keys;

import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Violation;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.review.FaultWording;
import dev.mergescope.internal.keys.review.KeyFormats;
import dev.mergescope.internal.keys.review.KeysReview;
import dev.mergescope.internal.keys.review.MergeExaminer;
import dev.mergescope.internal.keys.review.MergeFault;
import dev.mergescope.internal.keys.review.VersionSurvey;
import dev.mergescope.internal.keys.syntax.UnreadableText;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTrees;
import dev.mergescope.internal.kind.former.Candidates;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extractor;
import dev.mergescope.internal.kind.former.FileKind;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.kind.RuleFiles;
import dev.mergescope.internal.kind.former.Slice;
import dev.mergescope.internal.kind.Verdict;
import dev.mergescope.rules.Level;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Migrations, Protocol Buffers and configuration files; and all files and folders by their names. */
public final class KeysKind implements FileKind {
    private @Nullable MergeExaminer examiner;
    private Map.@Nullable Entry<Set<String>, VersionSurvey> lastSurvey;

    @Override
    public String name() {
        return "keys";
    }

    @Override
    public String fileNoun() {
        return "keyed file";
    }

    /** Each file is a node. */
    @Override
    public boolean claims(String path) {
        return true;
    }

    /** JSON is left out, since a history file is JSON too. */
    @Override
    public boolean needs(String path) {
        return Set.of("proto", "yml", "yaml", "properties", "toml").contains(FilePaths.extension(path));
    }

    @Override
    public boolean holds(GitRepository repository, String path, String blob) {
        return KeyFormats.CONFIG.parserOf(path).isPresent()
                || needs(path)
                || KeyFormats.ALL.stream()
                        .flatMap(format -> format.parserOf(path).stream())
                        .anyMatch(parser -> trees(repository).recognises(parser, blob));
    }

    /** Whether the changes matter shows only beside those of the other side, and {@link #slice} looks at both. */
    @Override
    public boolean differs(GitRepository repository, String from, String to) {
        return !examiner(repository).changes(from, to).isEmpty();
    }

    /** The keys of a data file that is too large matter only if another branch changes it too. */
    @Override
    public Optional<String> whyUnreadable(GitRepository repository, String path, String blob) {
        return KeyFormats.failureOf(trees(repository), path, blob)
                .filter(failure -> failure.isSyntaxError()
                        || KeyFormats.CONFIG.parserOf(path).isEmpty())
                .map(UnreadableText::clause);
    }

    @Override
    public String idPrefix() {
        return KeyedIds.PREFIX;
    }

    @Override
    public String rules(Map<String, String> notes) {
        String used = notes.get(KeysExtractor.RULE_FILES);
        return (used == null ? KeyFormats.ALL.stream().map(KeyFormat::ruleFile).distinct() : used.lines())
                .map(name -> RuleFiles.read(KeysKind.class, name + ".cypher"))
                .collect(Collectors.joining("\n"));
    }

    @Override
    public List<String> rulesWithoutCypher() {
        return List.of(KeyRule.MIGRATION_OUT_OF_ORDER.ruleName(), KeyRule.SYNTAX_ERROR.ruleName());
    }

    @Override
    public Extractor extractor(Extraction extraction) {
        return new KeysExtractor(trees(extraction.repository()), extraction);
    }

    @Override
    public Verdict confirm(Candidates candidates) {
        return new KeysReview(candidates, examiner(candidates.repository())).verdict();
    }

    @Override
    public List<String> warnings(GitRepository repository, List<String> commits, List<Merge> merges, Phrases phrases) {
        List<String> compared = Stream.concat(commits.stream(), merges.stream().map(Merge::base))
                .distinct()
                .toList();
        return survey(repository, commits).warnings(trees(repository), compared, phrases);
    }

    @Override
    public List<MergeFinding> ofLanding(GitRepository repository, Merge landing, Phrases phrases) {
        List<FileChange> migrations = examiner(repository).changes(landing.base(), landing.right()).stream()
                .filter(change -> KeyFormats.FLYWAY.parserOf(change.path()).isPresent())
                .toList();
        return migrations.isEmpty()
                ? List.of()
                : new FaultWording(trees(repository), phrases).outOfOrder(landing, migrations);
    }

    @Override
    public Map<String, Set<String>> footprints(GitRepository repository, String trunk, List<String> landings) {
        MergeExaminer merges = examiner(repository);
        Map<String, Long> changers = landings.stream()
                .flatMap(landing -> merges.changes(trunk, landing).stream())
                .collect(Collectors.groupingBy(FileChange::path, Collectors.counting()));
        Map<String, Set<String>> footprints = new HashMap<>();
        for (String landing : landings) {
            Set<String> footprint = footprints.computeIfAbsent(landing, key -> new HashSet<>());
            for (FileChange change : merges.changes(trunk, landing)) {
                KeyFormats.ALL.stream()
                        .filter(format -> (format.spansFiles() || changers.getOrDefault(change.path(), 0L) > 1)
                                && format.isAffectedBy(change, merges.trees()))
                        .forEach(format -> footprint.add(
                                format.spansFiles() ? format.getClass().getName() : change.path()));
            }
        }
        return footprints;
    }

    @Override
    public Slice slice(GitRepository repository, List<Pair> pairs) {
        MergeExaminer merges = examiner(repository);
        List<Pair> suspect =
                pairs.stream().filter(pair -> !merges.examine(pair).isClean()).toList();
        return new Slice(
                suspect,
                Optional.of(suspect.stream()
                        .flatMap(pair -> merges.examine(pair).faults().stream())
                        .flatMap(MergeFault::paths)
                        .collect(Collectors.toSet())));
    }

    @Override
    public Optional<Set<String>> pathsToCheck(GitRepository repository, List<String> commits, List<Pair> pairs) {
        Set<String> paths = new HashSet<>(survey(repository, commits).faultyPaths());
        slice(repository, pairs).paths().ifPresent(paths::addAll);
        return Optional.of(paths);
    }

    /** An edge to a folder or key that the other side's model drops is no conflict between files. */
    @Override
    public List<Finding> unconfirmed(MultiVersionModel model, List<Finding> findings) {
        return findings.stream()
                .filter(finding -> Findings.ruleOf(finding)
                        .filter(rule -> !rule.equals(MergeViolation.ATTRIBUTE_CLASH))
                        .isPresent())
                .map(finding -> finding instanceof Violation violation
                                && violation.rule().equals(KeyRule.DUPLICATE_KEY.ruleName())
                        ? Findings.worded(finding, Level.NOTE, finding.message(), finding.locations())
                        : finding)
                .toList();
    }

    private synchronized VersionSurvey survey(GitRepository repository, List<String> commits) {
        FileTrees trees = trees(repository);
        if (lastSurvey == null || !lastSurvey.getKey().equals(Set.copyOf(commits))) {
            lastSurvey = Map.entry(Set.copyOf(commits), VersionSurvey.of(trees, commits));
        }
        return lastSurvey.getValue();
    }

    private FileTrees trees(GitRepository repository) {
        return examiner(repository).trees();
    }

    private synchronized MergeExaminer examiner(GitRepository repository) {
        if (examiner == null || !examiner.trees().repository().equals(repository)) {
            examiner = new MergeExaminer(new FileTrees(repository));
            lastSurvey = null;
        }
        return examiner;
    }
}
