package dev.mergescope.internal.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.mergescope.internal.kind.FileKind;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayeringTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/testdata/"))
            .importPackages("dev.mergescope");

    private static final Map<String, String> ARTIFACTS = new HashMap<>();

    @ParameterizedTest
    @CsvSource({
        "org.eclipse.jgit.., ..internal.git..",
        "org.eclipse.jdt.., ..internal.java.. ..stubs.lombok.. ..keys.wiring..",
        "org.jetbrains.kotlin.., ..internal.kotlin..",
        "org.apache.maven.., ..builds.maven.. ..builds.library..",
        "org.eclipse.aether.., ..builds.maven.. ..builds.library..",
        "org.tomlj.., ..builds.gradle.. ..keys.syntax.. ..internal.cli..",
        "org.eclipse.emf.., ..internal.xmi..",
        "org.snakeyaml.., ..keys.syntax..",
        "org.treesitter.., ..keys.syntax..",
        "com.squareup.wire.., ..keys.proto..",
        "graphql.language.., ..keys.contract..",
        "org.semver4j.., ..keys.contract..",
        "java.net.http.., ..internal.forge..",
        "io.modelcontextprotocol.., ..internal.assistant..",
        "picocli.., ..internal.cli..",
        "org.neo4j.cypherdsl.parser.., ..internal.parser..",
        "org.antlr.., ..internal.query..",
        "org.neo4j.dbms.., ..internal.embedded.. ..internal.serve.. ..internal.plugin..",
        "org.neo4j.driver.., dev.mergescope ..internal.facade..  ..internal.database.. ..internal.embedded.. ..internal.serve.. ..internal.cli.. ..internal.pipeline.. dev.mergescope.repository",
        "..internal.database.., ..facade.. ..database.. ..store.. ..comb.. ..analysis.. ..verify.. ..asking.. ..embedded.. ..serve.. ..plugin.. ..cli.. ..pipeline.."
    })
    void eachLibraryStaysWithinItsPackages(String library, String packages) {
        assertThat(PRODUCT.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .anyMatch(use -> use.getTargetClass().getPackageName().contains(library.replace("..", ""))))
                .as("something uses %s", library)
                .isTrue();
        noClasses()
                .that()
                .resideOutsideOfPackages(packages.split(" "))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(PRODUCT);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    /** A nested class goes by its outer one's name too, as in {@code Condition.Not}. */
    @Test
    void noTwoClassesShareASimpleName() {
        assertThat(PRODUCT.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .isNotEmpty()
                .doesNotHaveDuplicates();
    }

    @Test
    void modulesDependOnlyOnLowerOnes() {
        Set<String> kinds = PRODUCT.get(FileKind.class).getAllSubclasses().stream()
                .map(LayeringTest::moduleOf)
                .collect(Collectors.toSet());
        Map<String, Set<String>> uses = new TreeMap<>();
        PRODUCT.forEach(type -> type.getDirectDependenciesFromSelf().stream()
                .map(use -> use.getTargetClass().getBaseComponentType())
                .filter(target ->
                        PRODUCT.contain(target.getName()) && !moduleOf(target).equals(moduleOf(type)))
                .forEach(target -> uses.computeIfAbsent(moduleOf(type), module -> new TreeSet<>())
                        .add(moduleOf(target))));

        assertThat(kinds).hasSizeGreaterThan(1);
        assertThat(uses).containsKeys(kinds.toArray(String[]::new)).containsKeys("git", "check", "cli");
        uses.forEach((module, used) ->
                assertThat(used).as("the modules that %s uses", module).isSubsetOf(usableBy(module)));
    }

    /** Only the modules of Java may use each other. No other module may use a kind. */
    private static List<String> usableBy(String module) {
        String belowKinds = "cypher engine git file-kind";
        String belowCheck = belowKinds + " import-git import-history";
        return List.of((switch (module) {
                    case "engine" -> "cypher";
                    case "git", "import-history", "plugin" -> "cypher engine";
                    case "file-kind" -> "cypher engine git";
                    case "import-git", "import-builds", "import-stubs", "import-xmi", "import-keys" -> belowKinds;
                    case "import-kotlin" -> belowKinds + " import-stubs";
                    case "import-java" -> belowKinds + " import-builds import-stubs import-kotlin";
                    case "check" -> belowCheck;
                    case "report", "embedded" -> belowCheck + " check";
                    case "forge" -> belowCheck + " check report";
                    case "cli" -> belowCheck + " check report forge embedded plugin";
                    default -> "";
                })
                .split(" "));
    }

    /** The artifact's name without "mergescope-". A class comes from a module's target folder, or from its jar there. */
    private static String moduleOf(JavaClass type) {
        String source = type.getSource().orElseThrow().getUri().toString();
        return ARTIFACTS.computeIfAbsent(
                source.substring(source.indexOf("file:"), source.lastIndexOf("/target/")),
                folder -> MavenModule.in(Path.of(URI.create(folder))).artifact().replace("mergescope-", ""));
    }
}
