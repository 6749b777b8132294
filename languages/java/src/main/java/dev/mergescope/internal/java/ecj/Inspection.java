package dev.mergescope.internal.java.ecj;

import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Import;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.Outline;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Problem.PossibleProvider;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.java.source.Resolution.Depth;
import dev.mergescope.internal.java.source.Resolution.Reference;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.java.source.Strings;
import dev.mergescope.internal.java.source.TypeDependencies;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.eclipse.jdt.core.compiler.CategorizedProblem;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.CompilationUnitDeclaration;
import org.eclipse.jdt.internal.compiler.ast.SingleNameReference;
import org.eclipse.jdt.internal.compiler.ast.TypeReference;
import org.eclipse.jdt.internal.compiler.lookup.Binding;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;
import org.jspecify.annotations.Nullable;

/** What is gathered about one resolved file. */
final class Inspection {
    private final SourceFile file;
    private final CompilationUnitDeclaration unit;
    private final Session session;
    private final Bindings bindings;
    private final Depth depth;
    private final Ids ids;
    private final Map<String, Import> singleImports = new HashMap<>();
    private final TypesSeen typesSeen = new TypesSeen();
    private final List<Reference> references = new ArrayList<>();
    private final Set<Link> links = new HashSet<>();
    private final List<Problem> problems = new ArrayList<>();
    private final Set<String> locals = new HashSet<>();
    private final BitSet partlyTypedPositions = new BitSet();
    private final BitSet unknownValues = new BitSet();
    private final BitSet openLabels = new BitSet();
    private final Map<Integer, TypeReference> absentTypesByEnd = new HashMap<>();
    private @Nullable BitSet plainErrors;
    private String source;

    Inspection(SourceFile file, CompilationUnitDeclaration unit, Session session, Bindings bindings, Depth depth) {
        this.file = file;
        this.unit = unit;
        this.session = session;
        this.bindings = bindings;
        this.depth = depth;
        this.ids = session.snapshot().idsOf(file);
        this.source = ids.file();
        for (Import statement : file.outline().imports()) {
            if (!statement.onDemand()) {
                singleImports.putIfAbsent(statement.simpleName(), statement);
            }
        }
    }

    Outline outline() {
        return file.outline();
    }

    CompilationUnitDeclaration unit() {
        return unit;
    }

    Session session() {
        return session;
    }

    Bindings bindings() {
        return bindings;
    }

    Ids ids() {
        return ids;
    }

    TypesSeen typesSeen() {
        return typesSeen;
    }

    boolean wantsProblems() {
        return depth == Depth.PROBLEMS;
    }

    Optional<Import> importOf(String simpleName) {
        return Optional.ofNullable(singleImports.get(simpleName));
    }

    /** The node at which new edges start. */
    String source() {
        return source;
    }

    void source(String id) {
        source = id;
    }

    void link(Relation relation, @Nullable Binding target, int position) {
        bindings.idOf(target).ifPresent(id -> link(relation, id, position));
    }

    void link(Relation relation, String target, int position) {
        Link link = new Link(source, relation, target);
        if (links.add(link) || wantsProblems()) {
            references.add(new Reference(link, SyntaxTrees.line(unit, position)));
        }
    }

    /** Notes that a simple name is written, which may be one that the file imports. */
    void mention(char[] simpleName, int position) {
        importOf(new String(simpleName))
                .ifPresent(statement -> link(Relation.NEEDS, Strings.shared(ids.of(statement)), position));
    }

    void mentionLocal(char[] name) {
        if (wantsProblems()) {
            locals.add(new String(name));
        }
    }

    NameSet locals() {
        return locals.isEmpty() ? NameSet.NONE : NameSet.of(locals);
    }

    /** The id of an absent type, as well as this file can tell. */
    String idOfAbsent(char[][] written) {
        String first = new String(written[0]);
        String rest = SyntaxTrees.dotted(written).substring(first.length());
        return Strings.shared(importOf(first).map(Import::name).orElse(first) + rest);
    }

    void report(
            Problem.Kind kind,
            String name,
            String detail,
            Supplier<Set<PossibleProvider>> providers,
            int position,
            String message) {
        if (wantsProblems()) {
            problems.add(new Problem(kind, name, detail, providers.get(), SyntaxTrees.line(unit, position), message));
        }
    }

    /** Notes code whose type is unknown, or known only in part. */
    void markPartlyTyped(ASTNode node) {
        partlyTypedPositions.set(
                Math.max(0, node.sourceStart), Math.max(Math.max(0, node.sourceStart), node.sourceEnd + 1));
    }

    /** Notes a case label of a switch on an unknown type. */
    void markOpenLabel(ASTNode label) {
        openLabels.set(label.sourceStart);
    }

    boolean isOpenLabel(ASTNode site) {
        return site instanceof SingleNameReference && openLabels.get(site.sourceStart);
    }

    void markAbsentType(TypeReference name) {
        absentTypesByEnd.put(name.sourceEnd, name);
    }

    /** The absent type whose name, or whose annotation, is all that the error is at. */
    Optional<String> absentTypeAt(CategorizedProblem error) {
        return Optional.ofNullable(absentTypesByEnd.get(error.getSourceEnd()))
                .filter(name -> error.getSourceStart() >= name.sourceStart - "@".length())
                .map(name -> new String(name.getLastToken()));
    }

    void markUnknownValue(ASTNode node) {
        unknownValues.set(Math.max(0, node.sourceStart));
    }

    /** Whether the compiler has found an error there other than a name or a call that leads nowhere. */
    boolean hasPlainError(int start, int end) {
        if (plainErrors == null) {
            plainErrors = new BitSet();
            for (CategorizedProblem error : SyntaxTrees.all(unit.compilationResult.getErrors())) {
                if (!ErrorCodes.NOT_FOUND.contains(error.getID()) && !ErrorCodes.NO_TARGET.contains(error.getID())) {
                    plainErrors.set(Math.max(0, error.getSourceStart()));
                }
            }
        }
        return touches(plainErrors, start, end);
    }

    boolean touchesPartlyTypedCode(int start, int end) {
        return touches(partlyTypedPositions, start, end);
    }

    boolean touchesUnknownValue(int start, int end) {
        return touches(unknownValues, start, end);
    }

    private static boolean touches(BitSet positions, int start, int end) {
        int next = positions.nextSetBit(Math.max(0, start));
        return next >= 0 && next <= end;
    }

    TypeDependencies dependencies() {
        Set<String> sources = new TreeSet<>();
        for (ReferenceBinding type : typesSeen.types()) {
            if (type.enclosingType() == null) {
                bindings.fileOf(type)
                        .filter(seen -> !seen.path().equals(file.path()))
                        .ifPresent(seen ->
                                sources.add(Strings.shared(seen.outline().qualify(new String(type.sourceName())))));
            }
        }
        return new TypeDependencies(typesSeen.names(), List.copyOf(sources));
    }

    List<Reference> references() {
        return references;
    }

    List<Problem> problems() {
        return problems;
    }
}
