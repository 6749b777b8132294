package dev.mergescope.internal.java.source;

import dev.mergescope.internal.java.source.Resolution.Reference;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** References in three arrays. A history has millions, and as objects they would keep the garbage collector busy. */
final class References extends AbstractList<Reference> implements RandomAccess {
    private final String[] ends;
    private final Relation[] relations;
    private final int[] lines;

    References(List<Reference> references) {
        ends = new String[2 * references.size()];
        relations = new Relation[references.size()];
        lines = new int[references.size()];
        for (int index = 0; index < lines.length; index++) {
            Reference reference = references.get(index);
            ends[2 * index] = reference.link().source();
            ends[2 * index + 1] = reference.link().target();
            relations[index] = reference.link().relation();
            lines[index] = reference.line();
        }
    }

    @Override
    public Reference get(int index) {
        return new Reference(new Link(ends[2 * index], relations[index], ends[2 * index + 1]), lines[index]);
    }

    @Override
    public int size() {
        return lines.length;
    }
}
