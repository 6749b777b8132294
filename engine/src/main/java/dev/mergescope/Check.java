package dev.mergescope;

import dev.mergescope.rules.Rule;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The three analyses over one scope. Each gives its findings in a fixed order. Not thread-safe.
 *
 * <p>Asking for a rule's violations and then for its merge violations matches the rule only once.
 */
public final class Check {
    private final Backend backend;

    Check(Backend backend) {
        this.backend = backend;
    }

    /** The versions in scope, parents first. */
    public List<Version> versions() {
        return backend.versions();
    }

    /** The merges in scope. */
    public List<Merge> merges() {
        return backend.merges();
    }

    /** The paper's pcheck_mv: the rule's matches, each with the versions that have it. */
    public Stream<Violation> violations(Rule rule) {
        return backend.violations(rule);
    }

    /** By the name of each version, parents first, how many {@link #violations} it has. */
    public Map<String, Integer> trend(Rule rule) {
        return backend.trend(rule);
    }

    /** The {@link #violations}, each with those of the versions in scope that bring it in or mend it. */
    public Stream<Blame> blame(Rule rule) {
        return backend.blame(rule);
    }

    /** The paper's mcheck_mv: what one side of a merge hangs on a node that the other deletes. */
    public Stream<Conflict> conflicts() {
        return backend.conflicts();
    }

    /** The paper's pcheck^m_mv: the rule's matches that merges have however their conflicts are resolved. */
    public Stream<MergeViolation> mergeViolations(Rule rule) {
        return backend.mergeViolations(rule);
    }

    /** The built-in rule {@code attribute-clash}: attributes to which the two sides give different values. */
    public Stream<MergeViolation> attributeClashes() {
        return backend.attributeClashes();
    }

    /** A finding's message for one of its merges. For a conflict, it says which side does what. */
    public String describe(MergeFinding finding, Merge merge) {
        return backend.describe(finding, merge);
    }

    /** The Cypher that Neo4j runs for the rule. */
    public String explain(Rule rule) {
        return backend.explain(rule);
    }

    /** A sentence for each label, relationship type or attribute of the rule that the model lacks. */
    public List<String> warnings(Rule rule) {
        return backend.warnings(rule);
    }

    /** Internal: for mergescope's own modules, and may change in any release. */
    public interface Backend {
        List<Version> versions();

        List<Merge> merges();

        Stream<Violation> violations(Rule rule);

        Map<String, Integer> trend(Rule rule);

        Stream<Blame> blame(Rule rule);

        Stream<Conflict> conflicts();

        Stream<MergeViolation> mergeViolations(Rule rule);

        Stream<MergeViolation> attributeClashes();

        String describe(MergeFinding finding, Merge merge);

        String explain(Rule rule);

        List<String> warnings(Rule rule);
    }
}
