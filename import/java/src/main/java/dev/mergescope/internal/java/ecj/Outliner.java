package dev.mergescope.internal.java.ecj;

import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.Dialect;
import dev.mergescope.internal.java.source.Digest;
import dev.mergescope.internal.java.source.Encodings;
import dev.mergescope.internal.java.source.Import;
import dev.mergescope.internal.java.source.ModuleInfo;
import dev.mergescope.internal.java.source.ModuleInfo.Directive;
import dev.mergescope.internal.java.source.ModuleInfo.Verb;
import dev.mergescope.internal.java.source.Names;
import dev.mergescope.internal.java.source.Outline;
import dev.mergescope.internal.java.source.Strings;
import dev.mergescope.internal.java.source.Trouble;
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

    public static Outline outline(String path, String blob, byte[] content) {
        Outline best = null;
        for (Charset charset : Encodings.candidates(content)) {
            String text = Encodings.decode(content, charset);
            for (Dialect dialect : Dialect.values()) {
                Outline outline = outline(new Unit(path, dialect.adapt(text)), blob, charset, dialect);
                if (outline.parses()) {
                    return outline;
                }
                best = best == null ? outline : best;
            }
        }
        return best == null ? Outline.unreadable("is no text") : best;
    }

    private static Outline outline(Unit source, String blob, Charset charset, Dialect dialect) {
        try {
            CompilationUnitDeclaration unit = Parsers.ofThread().parse(source, dialect);
            Names identifiers = Parsers.ofThread().identifiers();
            String packageName = unit.currentPackage == null ? "" : Syntax.dotted(unit.currentPackage.tokens);
            List<Import> imports = imports(unit);
            Skeleton skeleton = new Skeleton(unit, source.getContents(), imports, identifiers.contains("lombok"));
            String text = skeleton.text(packageName);
            Outline outline = new Outline(
                    Strings.shared(packageName),
                    imports,
                    skeleton.declarations().stream()
                            .filter(Declaration::isTopLevel)
                            .map(Declaration::name)
                            .toList(),
                    skeleton.declarations(),
                    identifiers,
                    text,
                    Digest.of(text),
                    charset,
                    dialect,
                    unit.moduleDeclaration == null ? null : module(unit, unit.moduleDeclaration),
                    syntaxError(unit, dialect));
            if (outline.parses()) {
                FreshTrees.ofThread().offer(new String(source.getFileName()), blob, unit, source.getContents().length);
            }
            return outline;
        } catch (RuntimeException | StackOverflowError e) {
            return Outline.unreadable(
                    "makes the parser fail with " + e.getClass().getSimpleName());
        }
    }

    private static List<Import> imports(CompilationUnitDeclaration unit) {
        List<Import> imports = new ArrayList<>();
        for (ImportReference statement : Syntax.all(unit.imports)) {
            imports.add(new Import(
                    Strings.shared(Syntax.dotted(statement.tokens)),
                    statement.isStatic(),
                    (statement.bits & ASTNode.OnDemand) != 0,
                    Syntax.line(unit, statement.sourceStart)));
        }
        return List.copyOf(imports);
    }

    private static @Nullable Trouble syntaxError(CompilationUnitDeclaration unit, Dialect dialect) {
        return Syntax.all(unit.compilationResult.getErrors()).stream()
                .filter(problem -> (problem.getID() & IProblem.Syntax) != 0)
                .min(Comparator.comparingInt(CategorizedProblem::getSourceStart))
                .map(problem -> new Trouble(Math.max(1, problem.getSourceLineNumber()), problem.getMessage()))
                .orElseGet(() -> dialect == Dialect.NEWEST ? OldNames.findIn(unit) : null);
    }

    private static ModuleInfo module(CompilationUnitDeclaration unit, ModuleDeclaration module) {
        List<Directive> directives = new ArrayList<>();
        for (var requires : Syntax.all(module.requires)) {
            directives.add(new Directive(
                    requires.isTransitive() ? Verb.REQUIRES_TRANSITIVE : Verb.REQUIRES,
                    new String(requires.module.moduleName),
                    List.of(),
                    Syntax.line(unit, requires.sourceStart)));
        }
        for (var exports : Syntax.all(module.exports)) {
            List<String> targets = Syntax.all(exports.targets).stream()
                    .map(target -> new String(target.moduleName))
                    .toList();
            directives.add(new Directive(
                    Verb.EXPORTS, new String(exports.pkgName), targets, Syntax.line(unit, exports.sourceStart)));
        }
        Syntax.all(module.uses)
                .forEach(uses -> directives.add(naming(Verb.NAMES_TYPE, uses.serviceInterface, List.of(), unit)));
        for (var provides : Syntax.all(module.services)) {
            directives.add(naming(Verb.NAMES_TYPE, provides.serviceInterface, List.of(), unit));
            List<String> service = List.of(Syntax.dotted(provides.serviceInterface.getTypeName()));
            Syntax.all(provides.implementations)
                    .forEach(provider -> directives.add(naming(Verb.NAMES_PROVIDER, provider, service, unit)));
        }
        return new ModuleInfo(new String(module.moduleName), directives);
    }

    private static Directive naming(
            Verb verb, TypeReference type, List<String> targets, CompilationUnitDeclaration unit) {
        return new Directive(verb, Syntax.dotted(type.getTypeName()), targets, Syntax.line(unit, type.sourceStart));
    }
}
