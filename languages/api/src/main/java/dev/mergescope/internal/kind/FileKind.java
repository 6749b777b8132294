package dev.mergescope.internal.kind;

import dev.mergescope.internal.git.GitRepository;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One kind of file: which files, their facts, the effect of a change, its rules, and the format's own tool. A kind knows
 * of no other kind, and decides no pattern: that is left to its rules. An instance serves one repository at a time.
 */
public interface FileKind {
    /** Makes a kind. It names its class in {@code META-INF/services}. */
    interface Provider {
        FileKind create(KindSetup setup);
    }

    KindDescriptor descriptor();

    /** How much the kind reads of a file. The blob is looked at only where the path does not tell. */
    Reading reading(GitRepository repository, String path, String blob);

    Extractor extractor(Extraction extraction);

    /** The built-in rules as the text of a rule file, given the {@link Extractor#notes} of the last import. */
    String rules(Map<String, String> notes);

    /** Asks the format's tool what only running the trunk's files can tell, before any merge is judged. Gives a sentence on that. */
    default Optional<String> askTool(GitRepository repository, String trunk, TrunkShell shell) {
        return Optional.empty();
    }

    /** By side, the effect of the change from the base to it. The base need not be its ancestor. Other kinds work meanwhile. */
    Map<String, Effect> effects(CheckContext context, String base, List<String> sides);

    /**
     * Runs the format's own tool on git's merge of a pair that screening has left, and gives the faults that are new.
     * Called from several threads at once. An exception makes the pair unjudged.
     */
    Outcome validate(CheckContext context, Pair pair);

    /**
     * Gives the findings their places and words, and joins those of one cause. It drops a match only where the format's
     * tool refutes it. In a check, it also adds what that tool finds in the versions.
     */
    Verdict explain(CheckContext context, Candidates candidates);
}
