package dev.mergescope.repository;

import dev.mergescope.Analysis;
import dev.mergescope.Scope;
import dev.mergescope.internal.commits.Since;
import dev.mergescope.internal.pipeline.CheckScope;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Which versions and merges a check covers, as the options of the same names say. Each method returns this instance. */
public final class CheckOptions {
    private List<String> versions = List.of("tips");
    private Optional<String> into = Optional.empty();
    private Since since = Since.EVER;
    private Set<Analysis> analyses = EnumSet.allOf(Analysis.class);
    private boolean oneBase;
    private boolean judgeAll;
    private boolean inherited;
    private UnaryOperator<Scope> refine = UnaryOperator.identity();

    /** Each name is {@code tips}, {@code all}, a glob, a ref or a commit id. */
    public CheckOptions versions(List<String> names) {
        versions = List.copyOf(names);
        return this;
    }

    /** Only the merges with this version. */
    public CheckOptions into(String version) {
        into = Optional.of(version);
        return this;
    }

    /** Leaves out the versions that were committed earlier, unless they are named. */
    public CheckOptions since(Instant start) {
        since = new Since(start);
        return this;
    }

    public CheckOptions only(Set<Analysis> some) {
        analyses = Set.copyOf(some);
        return this;
    }

    /** Also judges the pairs that have more than ten text conflicts. */
    public CheckOptions judgeAll() {
        judgeAll = true;
        return this;
    }

    /** See {@link Scope#oneBase}. */
    public CheckOptions oneBase() {
        oneBase = true;
        return this;
    }

    /** See {@link Scope#inherited}. */
    public CheckOptions inherited() {
        inherited = true;
        return refined(Scope::inherited);
    }

    /** See {@link Scope#allMatches}. */
    public CheckOptions allMatches() {
        return refined(Scope::allMatches);
    }

    /** See {@link Scope#timeout}. */
    public CheckOptions timeout(Duration limit) {
        return refined(scope -> scope.timeout(limit));
    }

    private CheckOptions refined(UnaryOperator<Scope> next) {
        refine = refine.andThen(next)::apply;
        return this;
    }

    Set<Analysis> analyses() {
        return analyses;
    }

    CheckScope scope() {
        return new CheckScope(versions, into, since, oneBase, judgeAll, inherited, refine);
    }
}
