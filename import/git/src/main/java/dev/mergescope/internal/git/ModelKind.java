package dev.mergescope.internal.git;

import java.util.Map;

/** One way to read a repository's files as a model. Kinds share a store, so their ids and node types must differ. */
public interface ModelKind {
    /** What {@code --model} calls it. */
    String name();

    /** What a person calls one of its files, such as "Java file". */
    String fileNoun();

    /** Whether a file of this path may be one of this kind's. */
    boolean claims(String path);

    /** Whether the path alone shows that the file is one of this kind's, so that a clone must have it. */
    default boolean needs(String path) {
        return claims(path);
    }

    /** How many of the commit's files are this kind's. */
    default int countFiles(GitRepository repository, String commit) {
        return repository.files(commit, this::claims).size();
    }

    /** Whether this kind made the node or edge with this id. */
    boolean owns(String elementId);

    /** The settings that shape the model. A store refuses an import with other ones. */
    default Map<String, String> options() {
        return Map.of();
    }

    /** The built-in rules as the text of a rule file, given the {@link Extractor#notes} of the last import. */
    String rules(Map<String, String> notes);

    Extractor extractor(Extraction extraction);

    /** Gives the engine's findings their level, wording and locations, and adds what only this kind can see. */
    Verdict review(Review review);
}
