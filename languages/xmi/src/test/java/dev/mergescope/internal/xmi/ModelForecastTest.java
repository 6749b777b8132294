package dev.mergescope.internal.xmi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.Location;
import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.Forecast;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelForecastTest {
    private static final String CART = "<eClassifiers xsi:type='ecore:EClass' name='Cart'/>";
    private static final String TILL = "<eClassifiers xsi:type='ecore:EClass' name='Till'/>";

    private static String metamodel(String name, String classes) {
        return """
                <ecore:EPackage xmlns:xmi="http://www.omg.org/XMI" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
                    xmlns:ecore="http://www.eclipse.org/emf/2002/Ecore" name="%1$s" nsURI="urn:%1$s" nsPrefix="%1$s">
                %2$s
                </ecore:EPackage>
                """.formatted(name, classes);
    }

    private static String extending(String name, String supertype) {
        return metamodel(
                name,
                "<eClassifiers xsi:type='ecore:EClass' name='Special' eSuperTypes='shop.ecore#//" + supertype + "'/>");
    }

    @Test
    void aLinkToWhatTheTrunkOrAnEarlierBranchDeletesKeepsABranchOutOfTheOrder(@TempDir Path folder) {
        TestRepository repository = TestRepository.bare(folder);
        repository
                .commit("main")
                .write("shop.ecore", metamodel("shop", CART + "\n" + TILL))
                .create();
        repository
                .branch("behind", "main")
                .commit("behind")
                .write("tills.ecore", extending("tills", "Till"))
                .create();
        repository.commit("main").write("shop.ecore", metamodel("shop", CART)).create();
        repository
                .branch("carts", "main")
                .commit("carts")
                .write("carts.ecore", extending("carts", "Cart"))
                .create();
        repository
                .branch("tidy", "main")
                .commit("tidy")
                .write("shop.ecore", metamodel("shop", ""))
                .create();
        repository
                .branch("other", "main")
                .commit("other")
                .write("other.ecore", metamodel("other", ""))
                .create();
        repository
                .branch("markers", "main")
                .commit("markers")
                .write("shop.ecore", metamodel("shop", "<<<<<<< HEAD"))
                .create();

        Forecast forecast = new Mergescope().storeIn(TestDatabase.emptied()).forecast(folder);

        assertThat(forecast.branches())
                .map(Branch::status)
                .containsExactly(Status.BREAKS, Status.READY, Status.WAITS, Status.READY, Status.UNJUDGED);
        assertThat(forecast.findings())
                .map(forecast::branchesOf)
                .containsExactly(List.of("behind"), List.of("carts", "tidy"));
        assertThat(forecast.findings().get(1).message())
                .contains(
                        "carts links",
                        "which tidy deletes (commit " + repository.id("tidy").substring(0, 7));
        assertThat(forecast.findings().get(1).locations().get(0))
                .isEqualTo(new Location(repository.id("carts"), "carts.ecore", 3));
    }
}
