package dev.mergescope.internal.report;

import static dev.mergescope.internal.report.ReportBuilder.branches;
import static dev.mergescope.internal.report.ReportBuilder.merge;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.internal.kind.Findings;
import dev.mergescope.rules.Level;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Here the elements whose ids start with one letter have one cause, unless that is a capital. */
class CausesTest {
    private static String written(ReportBuilder builder, Format format) {
        builder.causes =
                finding -> Optional.of(Findings.elementsOf(finding).get(0).substring(0, 1))
                        .filter(letter -> letter.matches("[a-z]"));
        return builder.as(format);
    }

    @Test
    void oneCauseIsToldOnceWithWhatItDragsAlong() {
        ReportBuilder report = branches("one", "two");
        Stream.of("a1", "a2", "a3", "b1").forEach(node -> report.conflict(Level.ERROR, node, merge("one", "two")));
        Stream.of("c1", "c2").forEach(node -> report.violation("r", Level.WARNING, node, "one"));

        assertThat(written(report, Format.TEXT)).isEqualTo("""
                error  one × two: a1 is used and deleted (and 2 more with that cause)
                error  one × two: b1 is used and deleted

                warning  one: c1 is wrong (and 1 more in that file) [r]

                4 errors and 2 warnings in 1 of 2 versions and 1 of 1 pair.
                """);
        assertThat(written(report, Format.JSONL).lines()).hasSize(6);
    }

    @Test
    void whatTheTrunkHadAlreadyIsOneLineAndSoIsWhatABranchAdds() {
        ReportBuilder report = branches("main", "same", "worse");
        Stream.of("a1", "b1", "b2", "c1", "d1", "e1")
                .forEach(node -> report.violation("r", Level.ERROR, node, "main", "same", "worse"));
        report.violation("w", Level.WARNING, "f1", "worse").violation("own", Level.NOTE, "X1", "same");

        assertThat(written(report, Format.TEXT)).startsWith("""
                note  same: X1 is wrong [own]

                error    main: 6 errors already, such as: b1 is wrong
                warning  worse: 1 warning that main lacks: f1 is wrong
                         --format html and jsonl list each of these
                """);
        assertThat(written(report, Format.MARKDOWN))
                .contains("6 errors already")
                .doesNotContain("c1");
    }
}
