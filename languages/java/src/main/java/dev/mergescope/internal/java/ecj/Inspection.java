package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.all;
import static dev.mergescope.internal.java.ecj.SyntaxTrees.dotted;
import static dev.mergescope.internal.java.ecj.SyntaxTrees.nameOf;

import dev.mergescope.internal.builds.model.Lazy;
import dev.mergescope.internal.java.ecj.ExpressionTypes.Positions;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Import;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.Outline;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Problem.PossibleProvider;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.java.source.Resolution;
import dev.mergescope.internal.java.source.Resolution.Reference;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.java.source.Strings;
import dev.mergescope.internal.java.source.TypeDependencies;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.eclipse.jdt.internal.compiler.ast.CompilationUnitDeclaration;
import org.eclipse.jdt.internal.compiler.lookup.Binding;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;
import org.jspecify.annotations.Nullable;

/** What is gathered about one resolved file. */
final class Inspection {
    final CompilationUnitDeclaration unit;
    final Outline outline;
    final Session session;
    final Bindings bindings;
    final Ids ids;
    final boolean wantsProblems;
    final TypesSeen typesSeen = new TypesSeen();
    final ExpressionTypes types = new ExpressionTypes();
    final PossibleProviders providers = new PossibleProviders(this);

    /** The node at which new edges start. */
    String source;

    private final Map<String, Import> singleImports = new HashMap<>();
    private final List<Reference> references = new ArrayList<>();
    private final Set<Link> links = new HashSet<>();
    private final List<Problem> problems = new ArrayList<>();
    private final Set<String> locals = new HashSet<>();
    private final Supplier<Positions> plainErrors = new Lazy<>(this::findPlainErrors);

    Inspection(SourceFile file, CompilationUnitDeclaration unit, Session session) {
        this.unit = unit;
        this.outline = file.outline();
        this.session = session;
        this.bindings = session.bindings;
        this.ids = session.snapshot.idsOf(file);
        this.wantsProblems = session.wantsProblems;
        this.source = ids.file();
        for (Import statement : outline.imports()) {
            if (!statement.onDemand()) {
                singleImports.putIfAbsent(statement.simpleName(), statement);
            }
        }
    }

    Resolution run() {
        new ImportLookup(this).run();
        unit.traverse(new ReferenceFinder(this), unit.scope, false);
        linkFilesSeen();
        FlowCheck flow = new FlowCheck(unit, types);
        boolean flowChecked = !wantsProblems || flow.run();
        List<Problem> all = wantsProblems ? new CompilerErrors(this, flow).joinedWith(problems) : List.of();
        NameSet names = locals.isEmpty() ? NameSet.NONE : NameSet.of(locals);
        return new Resolution(references, dependencies(), names, all, flowChecked, null);
    }

    private void linkFilesSeen() {
        Set<String> files = new TreeSet<>();
        for (ReferenceBinding type : typesSeen.types()) {
            bindings.fileOf(type)
                    .ifPresent(file -> files.add(session.snapshot.idsOf(file).file()));
        }
        files.remove(ids.file());
        files.forEach(file -> link(Relation.DEPENDS_ON, Strings.shared(file), 0));
    }

    private TypeDependencies dependencies() {
        Set<String> sources = new TreeSet<>();
        for (ReferenceBinding type : typesSeen.types()) {
            bindings.fileOf(type)
                    .filter(seen -> type.enclosingType() == null
                            && !seen.path().equals(ids.source().path()))
                    .ifPresent(seen -> sources.add(Strings.shared(seen.outline().qualify(nameOf(type)))));
        }
        return new TypeDependencies(typesSeen.names(), List.copyOf(sources));
    }

    Optional<Import> importOf(String simpleName) {
        return Optional.ofNullable(singleImports.get(simpleName));
    }

    void link(Relation relation, @Nullable Binding target, int position) {
        bindings.idOf(target).ifPresent(id -> link(relation, id, position));
    }

    void link(Relation relation, String target, int position) {
        Link link = new Link(source, relation, target);
        if (links.add(link) || wantsProblems) {
            references.add(new Reference(link, SyntaxTrees.line(unit, position)));
        }
    }

    /** Notes that a simple name is written, which may be one that the file imports. */
    void mention(char[] simpleName, int position) {
        importOf(new String(simpleName))
                .ifPresent(statement -> link(Relation.NEEDS, Strings.shared(ids.of(statement)), position));
    }

    void mentionLocal(char[] name) {
        if (wantsProblems) {
            locals.add(new String(name));
        }
    }

    /** The id of an absent type, as well as this file can tell. */
    String idOfAbsent(char[][] written) {
        String first = new String(written[0]);
        String rest = dotted(written).substring(first.length());
        return Strings.shared(importOf(first).map(Import::name).orElse(first) + rest);
    }

    void report(
            Problem.Kind kind,
            String name,
            String detail,
            Supplier<Set<PossibleProvider>> providers,
            int position,
            String message) {
        if (wantsProblems) {
            problems.add(new Problem(kind, name, detail, providers.get(), SyntaxTrees.line(unit, position), message));
        }
    }

    /** For an error that nothing absent could mend. */
    void reportCertain(String name, int position, String message) {
        report(Problem.Kind.OTHER, name, message, Set::of, position, message);
    }

    /** Whether the compiler has found an error there other than a name or a call that leads nowhere. */
    boolean hasPlainError(int start, int end) {
        return plainErrors.get().touch(start, end);
    }

    private Positions findPlainErrors() {
        Positions found = new Positions();
        all(unit.compilationResult.getErrors()).stream()
                .filter(error ->
                        !ErrorCodes.NOT_FOUND.contains(error.getID()) && !ErrorCodes.NO_TARGET.contains(error.getID()))
                .forEach(error -> found.mark(error.getSourceStart()));
        return found;
    }
}
