package dev.mergescope.internal.kotlin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class KotlinFrontEndTest {
    @Test
    void unrelatedFilesDoNotDecideWhichOfTwoDeclarationsCounts() {
        assertThat(errorsAfter(9))
                .isEqualTo(errorsAfter(0))
                .noneMatch(error -> error.path().equals("use/Start.kt"));
    }

    private static List<KotlinError> errorsAfter(int unrelated) {
        Map<String, String> files = new TreeMap<>(Map.of(
                "common/Pump.kt", "expect class Pump { fun start(wait: Boolean = false) }",
                "jvm/Pump.kt", "actual class Pump { actual fun start(wait: Boolean) {} }",
                "use/Start.kt", "fun begin(pump: Pump) { pump.start() }"));
        for (int n = 0; n < unrelated; n++) {
            files.put("a/Other" + n + ".kt", "class Other" + n);
        }
        return KotlinFrontEnd.errorsIn(files, List.of());
    }
}
