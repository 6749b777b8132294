package dev.mergescope.internal.kind.former;

import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Progress;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extractor;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.kind.Verdict;
import dev.mergescope.rules.Rule;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One kind of file: which paths, their model, the built-in rules, and the confirmation of candidates. A kind is a module
 * that names its class in {@code META-INF/services}, and it knows of no other kind. An instance serves one repository.
 */
public interface FileKind {
    /** What {@code --model} calls it. */
    String name();

    /** What a person calls one of its files, such as "Java file". */
    String fileNoun();

    /** The kind with those of the user's settings that it knows. A setting goes by its option's name, as classpath. */
    default FileKind with(Map<String, List<String>> settings) {
        return this;
    }

    /** Gives the kind somewhere to tell of work that any of its methods may start, such as a download. */
    default void reportTo(Progress listener) {}

    /** Sentences for the report on what the judgements so far had to do without, and what mends that. */
    default List<String> limits() {
        return List.of();
    }

    /** Like {@link #limits}, for just the pairs with these {@link Pair#sides}, whichever others were judged. */
    default List<String> limitsOf(Set<List<String>> pairs) {
        return limits();
    }

    /** Whether something outside of the repository, such as a library, has changed since the kind looked at it. */
    default boolean isOutdated() {
        return false;
    }

    /** Whether a file of this path may be one of this kind's. */
    boolean claims(String path);

    /** Whether the path alone shows that the file is one of this kind's, so that a clone must have it. */
    default boolean needs(String path) {
        return claims(path);
    }

    /** Whether the kind reads what a file of this path declares and imports, although the file is not one of its own. */
    default boolean readsDeclarationsOf(String path) {
        return false;
    }

    /** Whether the blob, at a path that the kind claims, is one of its files. */
    default boolean holds(GitRepository repository, String path, String blob) {
        return true;
    }

    /** Whether two commits differ in one of this kind's files. */
    default boolean differs(GitRepository repository, String from, String to) {
        return repository.changes(from, to, path -> claims(path) || readsDeclarationsOf(path)).stream()
                .anyMatch(change -> Stream.concat(Stream.ofNullable(change.before()), Stream.ofNullable(change.after()))
                        .anyMatch(blob -> holds(repository, change.path(), blob)));
    }

    /** Why the blob cannot be read as one of this kind's files, as a clause such as "is missing from this clone". */
    Optional<String> whyUnreadable(GitRepository repository, String path, String blob);

    /** What the ids of its elements start with. An element belongs to the kind with the longest prefix that fits. */
    String idPrefix();

    /** The settings that shape the model. A store refuses an import with other ones. */
    default Map<String, String> options() {
        return Map.of();
    }

    /** The built-in rules as the text of a rule file, given the {@link Extractor#notes} of the last import. */
    String rules(Map<String, String> notes);

    /** The names of the rules whose findings the kind makes by itself. */
    default List<String> rulesWithoutCypher() {
        return List.of();
    }

    /** Tells the built-in rules that need no matching, because {@link #confirm} finds all that they would in these pairs and in any version. */
    default Predicate<String> findsByItself(GitRepository repository, List<Pair> pairs, Map<String, String> notes) {
        return rule -> false;
    }

    /** Whether a built-in rule can have a match in the merge of one of these pairs that neither side has. */
    default boolean mayMatchAnew(GitRepository repository, List<Pair> pairs, Rule rule) {
        return true;
    }

    Extractor extractor(Extraction extraction);

    /** Gives the engine's findings their level, wording and locations, and adds what only this kind can see. */
    Verdict confirm(Candidates candidates);

    /**
     * By landing, what its change of the trunk can affect. Landings whose footprints have nothing in common cannot
     * give a built-in finding together, and a forecast does not judge them together.
     */
    default Map<String, Set<String>> footprints(GitRepository repository, String trunk, List<String> landings) {
        return landings.stream()
                .collect(Collectors.toMap(
                        landing -> landing,
                        landing -> differs(repository, trunk, landing) ? Set.of(name()) : Set.of()));
    }

    /** What a forecast has to store of pairs in which both sides change this kind's files. */
    default Slice slice(GitRepository repository, List<Pair> pairs) {
        return new Slice(pairs, Optional.empty());
    }

    /** What a check with only built-in rules has to store of some commits and pairs. Without paths, all. */
    default Optional<Set<String>> pathsToCheck(GitRepository repository, List<String> commits, List<Pair> pairs) {
        return Optional.empty();
    }

    /** Warnings of a check about the files of its versions, where the kind does not give them as it reads. */
    default List<String> warnings(GitRepository repository, List<String> commits, List<Merge> merges, Phrases phrases) {
        return List.of();
    }

    /**
     * What is wrong with landing the right side on the left, which is the trunk, and need not be wrong the other way
     * round. The base may be the trunk itself.
     */
    default List<MergeFinding> ofLanding(GitRepository repository, Merge landing, Phrases phrases) {
        return List.of();
    }

    /**
     * A text that the built-in findings of one cause share. A report for people tells those as one, and sums up a version
     * that has many causes. Nothing for a finding that is always told by itself.
     */
    default Optional<String> causeOf(Finding finding) {
        return Optional.empty();
    }

    /** Those of the built-in findings that are worth telling although the repository is not at hand to confirm them. */
    default List<Finding> unconfirmed(MultiVersionModel model, List<Finding> findings) {
        return findings;
    }
}
