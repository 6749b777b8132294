package dev.mergescope.internal.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayeringTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/testdata/"))
            .importPackages("dev.mergescope");

    @ParameterizedTest
    @CsvSource({
        "org.eclipse.jgit.., ..internal.git..",
        "org.eclipse.jdt.., ..internal.java..",
        "org.eclipse.emf.., ..internal.xmi..",
        "picocli.., ..internal.cli..",
        "org.neo4j.cypherdsl.parser.., ..internal.parser..",
        "org.neo4j.dbms.., ..internal.embedded.. ..internal.serve.. ..internal.plugin..",
        "org.neo4j.driver.., dev.mergescope ..internal.database.. ..internal.embedded.. ..internal.serve.. ..internal.cli.. ..internal.pipeline.. dev.mergescope.repository",
        "..internal.database.., dev.mergescope ..database.. ..store.. ..comb.. ..analysis.. ..verify.. ..embedded.. ..serve.. ..plugin.. ..cli.. ..pipeline.."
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
}
