package dev.mergescope.internal.java.extract;

import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.ReadFailure;
import dev.mergescope.internal.java.source.Stub;
import dev.mergescope.internal.java.source.StubGenerator;
import dev.mergescope.internal.kind.SourceGenerator;

/** Lets the Java that a build generates from another kind's files count as declarations. */
record GeneratedStubs(SourceGenerator generator) implements StubGenerator {
    @Override
    public boolean reads(String path) {
        return generator.reads(path);
    }

    @Override
    public Stub stubOf(String path, String text) {
        SourceGenerator.Declarations declarations = generator.generate(path, text);
        return new Stub(
                declarations.text().replace(SourceGenerator.UNKNOWN_TYPE, Stub.ANY_TYPE),
                NameSet.NONE,
                declarations.failure().map(clause -> new ReadFailure(0, clause)).orElse(null));
    }
}
