package dev.mergescope.internal.java;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/**
 * Classes that reach each other's members through chains, lambdas and inheritance. An edit replaces one line, and the
 * lines are far enough apart for git to merge edits of different ones.
 */
record RandomProject(Map<String, List<String>> lines) {
    private static final List<String> CLASSES = List.of("A", "B", "C", "D");
    private static final int MEMBERS = 5;
    private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
    private static final JavaFileManager FILES = JAVAC.getStandardFileManager(null, null, UTF_8);

    static RandomProject start() {
        Map<String, List<String>> lines = new TreeMap<>();
        for (String name : CLASSES) {
            String next = CLASSES.get((CLASSES.indexOf(name) + 1) % CLASSES.size());
            lines.put(
                    name,
                    List.of(
                            "public class " + name + " {",
                            "public " + next + " next() { return null; }",
                            "public int m() { return 0; }",
                            "",
                            "",
                            ""));
        }
        lines.put("I", List.of("public interface I {", "void run(C c);", "", "", "", ""));
        lines.put("U", List.of("public class U {", "void give(I i) {}", "", "", "", ""));
        return new RandomProject(lines);
    }

    /** With one more edit that javac accepts. */
    RandomProject edited(Random random) {
        while (true) {
            String name = pick(random, List.copyOf(lines.keySet()));
            int line = random.nextInt(MEMBERS + 1);
            List<String> file = new ArrayList<>(lines.get(name));
            file.set(line, line == 0 ? head(name, random) : member(name, line, random));
            Map<String, List<String>> changed = new TreeMap<>(lines);
            changed.put(name, file);
            RandomProject project = new RandomProject(changed);
            if (!changed.equals(lines) && compiles(project.files())) {
                return project;
            }
        }
    }

    private static String head(String name, Random random) {
        return name.equals("I")
                ? "public interface I {"
                : "public " + pick(random, List.of("", "", "final ", "abstract ")) + "class " + name
                        + pick(random, List.of(" {", " extends " + pick(random, CLASSES) + " {"));
    }

    private static String member(String owner, int line, Random random) {
        String type = pick(random, CLASSES);
        String method = pick(random, List.of("m", "n"));
        if (owner.equals("I")) {
            return pick(
                    random,
                    List.of(
                            "",
                            "void run(" + type + " c);",
                            "int " + method + "();",
                            "default int " + method + "() { return 0; }"));
        }
        String use = "void use" + owner + line + "(" + type + " x) { ";
        return pick(
                random,
                List.of(
                        "",
                        "",
                        "public " + pick(random, List.of("", "final ", "static ")) + "int " + method
                                + "() { return 0; }",
                        "public " + pick(random, List.of("void ", "int ")) + method
                                + "() throws Exception { throw new Exception(); }",
                        "public " + type + " next() { return null; }",
                        use + "int i = x." + method + "(); }",
                        use + "int i = x.next().next()." + method + "(); }",
                        use + "new U().give(c -> c.next()." + method + "()); }",
                        use + "x = new " + pick(random, CLASSES) + "(); }"));
    }

    static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    Map<String, String> files() {
        Map<String, String> files = new TreeMap<>();
        lines.forEach((name, own) -> files.put(
                "src/p/" + name + ".java",
                IntStream.range(0, own.size())
                        .mapToObj(line -> own.get(line) + "\n// after " + line + "\n")
                        .collect(Collectors.joining("", "package p;\n", "}\n"))));
        return files;
    }

    static boolean compiles(Map<String, String> files) {
        return failing(files).isEmpty();
    }

    /** The paths in which javac finds an error. */
    static List<String> failing(Map<String, String> files) {
        List<JavaFileObject> sources = new ArrayList<>();
        files.forEach((path, text) ->
                sources.add(new SimpleJavaFileObject(URI.create("text:/" + path), JavaFileObject.Kind.SOURCE) {
                    @Override
                    public CharSequence getCharContent(boolean ignoreErrors) {
                        return text;
                    }
                }));
        DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
        try {
            ((JavacTask) JAVAC.getTask(null, FILES, found, List.of("-proc:none"), null, sources)).analyze();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return found.getDiagnostics().stream()
                .filter(problem -> problem.getKind() == Diagnostic.Kind.ERROR)
                .map(problem -> problem.getSource().toUri().getPath().substring(1))
                .toList();
    }
}
