package dev.mergescope.internal.xmi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.Finding;
import dev.mergescope.result.CheckResult;
import dev.mergescope.rules.Level;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.assertj.core.api.SoftAssertions;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.Diagnostician;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.xmi.XMLResource;
import org.eclipse.emf.ecore.xmi.impl.EcoreResourceFactoryImpl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.InputSource;

/** Two valid edits of a metamodel, merged by git: we report an error just if EMF rejects the result. */
class EcoreValidationTest {
    private static final int SEEDS = Integer.getInteger("seeds", 80);
    private static final String FILE = "model.ecore";

    @Test
    void ourVerdictOnEachCleanMergeIsThatOfEmf(@TempDir Path folder) throws IOException {
        Forks forks = new Forks(folder);
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            EPackage base = EcoreEdits.base(random, "m" + seed);
            forks.add(
                    "s" + seed,
                    Map.of(FILE, save(base)),
                    Map.of(FILE, edited(base, random)),
                    Map.of(FILE, edited(base, random)));
        }

        CheckResult verdict = forks.check();

        SoftAssertions softly = new SoftAssertions();
        int valid = 0;
        int invalid = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Optional<String> merged = forks.merged("s" + seed).map(files -> files.get(FILE));
            if (merged.isPresent()) {
                List<String> theirs = errors(merged.get());
                List<String> ours = forks.findings(verdict, "s" + seed).stream()
                        .filter(finding -> finding.level() == Level.ERROR)
                        .map(Finding::message)
                        .toList();
                softly.assertThat(ours.isEmpty())
                        .as("seed %d: EMF %s, we %s", seed, theirs, ours)
                        .isEqualTo(theirs.isEmpty());
                valid += theirs.isEmpty() ? 1 : 0;
                invalid += theirs.isEmpty() ? 0 : 1;
            }
        }
        softly.assertAll();
        assertThat(List.of(valid, invalid)).as("valid and invalid merges").allMatch(count -> count >= SEEDS / 10);
    }

    private static String edited(EPackage base, Random random) throws IOException {
        while (true) {
            EcoreEdits edits = new EcoreEdits(random, EcoreUtil.copy(base));
            edits.apply();
            edits.apply();
            if (errors(edits.model()).isEmpty()) {
                return save(edits.model());
            }
        }
    }

    private static String save(EPackage model) throws IOException {
        XMLResource resource = resource();
        resource.getContents().add(EcoreUtil.copy(model));
        StringWriter text = new StringWriter();
        resource.save(text, Map.of(XMLResource.OPTION_LINE_WIDTH, 1000));
        return text.toString();
    }

    private static List<String> errors(String text) {
        XMLResource resource = resource();
        try {
            resource.load(new InputSource(new StringReader(text)), Map.of());
        } catch (IOException e) {
            return List.of(e.getMessage());
        }
        return errors((EPackage) resource.getContents().get(0));
    }

    private static List<String> errors(EPackage model) {
        return Diagnostician.INSTANCE.validate(model).getChildren().stream()
                .filter(diagnostic -> diagnostic.getSeverity() >= Diagnostic.ERROR)
                .map(Diagnostic::getMessage)
                .toList();
    }

    private static XMLResource resource() {
        var resource = new EcoreResourceFactoryImpl().createResource(URI.createURI("memory:/" + FILE));
        new ResourceSetImpl().getResources().add(resource);
        return (XMLResource) resource;
    }
}
