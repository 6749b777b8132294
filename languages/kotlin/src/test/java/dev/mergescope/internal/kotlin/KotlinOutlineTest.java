package dev.mergescope.internal.kotlin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class KotlinOutlineTest {
    private static final String TEXT = """
            package reef
            import sea.Depth as Fathoms
            /** A place to dive. */
            sealed class Site(val name: String) : Comparable<Site> by order {
              companion object { const val MOST = 3 }
              enum class Light { DAY { override fun toString() = "day" }, NIGHT; }
              val depth: Fathoms get() { return measure(name) }
              operator fun Site.plus(other: Site) = other
              private fun measure(`of what`: String): Fathoms = TODO()
            }
            typealias Sites = List<Site>
            """;

    @Test
    void aByteOrderMarkAndLineEndsChangeNothing() {
        assertThat(KotlinOutline.of("\uFEFF" + TEXT.replace("\n", "\r\n"))).isEqualTo(KotlinOutline.of(TEXT));
    }

    @Test
    void picksWhatIsNamedWithoutItsCode() {
        KotlinSelection selection = new KotlinSelection();
        selection.need(Set.of("Site", "depth"), Set.of());

        assertThat(selection.pick(KotlinOutline.of(TEXT)).text())
                .contains("import sea.Depth as Fathoms", "val depth: Fathoms get() { null!! }", "Site.plus")
                .doesNotContain("measure", "Light", "MOST", "dive");
    }

    @Test
    void aTextThatEndsAnywhereHasSignaturesOnItsLines() {
        for (int end = 0; end < TEXT.length(); end++) {
            String start = TEXT.substring(0, end);

            assertThat(KotlinOutline.of(start).signatures())
                    .as(start)
                    .allMatch(signature -> signature.line() >= 1
                            && signature.line() <= start.lines().count());
        }
    }

    @Test
    void aTextThatIsTooDeepIsKeptWhole() {
        String deep = "val sum = 1" + " + 1".repeat(20_000);

        assertThat(KotlinOutline.of(deep))
                .isEqualTo(new KotlinOutline(deep, List.of(), List.of(), List.of(), Set.of()));
    }
}
