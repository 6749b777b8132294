package dev.mergescope.internal.java;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.internal.java.ecj.Outliner;
import dev.mergescope.internal.java.source.SourceLevel;
import dev.mergescope.internal.stubs.lombok.Expansion;
import dev.mergescope.internal.stubs.lombok.LombokConfig;
import java.io.IOException;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The classes that javac makes of expanded text have the members that the real Lombok gives the original. */
class LombokTest {
    private static final Map<String, String> SAMPLES =
            JavaScenario.read("lombok-samples").get(0).files("", "");

    @Test
    void theExpansionHasLomboksMembers(@TempDir Path real, @TempDir Path ours) throws Exception {
        Map<String, String> expanded = new HashMap<>();
        SAMPLES.forEach((path, text) -> {
            if (path.endsWith(".java")) {
                Expansion expansion = expand(path, text);
                assertThat(expansion.complete()).as(path).isTrue();
                assertThat(expansion.text()).as(path).hasLineCount((int)
                        text.lines().count());
                expanded.put(path, expansion.text());
            }
        });

        assertThat(RealCompiler.errorsOf(SAMPLES, true, List.of(), real)).isEmpty();
        assertThat(RealCompiler.errorsOf(expanded, false, List.of(), ours)).isEmpty();
        List<String> expected = membersIn(real.resolve("classes"));
        assertThat(expected).hasSizeGreaterThan(200);
        List<String> actual = membersIn(ours.resolve("classes"));
        assertThat(actual.stream().filter(member -> !expected.contains(member)))
                .as("not Lombok's")
                .isEmpty();
        assertThat(expected.stream().filter(member -> !actual.contains(member)))
                .as("missing")
                .isEmpty();
    }

    @Test
    void whatDependsOnOtherFilesIsLeftOpen() {
        assertThat(expand("Bag.java", "class Bag { @lombok.experimental.Delegate java.util.List<String> items; }")
                        .complete())
                .isFalse();
    }

    private static Expansion expand(String path, String text) {
        List<String> configs = Stream.iterate(Path.of(path).getParent(), folder -> folder != null, Path::getParent)
                .flatMap(folder ->
                        Stream.ofNullable(SAMPLES.get(folder.toString().replace('\\', '/') + "/lombok.config")))
                .toList();
        return Expansion.of(text, Outliner.syntaxTree(path, text, SourceLevel.NEWEST), LombokConfig.of(configs));
    }

    /** What other classes can see. */
    private static List<String> membersIn(Path classes) throws IOException, ClassNotFoundException {
        List<String> members = new ArrayList<>();
        try (URLClassLoader loader =
                        new URLClassLoader(new URL[] {classes.toUri().toURL()}, null);
                Stream<Path> files = Files.walk(classes)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String name = classes.relativize(file)
                        .toString()
                        .replace(".class", "")
                        .replaceAll("[/\\\\]", ".");
                Class<?> type = Class.forName(name, false, loader);
                if (!Modifier.isPrivate(type.getModifiers())) {
                    members.add(
                            Modifier.toString(type.getModifiers()) + " " + name + " extends " + type.getSuperclass());
                    Stream.<Member[]>of(
                                    type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
                            .flatMap(Stream::of)
                            .filter(member -> !member.isSynthetic()
                                    && !Modifier.isPrivate(member.getModifiers())
                                    && !member.getName().startsWith("$"))
                            .forEach(member -> members.add(member.toString()));
                }
            }
        }
        return members;
    }
}
