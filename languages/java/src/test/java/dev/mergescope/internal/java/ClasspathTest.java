package dev.mergescope.internal.java;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mergescope.Finding;
import dev.mergescope.MergescopeException;
import dev.mergescope.internal.kind.KindSetup;
import dev.mergescope.rules.Level;
import dev.mergescope.testdata.git.TestRepository;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.AssertionFailedError;

/** The library is one of JUnit's jars. Its class has getExpected(), and no getWanted(). */
class ClasspathTest {
    @TempDir
    Path folder;

    @Test
    void aLibrarySettlesWhatWasOpen() throws URISyntaxException {
        TestRepository repository = TestRepository.bare(folder);
        for (String method : List.of("getExpected", "getWanted")) {
            String head = "class Miss extends org.opentest4j.AssertionFailedError {\n";
            String body = "  public org.opentest4j.ValueWrapper " + method + "() { return null; }\n";
            repository.commit(method).write("Miss.java", head + body + "}\n").create();
            repository.branch(method + "-user", method);
            repository.commit(method).write("Miss.java", head + "}\n").create();
            repository
                    .commit(method + "-user")
                    .write("Show.java", "class Show { Object value = new Miss()." + method + "(); }")
                    .create();
        }
        Path jar = Path.of(AssertionFailedError.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());

        Checked without = new Checked(repository, List.of());
        assertThat(without.review().findings())
                .extracting(Finding::level)
                .containsExactly(Level.WARNING, Level.WARNING);

        Checked with = new Checked(repository, List.of(), jar);
        List<Finding> findings = with.review().findings();
        assertThat(with.about("getExpected", findings))
                .extracting(Finding::level)
                .containsExactly(Level.NOTE);
        assertThat(with.about("getWanted", findings)).extracting(Finding::level).containsExactly(Level.ERROR);
    }

    @Test
    void refusesAnEntryThatDoesNotExist() {
        assertThatThrownBy(() -> new JavaKind(KindSetup.of(
                        Map.of("classpath", List.of(folder.resolve("gone.jar").toString())))))
                .isInstanceOf(MergescopeException.class)
                .hasMessageContaining("gone.jar of --classpath does not exist");
    }
}
