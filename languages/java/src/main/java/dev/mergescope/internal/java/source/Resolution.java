package dev.mergescope.internal.java.source;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What the compiler makes of one file among the others.
 *
 * @param locals the local variables and type parameters that it uses, if problems were asked for
 * @param problems empty unless they were asked for
 * @param flowChecked false if flow analysis stopped at an absent type
 * @param failure why the compiler gave up on the file, if it did
 */
public record Resolution(
        List<Reference> references,
        TypeDependencies dependencies,
        NameSet locals,
        List<Problem> problems,
        boolean flowChecked,
        @Nullable String failure) {
    public static final Resolution EMPTY = empty(null);

    public static Resolution empty(@Nullable String failure) {
        return new Resolution(List.of(), TypeDependencies.NONE, NameSet.NONE, List.of(), true, failure);
    }

    public Resolution {
        references = new References(references);
    }

    public Resolution withIds(UnaryOperator<String> ids) {
        List<Reference> renamed = new ArrayList<>(references.size());
        for (Reference old : references) {
            Link link = new Link(ids.apply(old.link.source()), old.link.relation(), ids.apply(old.link.target()));
            renamed.add(new Reference(link, old.line));
        }
        return new Resolution(renamed, dependencies, locals, problems, flowChecked, failure);
    }

    /** The references without their lines. */
    public List<Link> links() {
        return new AbstractList<>() {
            @Override
            public Link get(int index) {
                return references.get(index).link();
            }

            @Override
            public int size() {
                return references.size();
            }
        };
    }

    /** A line at which the file makes an edge. */
    public record Reference(Link link, int line) {}

    /** How closely the compiler looks. */
    public enum Depth {
        /** Enough for the model. An edge is listed with its first line only. */
        REFERENCES,
        PROBLEMS
    }
}
