package dev.mergescope.internal.xmi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extractor;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A version is stored as a change to its parent, so an import must read that parent as the store has it. */
class EditionTest {
    private static final String PROCESS =
            "<definitions xmlns='http://www.omg.org/spec/BPMN/20100524/MODEL' id='all'><task id='%s'/></definitions>";

    @Test
    void aStoreOfTheFirstReleaseGoesOnWithoutWhatThatDidNotRead(@TempDir Path folder) {
        TestRepository repository = TestRepository.bare(folder);
        repository
                .commit("main")
                .write("a.bpmn", PROCESS.formatted("old"))
                .write("a.uml", SampleFiles.uml("one", ""))
                .create();
        Extraction.Step first = new Extraction.Step(repository.id("main"), null);
        repository
                .commit("main")
                .write("a.bpmn", PROCESS.formatted("new"))
                .write("a.uml", SampleFiles.uml("two", ""))
                .create();
        Extraction.Step second = new Extraction.Step(repository.id("main"), first.commit());

        try (GitRepository git = GitRepository.open(folder, PathFilter.ALL)) {
            Map<String, String> ofToday;
            try (Extractor extractor = extractor(git, first, Map.of())) {
                extractor.change(first);
                ofToday = extractor.notes();
            }
            try (Extractor current = extractor(git, second, ofToday);
                    Extractor released = extractor(git, second, Map.of("read", ""))) {
                assertThat(current.change(second).remove()).contains("xmi:one(uml:Model)", "xmi:old(bpmn:Task)");
                assertThat(released.change(second).remove()).containsExactly("xmi:one(uml:Model)");
            }
        }
    }

    private static Extractor extractor(GitRepository git, Extraction.Step step, Map<String, String> notes) {
        return new XmiKind(List.of()).extractor(new Extraction(git, List.of(step), notes, warning -> {}));
    }
}
