package dev.mergescope.internal.java.javac;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import dev.mergescope.internal.java.javac.JavacReport.Complaint;
import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.Problem.Kind;
import dev.mergescope.internal.java.source.SourceFile;
import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** One task of javac. The files come with their bodies, and their dependencies as skeletons. */
record JavacRun(List<SourceFile> files, List<SourceFile> dependencies, JavacOptions options) {
    private static final String CYCLE = "compiler.err.cyclic.inheritance";

    private static final class Text extends SimpleJavaFileObject {
        private final String text;

        Text(int number, String text) {
            super(URI.create("memory:/" + number + ".java"), Kind.SOURCE);
            this.text = text;
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
        }

        @Override
        public boolean isNameCompatible(String simpleName, Kind kind) {
            return !simpleName.endsWith("-info");
        }
    }

    Map<String, JavacReport> on(JavaCompiler compiler, JavaFileManager manager) throws IOException {
        List<Text> texts = new ArrayList<>();
        files.forEach(file -> texts.add(new Text(texts.size(), file.text())));
        dependencies.forEach(
                file -> texts.add(new Text(texts.size(), file.outline().skeleton())));
        DiagnosticCollector<JavaFileObject> collector = new DiagnosticCollector<>();

        JavacTask task =
                (JavacTask) compiler.getTask(Writer.nullWriter(), manager, collector, options.arguments(), null, texts);
        task.setLocale(Locale.ROOT);
        List<CompilationUnitTree> units = new ArrayList<>();
        task.parse().forEach(units::add);
        // What is too new for the build's level is parsed all the same.
        Map<String, JavacReport> reports = new HashMap<>();
        for (Diagnostic<? extends JavaFileObject> found : collector.getDiagnostics()) {
            int index = texts.indexOf(found.getSource());
            if (isSyntaxError(found) && index >= 0 && index < files.size()) {
                Complaint first = new Complaint(found.getCode(), messageOf(found), (int) found.getLineNumber(), true);
                reports.putIfAbsent(files.get(index).path(), new JavacReport(List.of(first), false, new BitSet()));
            }
        }
        Iterable<? extends Element> classes = task.analyze();
        KnownTypes known = new KnownTypes(vagueTypes());
        ElementFilter.typesIn(classes).forEach(known::noteMembersOf);
        List<String> cycles = collector.getDiagnostics().stream()
                .filter(found -> found.getCode().equals(CYCLE))
                .map(found -> found.getMessage(Locale.ROOT))
                .toList();
        for (int index = 0; index < files.size(); index++) {
            URI uri = texts.get(index).toUri();
            if (!reports.containsKey(files.get(index).path())) {
                UnknownCode unknown = new UnknownCode(Trees.instance(task), units.get(index), known);
                List<Complaint> complaints = collector.getDiagnostics().stream()
                        .filter(found -> found.getSource() != null
                                && found.getSource().toUri().equals(uri)
                                && counts(found))
                        .map(found -> complaintOf(found, unknown))
                        .collect(Collectors.toCollection(ArrayList::new));
                complaints.addAll(cyclesThrough(files.get(index), cycles));
                reports.put(
                        files.get(index).path(),
                        new JavacReport(complaints, true, cycles.isEmpty() ? unknown.linesInView() : new BitSet()));
            }
        }
        return reports;
    }

    static boolean failsToParse(String text) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        DiagnosticCollector<JavaFileObject> collector = new DiagnosticCollector<>();
        try (JavacFiles manager = new JavacFiles(compiler)) {
            manager.prepare(List.of(), List.of());
            List<Text> texts = List.of(new Text(0, text));
            ((JavacTask) compiler.getTask(Writer.nullWriter(), manager, collector, List.of("-proc:none"), null, texts))
                    .parse();
        }
        return collector.getDiagnostics().stream().anyMatch(JavacRun::isSyntaxError);
    }

    private static boolean isSyntaxError(Diagnostic<?> found) {
        return found.getKind() == Diagnostic.Kind.ERROR && !found.getCode().contains("not.supported.in.source");
    }

    /** javac names one class of a cycle: the first that it read, or one that this class inherits from. */
    private static List<Complaint> cyclesThrough(SourceFile file, List<String> messages) {
        List<Declaration> types = file.outline().declarations().stream()
                .filter(Declaration::isType)
                .toList();
        return messages.stream()
                .flatMap(message -> types.stream()
                        .filter(type -> message.endsWith(" " + file.qualify(type.type())))
                        .findFirst()
                        .or(() -> types.stream().findFirst().filter(first -> inheritsFromNamed(file, message)))
                        .map(type -> new Complaint(CYCLE, message, type.line(), true))
                        .stream())
                .toList();
    }

    private static boolean inheritsFromNamed(SourceFile file, String message) {
        return file.scan().signatureNames().contains(message.replaceFirst(".*[ .]", "")) && file.hasSupertypes();
    }

    /** Those of which the text tells only a part. */
    private Set<String> vagueTypes() {
        return Stream.concat(files.stream(), dependencies.stream())
                .filter(file ->
                        file.isStub() || !file.isReadable() || file.outline().mayLackMembers())
                .flatMap(file -> file.topLevelTypes().stream().map(file::qualify))
                .collect(Collectors.toSet());
    }

    private boolean counts(Diagnostic<?> found) {
        return found.getPosition() != Diagnostic.NOPOS
                && !found.getCode().equals(CYCLE)
                && (found.getKind() == Diagnostic.Kind.ERROR
                        || (found.getKind() != Diagnostic.Kind.NOTE
                                && !options.warnings().isEmpty()));
    }

    private static String messageOf(Diagnostic<?> found) {
        return found.getMessage(Locale.ROOT)
                .lines()
                .limit(2)
                .map(String::strip)
                .collect(Collectors.joining("; "))
                .replaceAll(" +", " ");
    }

    private static Complaint complaintOf(Diagnostic<?> found, UnknownCode unknown) {
        Complaint open = new Complaint(found.getCode(), messageOf(found), (int) found.getLineNumber(), false);
        boolean isCertain = found.getCode().contains("has.been.deprecated")
                ? unknown.hasKnownTarget(found.getPosition())
                : !open.isNotFound() && unknown.isInView(found.getPosition());
        return new Complaint(open.code(), open.message(), open.line(), isCertain);
    }
}
