package dev.mergescope.internal.commits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mergescope.internal.git.PathFilter;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
    private static final Clock CLOCK = Clock.fixed(Instant.parse("2026-03-31T12:00:00Z"), ZoneOffset.ofHours(1));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *.java            | a/b/C.java      | true
            src/*.java        | src/a/C.java    | false
            src/**/*.java     | src/C.java      | true
            **/test/**        | a/test/b/C.java | true
            test              | a/test/C.java   | true
            test              | a/tests/C.java  | false
            /test/            | a/test/C.java   | false
            ./core/           | core/C.java     | true
            *.{uml,notation}  | m.notation      | true
            [!a-c]?.txt       | d1.txt          | true
            a+(b).txt         | a+(b).txt       | true
            """)
    void globsMatchPathsAsInGitignore(String glob, String path, boolean matches) {
        assertThat(new PathFilter(List.of(glob), List.of()).accepts(path)).isEqualTo(matches);
        assertThat(new PathFilter(List.of(), List.of(glob)).accepts(path)).isEqualTo(!matches);
    }

    @ParameterizedTest
    @CsvSource({
        "2026-01-31, 2026-01-30T23:00:00Z",
        "2026-01-31 10:00, 2026-01-31T09:00:00Z",
        "2026-01-31T10:00:00Z, 2026-01-31T10:00:00Z",
        "30d, 2026-03-01T12:00:00Z",
        "2.weeks.ago, 2026-03-17T12:00:00Z",
        "1 month, 2026-02-28T12:00:00Z"
    })
    void sinceTakesDatesAndAges(String text, Instant start) {
        assertThat(Since.parse(text, CLOCK).start()).isEqualTo(start);
    }

    @Test
    void badValuesAreRefusedWithAnExample() {
        assertThatThrownBy(() -> Since.parse("01/02/2026", CLOCK)).hasMessageContaining("such as 2026-01-31");
        assertThatThrownBy(() -> new PathFilter(List.of("*.{a,b"), List.of())).hasMessageContaining("no valid glob");
    }
}
