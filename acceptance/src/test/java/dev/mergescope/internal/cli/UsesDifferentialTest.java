package dev.mergescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds {@code uses} to javac, on random branches. Some change what a call means without touching the file that has it. */
class UsesDifferentialTest {
    private static final List<String> STATEMENTS = List.of(
            "",
            "new Base().total(1);",
            "new Cart().total(1L);",
            "new Cart().total(1);",
            "Shop.open().total(1);",
            "new Till().total(1);",
            "java.util.function.IntConsumer sum = new Cart()::total;",
            "Runnable later = () -> Shop.open().total('c');",
            "new Cart() { void run() { total(1); } }.run();",
            "int size = Shop.open().size;",
            "new Cart().size = 1;");

    /** Each file is one of its alternatives. */
    private static final Map<String, List<String>> FILES = new TreeMap<>(Map.of(
            "Base",
                    List.of(
                            "class Base { int size; void total(long n) {} }",
                            "class Base { int size; void total(long n) {} void total(int n) {} }"),
            "Cart",
                    List.of(
                            "class Cart extends Base {}",
                            "class Cart extends Base { void total(long n) {} }",
                            "class Cart extends Base { int size; void total(int n) {} }",
                            "class Cart extends Till {}"),
            "Till", List.of("class Till { int size; void total(long n) {} }", "class Till extends Base {}"),
            "Shop",
                    Stream.of("Base", "Cart", "Till")
                            .map("class Shop { static %s open() { return null; } }"::formatted)
                            .toList(),
            "Pay", callers("Pay"),
            "Bill", callers("Bill"),
            "Tip", callers("Tip")));

    private static List<String> callers(String name) {
        return STATEMENTS.stream()
                .map(code -> "class " + name + " { void go() { " + code + " } }")
                .toList();
    }

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("seeds", 2));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void eachBranchAddsAndDropsWhatJavacResolves(long seed, @TempDir Path folder) throws IOException {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        TestRepository repository = TestRepository.bare(folder);
        Map<String, String> start = changed(Map.of(), 0, random);
        String root = commit(repository, "main", start);
        Map<String, String> trunk = changed(start, 2, random);
        commit(repository, "main", trunk);
        Set<String> expected = new TreeSet<>();
        resolvedByJavac(trunk).forEach(use -> expected.add("main  " + use));
        for (int number = 0; number < 12; number++) {
            String name = "b" + number;
            Map<String, String> base = number % 3 == 0 ? start : trunk;
            Map<String, String> own = changed(base, 1 + random.nextInt(2), random);
            commit(repository.branch(name, number % 3 == 0 ? root : "main"), name, own);
            Set<String> before = resolvedByJavac(base);
            Set<String> after = resolvedByJavac(own);
            after.stream().filter(use -> !before.contains(use)).forEach(use -> expected.add(name + " added " + use));
            before.stream().filter(use -> !after.contains(use)).forEach(use -> expected.add(name + " removed " + use));
        }

        for (String member : List.of("Base#total", "Cart#total", "Till#total", "Base#size")) {
            Run run = Run.of(Map.of(), "", "uses", member.replace('#', '.'), folder.toString(), "--format=jsonl");
            List<JsonNode> lines = new ObjectMapper()
                    .readerFor(JsonNode.class)
                    .<JsonNode>readValues(run.out())
                    .readAll();

            assertThat(lines).as(run.err()).isNotEmpty();
            assertThat(lines)
                    .filteredOn(line -> line.path("relation").asText().matches("calls|reads|writes")
                            && !line.path("change").asText().equals("changed"))
                    .map(line -> Stream.of("branch", "change", "user", "target")
                            .map(field -> line.path(field).asText())
                            .collect(Collectors.joining(" ")))
                    .containsExactlyInAnyOrderElementsOf(expected.stream()
                            .filter(use -> use.contains(" " + member))
                            .toList());
        }
        assertThat(expected).anyMatch(use -> use.contains(" added ")).anyMatch(use -> use.contains(" removed "));
    }

    private static Map<String, String> changed(Map<String, String> before, int files, Random random) {
        Map<String, String> after = new TreeMap<>(before);
        List<String> names = List.copyOf(FILES.keySet());
        random.ints(files, 0, names.size()).mapToObj(names::get).forEach(after::remove);
        FILES.forEach((name, texts) -> after.computeIfAbsent(name, key -> texts.get(random.nextInt(texts.size()))));
        return after;
    }

    private static String commit(TestRepository repository, String branch, Map<String, String> files) {
        TestRepository.Commit commit = repository.commit(branch).write(branch + ".txt", branch);
        files.forEach((name, text) -> commit.write(name + ".java", text));
        return commit.create();
    }

    /** Each as the method that has it and the member that it means. */
    private static Set<String> resolvedByJavac(Map<String, String> files) throws IOException {
        List<JavaFileObject> sources = files.keySet().stream()
                .<JavaFileObject>map(name ->
                        new SimpleJavaFileObject(URI.create("text:///" + name + ".java"), JavaFileObject.Kind.SOURCE) {
                            @Override
                            public CharSequence getCharContent(boolean leniently) {
                                return files.get(name);
                            }
                        })
                .toList();
        DiagnosticCollector<JavaFileObject> errors = new DiagnosticCollector<>();
        JavacTask task = (JavacTask)
                ToolProvider.getSystemJavaCompiler().getTask(null, null, errors, List.of("-proc:none"), null, sources);
        Iterable<? extends CompilationUnitTree> units = task.parse();
        task.analyze();
        assertThat(errors.getDiagnostics()).isEmpty();
        Trees trees = Trees.instance(task);
        Set<String> uses = new HashSet<>();
        TreePathScanner<Void, String> scanner = new TreePathScanner<>() {
            @Override
            public Void visitMethod(MethodTree tree, String user) {
                return super.visitMethod(tree, user == null ? idOf(trees.getElement(getCurrentPath())) : user);
            }

            @Override
            public Void scan(com.sun.source.tree.Tree tree, String user) {
                if (tree instanceof IdentifierTree
                        || tree instanceof MemberSelectTree
                        || tree instanceof MemberReferenceTree) {
                    Element target = trees.getElement(new TreePath(getCurrentPath(), tree));
                    if (target.getSimpleName().toString().matches("total|size")) {
                        uses.add(user + " " + idOf(target));
                    }
                }
                return super.scan(tree, user);
            }
        };
        units.forEach(unit -> scanner.scan(new TreePath(unit), null));
        return uses;
    }

    private static String idOf(Element member) {
        return member.getEnclosingElement() + "#"
                + (member instanceof ExecutableElement ? member : member.getSimpleName());
    }
}
