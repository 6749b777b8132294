package dev.mergescope.internal.java.ecj;

import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.SourceLevel;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.jdt.internal.compiler.CompilationResult;
import org.eclipse.jdt.internal.compiler.ast.CompilationUnitDeclaration;
import org.eclipse.jdt.internal.compiler.ast.TypeReference;
import org.eclipse.jdt.internal.compiler.env.ICompilationUnit;
import org.eclipse.jdt.internal.compiler.parser.Parser;

/** A parser for each dialect. They are costly to make and hold state, so each thread has its own. */
final class Parsers {
    private static final ThreadLocal<Parsers> OF_THREAD = ThreadLocal.withInitial(Parsers::new);

    private final Map<SourceLevel, NotingParser> parsers = new EnumMap<>(SourceLevel.class);
    private IntStream.Builder identifiers = IntStream.builder();

    private Parsers() {}

    static Parsers ofThread() {
        return OF_THREAD.get();
    }

    CompilationUnitDeclaration parse(ICompilationUnit unit, SourceLevel dialect) {
        identifiers = IntStream.builder();
        // A parser that has failed or recovered from an error would skip the next file's method bodies.
        NotingParser parser = parsers.remove(dialect);
        if (parser == null) {
            parser = new NotingParser(dialect);
        }
        CompilationUnitDeclaration parsed = parser.parse(unit, new CompilationResult(unit, 0, 1, Integer.MAX_VALUE));
        if (!parsed.compilationResult.hasErrors()) {
            parsers.put(dialect, parser);
        }
        return parsed;
    }

    /** Those of the unit that was parsed last. They can be asked for once. */
    NameSet identifiers() {
        return NameSet.ofHashCodes(identifiers.build().toArray());
    }

    private final class NotingParser extends Parser {
        NotingParser(SourceLevel dialect) {
            super(Settings.reporter(dialect), false);
        }

        @Override
        protected TypeReference getTypeReferenceForGenericType(int dimensions, int length, int identifiers) {
            return GenericTypeNames.tolerant(super.getTypeReferenceForGenericType(dimensions, length, identifiers));
        }

        @Override
        protected void pushIdentifier(char[] identifier, long position) {
            super.pushIdentifier(identifier, position);
            int hashCode = 0;
            for (char character : identifier) {
                hashCode = 31 * hashCode + character;
            }
            identifiers.add(hashCode);
        }
    }
}
