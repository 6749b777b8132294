package dev.mergescope.internal.report;

import static dev.mergescope.internal.report.ReportBuilder.branches;
import static dev.mergescope.internal.report.ReportBuilder.merge;
import static dev.mergescope.rules.Level.ERROR;
import static dev.mergescope.rules.Level.WARNING;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.commonmark.ext.autolink.AutolinkExtension;
import org.commonmark.node.Code;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.junit.jupiter.api.Test;

class MarkdownReportTest {
    @Test
    void leadsWithTheCountAndGroupsByPair() {
        var report = branches("a", "b", "c")
                .conflict(ERROR, "Cart.total() (Cart.java:12),", merge("a", "b"), merge("a", "c"))
                .violation("r", WARNING, "x", "b")
                .unjudged("it is too large", merge("b", "c"));

        assertThat(report.as(Format.MARKDOWN)).isEqualTo("""
                ## mergescope

                **1 error and 1 warning in 1 of 3 versions and 2 of 3 pairs. 1 pair could not be judged.**

                ### `a` × `b`

                - **error** `Cart.total()` (`Cart.java:12`), is used and deleted

                … likewise `a` × `c`

                ### `b`

                - **warning** x is wrong · `r`

                ### Not judged

                - **unjudged** `b` × `c`: it is too large
                """);
    }

    @Test
    void usersTextStaysText() {
        List<String> bits = List.of(
                " a ",
                " ",
                "`",
                "``",
                "*",
                "_",
                "[",
                "](",
                ")",
                "(",
                "<b>",
                "&amp;",
                "\\",
                "!",
                "|",
                "@ann",
                "#1",
                ":x:",
                ".",
                "www.example.com",
                "http://a.b",
                "~~",
                "$",
                "é");
        Parser parser =
                Parser.builder().extensions(List.of(AutolinkExtension.create())).build();
        var random = new Random(1);
        for (int round = 0; round < 5000; round++) {
            String text =
                    random.ints(6, 0, bits.size()).mapToObj(bits::get).collect(Collectors.joining("", "x ", " x"));
            var shown = new StringBuilder();

            Node paragraph = parser.parse(MarkdownText.sentence(text)).getFirstChild();

            for (Node node = paragraph.getFirstChild(); node != null; node = node.getNext()) {
                assertThat(node).as(text).isInstanceOfAny(Text.class, Code.class);
                if (node instanceof Text plain) {
                    assertThat(plain.getLiteral()).doesNotContain("@", "#", ":x:", "$", "~", "|");
                }
                shown.append(node instanceof Code code ? code.getLiteral() : ((Text) node).getLiteral());
            }
            assertThat(shown).hasToString(text);
        }
    }

    @Test
    void fitsInACommentAndKeepsTheErrors() {
        var report = branches(IntStream.range(0, 100).mapToObj(i -> "b" + i).toArray(String[]::new));
        report.merges.forEach(merge -> report.conflict(WARNING, "n" + merge.left() + merge.right(), merge));
        report.conflict(ERROR, "worst", merge("b98", "b99")).violation("r", ERROR, "own", "b5");

        assertThat(report.as(Format.MARKDOWN))
                .hasSizeLessThan(65_536)
                .contains("**error** worst", "**error** own", "The rest does not fit here.");
    }
}
