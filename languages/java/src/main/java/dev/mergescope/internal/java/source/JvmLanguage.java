package dev.mergescope.internal.java.source;

import dev.mergescope.internal.kotlin.KotlinDeclarations;
import dev.mergescope.internal.stubs.GroovyDeclarations;
import dev.mergescope.internal.stubs.NeighbourNames;
import dev.mergescope.internal.stubs.ScalaDeclarations;
import dev.mergescope.internal.stubs.StubUnit;
import dev.mergescope.internal.text.Dialect;
import dev.mergescope.internal.text.TokenTree;
import dev.mergescope.internal.text.TokenTreeLexer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** A language whose classes Java can use, and which can use Java's. */
public enum JvmLanguage {
    KOTLIN(Dialect.KOTLIN),
    SCALA(Dialect.SCALA),
    GROOVY(Dialect.GROOVY);

    /** Groovy elsewhere is a script, such as a pipeline or the check of an integration test, and no build compiles it. */
    private static final Pattern COMPILED_GROOVY = Pattern.compile("(?:^|/)src/(?:[^/]+/)?(?:groovy|java)/");

    private final Dialect dialect;

    JvmLanguage(Dialect dialect) {
        this.dialect = dialect;
    }

    public static Optional<JvmLanguage> of(String path) {
        return Arrays.stream(values()).filter(language -> language.reads(path)).findFirst();
    }

    private boolean reads(String path) {
        return switch (this) {
            case KOTLIN -> path.endsWith(".kt");
            case SCALA -> path.endsWith(".scala");
            case GROOVY ->
                path.endsWith(".groovy") && COMPILED_GROOVY.matcher(path).find();
        };
    }

    public Stub stubOf(String path, String text) {
        TokenTreeLexer lexer = new TokenTreeLexer(text, dialect);
        List<TokenTree> tokens = lexer.read();
        NeighbourNames names = NeighbourNames.in(tokens, dialect);
        StubUnit unit = new StubUnit(names.packageName());
        switch (this) {
            case KOTLIN -> new KotlinDeclarations(unit, SourceFile.fileName(path)).read(tokens);
            case SCALA -> new ScalaDeclarations(unit).read(tokens);
            case GROOVY -> new GroovyDeclarations(unit).read(tokens);
        }
        Set<String> identifiers = new HashSet<>(lexer.words());
        names.uses().forEach(use -> use.parts().forEach(part -> identifiers.add(packageMember(part))));
        int open = lexer.firstUnbalancedLine();
        return new Stub(
                unit.text(),
                NameSet.of(identifiers),
                open == 0 ? null : new ReadFailure(open, "a bracket, a string or a comment is not closed"));
    }

    public NeighbourNames namesIn(String text) {
        return NeighbourNames.in(new TokenTreeLexer(text, dialect).read(), dialect);
    }

    /** The stub's empty class for a function, a value or a type alias that is a member of a package. */
    public static String packageMember(String name) {
        return name + Stub.PACKAGE_MEMBER;
    }
}
