package dev.mergescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the public classes to those of the release, which lie compiled in the zip. Never regenerate it. */
class ReleasedApiTest {
    private static final File RELEASED = new File("src/test/resources/released/api-0.1.0.zip");
    private static final Map<String, MavenModule> MODULES = MavenModule.in(Path.of(".."))
            .withSubmodules()
            .distinct()
            .collect(Collectors.toMap(MavenModule::artifact, module -> module, (one, same) -> one));

    @Test
    void programsWrittenAgainstTheReleaseStillCompileAndLink(@TempDir Path folder) throws IOException {
        File today = folder.resolve("today.jar").toFile();
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(today.toPath()))) {
            for (String name : releasedClasses()) {
                try (var in = ClassLoader.getSystemResourceAsStream(name)) {
                    if (in != null) {
                        jar.putNextEntry(new ZipEntry(name));
                        in.transferTo(jar);
                    }
                }
            }
        }
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);

        List<JApiClass> compared = new JarArchiveComparator(options)
                .compare(new JApiCmpArchive(RELEASED, "0.1.0"), new JApiCmpArchive(today, "0.1.0"));

        assertThat(compared).hasSizeGreaterThan(30);
        assertThat(compared.stream().flatMap(ReleasedApiTest::breaks))
                .as("only the method that the release marked as internal and free to change")
                .containsExactly("dev.mergescope.MultiVersionModel.internalOf");
    }

    private static Stream<String> breaks(JApiClass type) {
        List<String> members = Stream.of(
                        type.getMethods().stream()
                                .filter(ReleasedApiTest::isBreak)
                                .map(method -> method.getName()),
                        type.getConstructors().stream()
                                .filter(ReleasedApiTest::isBreak)
                                .map(constructor -> "new"),
                        type.getFields().stream()
                                .filter(ReleasedApiTest::isBreak)
                                .map(field -> field.getName()),
                        Stream.concat(Stream.of(type, type.getSuperclass()), type.getInterfaces().stream())
                                .filter(ReleasedApiTest::isBreak)
                                .map(part -> "class"))
                .flatMap(names -> names)
                .toList();
        return members.stream().map(name -> type.getFullyQualifiedName() + "." + name);
    }

    private static boolean isBreak(JApiCompatibility part) {
        return part.getCompatibilityChanges().stream()
                .anyMatch(change -> !change.isBinaryCompatible() || !change.isSourceCompatible());
    }

    @ParameterizedTest
    @CsvSource({
        "cypher, rules/",
        "engine, (rules/)?",
        "import-git, (rules/)?",
        "import-java, (rules/)?",
        "import-xmi, (rules/)?",
        "report, (rules/)?",
        "plugin, (rules/)?",
        "import-history, (rules/|history/)?",
        "cli, (rules/|history/)?"
    })
    void eachReleasedArtifactStillBringsItsPublicClasses(String name, String packages) throws IOException {
        assertThat(MODULES)
                .containsKeys(
                        "mergescope",
                        "mergescope-import",
                        "mergescope-test-data",
                        "mergescope-benchmarks",
                        "mergescope-" + name);
        MavenModule module = MODULES.get("mergescope-" + name);
        List<Path> outputs = withDependencies(module)
                .map(each -> each.folder().resolve("target/classes"))
                .toList();

        assertThat(module.group()).isEqualTo("dev.mergescope");
        assertThat(releasedClasses())
                .filteredOn(file -> file.matches("dev/mergescope/" + packages + "[A-Za-z]+\\.class"))
                .isNotEmpty()
                .allMatch(file -> outputs.stream().anyMatch(output -> Files.exists(output.resolve(file))));
    }

    private static Stream<MavenModule> withDependencies(MavenModule module) {
        return Stream.concat(
                Stream.of(module),
                module.passedOn().stream()
                        .filter(MODULES::containsKey)
                        .map(MODULES::get)
                        .flatMap(ReleasedApiTest::withDependencies));
    }

    private static List<String> releasedClasses() throws IOException {
        try (ZipFile zip = new ZipFile(RELEASED)) {
            return zip.stream().map(ZipEntry::getName).toList();
        }
    }
}
