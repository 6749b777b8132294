package dev.mergescope;

import dev.mergescope.internal.scope.Selection;
import java.time.Duration;
import java.util.List;

/** Which versions and merges to check, and what counts as a finding. Immutable: each option returns a new scope. */
public final class Scope {
    private final Selection selection;

    private Scope(Selection selection) {
        this.selection = selection;
    }

    /** The versions that carry a ref or, if none does, those with no successor. */
    public static Scope tips() {
        return new Scope(new Selection(Selection.Kind.TIPS, List.of()));
    }

    /** Every version that the source had at the last import. */
    public static Scope all() {
        return new Scope(new Selection(Selection.Kind.ALL, List.of()));
    }

    /**
     * The versions with these names, refs, tags or commit ids. {@code *} and {@code ?} are wildcards, {@code tags} stands
     * for all tagged versions, and {@code A..B} for those that B descends from and A does not.
     */
    public static Scope of(List<String> versions) {
        return new Scope(new Selection(Selection.Kind.NAMED, List.copyOf(versions)));
    }

    /** Reads what {@code --versions} takes: {@code tips}, {@code all}, or names with commas between them. */
    public static Scope parse(String versions) {
        return switch (versions) {
            case "tips" -> tips();
            case "all" -> all();
            default -> of(List.of(versions.split(",", -1)));
        };
    }

    /** Only the merges with this version, which is checked even if it is not among the others. */
    public Scope into(String version) {
        return new Scope(new Selection(
                selection.kind(),
                selection.names(),
                version,
                selection.flags(),
                selection.timeout(),
                selection.merges()));
    }

    /** Exactly these merges, in place of those of any two of the versions. Their bases are taken as given. */
    public Scope only(List<Merge> merges) {
        return new Scope(new Selection(
                selection.kind(),
                selection.names(),
                selection.into(),
                selection.flags(),
                selection.timeout(),
                merges.stream()
                        .map(merge -> new Selection.Triplet(merge.left(), merge.right(), merge.base()))
                        .toList()));
    }

    /** The paper's pre^C_1 in place of pre^C: per pair only the base whose name sorts first. */
    public Scope oneBase() {
        return new Scope(selection.with(Selection.Flag.ONE_BASE));
    }

    /** Also the merge violations that one side already has. */
    public Scope inherited() {
        return new Scope(selection.with(Selection.Flag.INHERITED));
    }

    /** One finding per match, where symmetric matches would be one finding. */
    public Scope allMatches() {
        return new Scope(selection.with(Selection.Flag.ALL_MATCHES));
    }

    /** Stops any analysis of a rule that takes longer, with a {@link MergescopeException} that names the rule. */
    public Scope timeout(Duration limit) {
        if (limit.toMillis() <= 0) {
            throw new MergescopeException("a timeout must be at least a millisecond; give a longer one");
        }
        return new Scope(new Selection(
                selection.kind(), selection.names(), selection.into(), selection.flags(), limit, selection.merges()));
    }

    Selection selection() {
        return selection;
    }
}
