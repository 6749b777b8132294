package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.java.ecj.ErrorCodes;
import dev.mergescope.internal.java.judge.Attribution.Certainty;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.stubs.StubType;
import java.util.List;
import java.util.Set;

/** A stub tells names, numbers of parameters and plain types. No other error may rest on it. */
final class StubGaps {
    private static final Set<String> UNKNOWN = Set.of(StubType.ANY_TYPE, StubType.ANY_SUPERTYPE);

    private StubGaps() {}

    static boolean mayExplain(Problem problem, Attribution attribution, CompiledFile merged, SideFile author) {
        List<SourceFile> stubs =
                merged.dependencies().stream().filter(SourceFile::isStub).toList();
        boolean proven = attribution.certainty() == Certainty.PROVEN;
        if (stubs.isEmpty()) {
            return false;
        }
        if (stubs.stream()
                .allMatch(stub -> stub.sameContent(author.compiled().snapshot().find(stub.path())))) {
            return !proven && problem.providers().stream().anyMatch(provider -> UNKNOWN.contains(provider.name()));
        }
        return !proven
                || stubs.stream().anyMatch(stub -> !stub.isReadable())
                || switch (problem.kind()) {
                    case IMPORT, NAME, CALL, DUPLICATE_TYPE, DUPLICATE_MEMBER -> false;
                    case OVERRIDE -> stubs.stream().anyMatch(stub -> stub.text().contains(" " + problem.name() + "("));
                    case OTHER -> !ErrorCodes.restsOnSignaturesAlone(problem);
                };
    }
}
