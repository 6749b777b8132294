package dev.mergescope.internal.keys;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import dev.mergescope.internal.keys.proto.ProtoJavaGenerator;
import dev.mergescope.testdata.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the declarations against the Java that protoc generates. */
class ProtoJavaGeneratorTest {
    private static final Map<String, String> FILES = Map.of(
            "zq_order.proto", """
            syntax = "proto3";
            package shop;
            option java_package = "shop.wire";
            option java_multiple_files = true;
            message Order {
              string zq_id = 1;
              optional int64 zq_sha256sum = 2;
              repeated string zq_tags = 3;
              repeated Line zqLines = 4;
              map<string, Line> zq_by_name = 5;
              map<int32, State> zq_states = 6;
              State zq_state = 7;
              repeated State zq_history = 8;
              oneof zq_paid_by { bytes zq_card = 9; Line zq_voucher = 10; }
              message Line { repeated double zq_prices = 1; bool class = 2; }
            }
            enum State { option allow_alias = true; ZQ_NEW = 0; ZQ_OPEN = 0; ZQ_DONE = 1; }
            """,
            "new_year.proto", """
                    edition = "2024";
                    package shop.next;
                    message Wish { string zq_text = 1; Kept zq_kept = 2; Mood zq_mood = 3; }
                    message Kept { Wish zq_wish = 1; }
                    enum Mood { ZQ_CALM = 0; }
                    """,
            "old-stock.proto", """
            syntax = "proto2";
            package shop.old;
            message OldStock {
              required int32 zq_count = 1;
              optional Kind zq_kind = 2;
              repeated group ZqBigShelf = 3 { optional string zq_label = 4; }
              enum Kind { ZQ_A = 1; }
            }
            """);

    @Test
    @Tag("tools")
    void allThatIsDeclaredExistsAndEveryFieldHasAllItsAccessors(@TempDir Path folder) throws Exception {
        Path real = Files.createDirectory(folder.resolve("real"));
        assertThat(RealTools.protoc(TextFiles.write(FILES, folder.resolve("proto")), "--java_out=" + real))
                .isEmpty();
        Map<String, String> declared = new HashMap<>();
        FILES.forEach((name, text) -> declared.put(
                name + ".java", new ProtoJavaGenerator().generate(name, text).text()));

        Set<String> ours = publicMembers(TextFiles.write(declared, folder.resolve("declared")));
        Set<String> theirs = publicMembers(real);

        assertThat(theirs).containsAll(ours);
        assertThat(ours)
                .hasSizeGreaterThan(300)
                .containsAll(theirs.stream()
                        .filter(member -> member.matches("(?i).*#[^(]*(zq|class_).*"))
                        .toList());
    }

    @Test
    void aGetterIsOnTheLineOfItsField() {
        List<String> lines = new ProtoJavaGenerator()
                .generate("zq_order.proto", FILES.get("zq_order.proto"))
                .text()
                .lines()
                .toList();

        assertThat(lines.get(6)).contains("long getZqSha256Sum()");
    }

    @Test
    void aMessageOfEdition2024CanAskToBeNested() {
        String text = FILES.get("new_year.proto")
                .replace("message Kept {", "message Kept { option features.(pb.java).nest_in_file_class = YES;");

        assertThat(new ProtoJavaGenerator().generate("new_year.proto", text).text())
                .contains(
                        "public static final class Kept ",
                        "shop.next.NewYearProto.Kept getZqKept()",
                        "public final class Wish ");
    }

    @Test
    void aSyntaxErrorCostsOnlyItsLine() {
        var declared = new ProtoJavaGenerator()
                .generate(
                        "a.proto",
                        "syntax = \"proto3\";\nmessage A { int32 lost = ; }\nmessage B {\n  int32 kept = 1;\n");

        assertThat(declared.text()).contains("class A ", "int getKept()").doesNotContain("getLost");
        assertThat(declared.failure()).get().asString().startsWith("does not parse at line 2");
    }

    private static Set<String> publicMembers(Path root) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        DiagnosticCollector<JavaFileObject> problems = new DiagnosticCollector<>();
        Set<String> members = new TreeSet<>();
        try (Stream<Path> files = Files.walk(root)) {
            var sources = compiler.getStandardFileManager(null, null, null)
                    .getJavaFileObjectsFromPaths(
                            files.filter(Files::isRegularFile).toList());
            for (CompilationUnitTree unit :
                    ((JavacTask) compiler.getTask(null, null, problems, null, null, sources)).parse()) {
                unit.getTypeDecls()
                        .forEach(type -> collect(unit.getPackageName().toString(), type, true, members));
            }
        }
        assertThat(problems.getDiagnostics()).isEmpty();
        return members;
    }

    private static void collect(String owner, Tree member, boolean inInterface, Set<String> members) {
        if (member instanceof ClassTree type) {
            type.getMembers()
                    .forEach(inner -> collect(
                            owner + "." + type.getSimpleName(), inner, type.getKind() == Tree.Kind.INTERFACE, members));
        } else if (member instanceof MethodTree method
                && (inInterface || method.getModifiers().getFlags().contains(Modifier.PUBLIC))) {
            // Builders inherit these.
            if (!method.getName().toString().matches("clone|clear")) {
                members.add(owner + "#" + method.getName()
                        + method.getParameters().stream()
                                .map(parameter -> parameter.getType().toString())
                                .collect(Collectors.joining(",", "(", ")"))
                                .replace(" ", ""));
            }
        } else if (member instanceof VariableTree field
                && field.getModifiers().getFlags().contains(Modifier.PUBLIC)) {
            members.add(owner + "#" + field.getName());
        }
    }
}
