package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.all;
import static dev.mergescope.internal.java.ecj.SyntaxTrees.dotted;

import dev.mergescope.internal.java.source.Digest;
import dev.mergescope.internal.java.source.Encodings;
import dev.mergescope.internal.java.source.Import;
import dev.mergescope.internal.java.source.ModuleInfo;
import dev.mergescope.internal.java.source.ModuleInfo.Directive;
import dev.mergescope.internal.java.source.ModuleInfo.Verb;
import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.Outline;
import dev.mergescope.internal.java.source.ReadFailure;
import dev.mergescope.internal.java.source.SourceLevel;
import dev.mergescope.internal.java.source.Strings;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.eclipse.jdt.core.compiler.CategorizedProblem;
import org.eclipse.jdt.core.compiler.IProblem;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.CompilationUnitDeclaration;
import org.eclipse.jdt.internal.compiler.ast.ImportReference;
import org.eclipse.jdt.internal.compiler.ast.ModuleDeclaration;
import org.eclipse.jdt.internal.compiler.ast.TypeReference;
import org.jspecify.annotations.Nullable;

/** Parses a blob, in the first encoding and dialect in which that works. */
public final class Outliner {
    private Outliner() {}

    public static Outline outline(String path, byte[] content) {
        Outline best = null;
        for (Charset charset : Encodings.candidates(content)) {
            String text = Encodings.decode(content, charset);
            for (SourceLevel dialect : SourceLevel.values()) {
                Outline outline = outline(new Unit(path, dialect.adapt(text)), charset, dialect);
                if (outline.parses()) {
                    return outline;
                }
                best = best == null ? outline : best;
            }
        }
        return best == null ? Outline.unreadable("is no text") : best;
    }

    /** For a text that is known to parse in the dialect. */
    public static CompilationUnitDeclaration syntaxTree(String path, String text, SourceLevel dialect) {
        return Parsers.ofThread().parse(new Unit(path, text), dialect);
    }

    private static Outline outline(Unit source, Charset charset, SourceLevel dialect) {
        try {
            CompilationUnitDeclaration unit = Parsers.ofThread().parse(source, dialect);
            NameSet identifiers = Parsers.ofThread().identifiers();
            String packageName = unit.currentPackage == null ? "" : dotted(unit.currentPackage.tokens);
            List<Import> imports = imports(unit);
            Skeleton skeleton = new Skeleton(unit, source.getContents(), imports, identifiers.contains("lombok"));
            String text = skeleton.text(packageName);
            return new Outline(
                    Strings.shared(packageName),
                    imports,
                    skeleton.declarations(),
                    identifiers,
                    text,
                    Digest.of(text),
                    charset,
                    dialect,
                    unit.moduleDeclaration == null ? null : module(unit, unit.moduleDeclaration),
                    syntaxError(unit, dialect, identifiers),
                    false);
        } catch (RuntimeException | StackOverflowError e) {
            return Outline.unreadable(
                    "makes the parser fail with " + e.getClass().getSimpleName());
        }
    }

    private static List<Import> imports(CompilationUnitDeclaration unit) {
        List<Import> imports = new ArrayList<>();
        for (ImportReference statement : all(unit.imports)) {
            imports.add(new Import(
                    Strings.shared(dotted(statement.tokens)),
                    statement.isStatic(),
                    (statement.bits & ASTNode.OnDemand) != 0,
                    SyntaxTrees.line(unit, statement.sourceStart)));
        }
        return List.copyOf(imports);
    }

    private static @Nullable ReadFailure syntaxError(
            CompilationUnitDeclaration unit, SourceLevel dialect, NameSet identifiers) {
        return all(unit.compilationResult.getErrors()).stream()
                .filter(problem -> (problem.getID() & IProblem.Syntax) != 0)
                .min(Comparator.comparingInt(CategorizedProblem::getSourceStart))
                .map(problem -> new ReadFailure(Math.max(1, problem.getSourceLineNumber()), problem.getMessage()))
                .orElseGet(() -> dialect == SourceLevel.NEWEST ? OldNames.findIn(unit, identifiers) : null);
    }

    private static ModuleInfo module(CompilationUnitDeclaration unit, ModuleDeclaration module) {
        List<Directive> directives = new ArrayList<>();
        for (var requires : all(module.requires)) {
            Verb verb = requires.isTransitive() ? Verb.REQUIRES_TRANSITIVE : Verb.REQUIRES;
            int line = SyntaxTrees.line(unit, requires.sourceStart);
            directives.add(new Directive(verb, new String(requires.module.moduleName), List.of(), line));
        }
        for (var exports : all(module.exports)) {
            List<String> targets = all(exports.targets).stream()
                    .map(target -> new String(target.moduleName))
                    .toList();
            int line = SyntaxTrees.line(unit, exports.sourceStart);
            directives.add(new Directive(Verb.EXPORTS, new String(exports.pkgName), targets, line));
        }
        all(module.uses)
                .forEach(uses -> directives.add(naming(Verb.NAMES_TYPE, uses.serviceInterface, List.of(), unit)));
        for (var provides : all(module.services)) {
            directives.add(naming(Verb.NAMES_TYPE, provides.serviceInterface, List.of(), unit));
            List<String> service = List.of(dotted(provides.serviceInterface.getTypeName()));
            all(provides.implementations)
                    .forEach(provider -> directives.add(naming(Verb.NAMES_PROVIDER, provider, service, unit)));
        }
        return new ModuleInfo(new String(module.moduleName), directives);
    }

    private static Directive naming(
            Verb verb, TypeReference type, List<String> targets, CompilationUnitDeclaration unit) {
        return new Directive(verb, dotted(type.getTypeName()), targets, SyntaxTrees.line(unit, type.sourceStart));
    }
}
