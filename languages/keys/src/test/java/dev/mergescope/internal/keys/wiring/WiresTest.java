package dev.mergescope.internal.keys.wiring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.internal.keys.syntax.UnreadableText;
import dev.mergescope.internal.kind.RuleFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WiresTest {
    private static final List<String> FILES = Stream.of("spring", "processors", "wiring")
            .flatMap(name -> Stream.of(RuleFiles.read(WiresTest.class, "/scenarios/" + name + ".txt")
                    .split("(?m)^@ ")))
            .filter(file -> file.lines().findFirst().orElseThrow().endsWith(".java"))
            .map(file -> String.join(
                    "\n",
                    file.lines()
                            .filter(line -> line.matches("(  |R\\+|L-) .*"))
                            .map(line -> line.substring(3))
                            .toList()))
            .toList();

    @Test
    void lineEndsAndTabsChangeNothing() {
        assertThat(FILES).filteredOn(text -> wiresOf(text).isPresent()).hasSizeGreaterThan(10);
        assertThat(FILES)
                .allSatisfy(
                        text -> assertThat(wiresOf(text.replace("\n", "\r\n").replace("  ", "\t")))
                                .isEqualTo(wiresOf(text)));
    }

    @Test
    void aDamagedFileHasWiresOnItsLinesOrNone() {
        Random random = new Random(24);
        for (int round = 0; round < 1500; round++) {
            List<String> tokens = new ArrayList<>(
                    List.of(FILES.get(random.nextInt(FILES.size())).split("\\b")));
            tokens.set(
                    random.nextInt(tokens.size()),
                    random.nextBoolean() ? "" : tokens.get(random.nextInt(tokens.size())));
            String text = String.join("", tokens);

            assertThat(wiresOf(text).orElse(List.of()))
                    .as(text)
                    .allMatch(wire ->
                            wire.line() >= 1 && wire.line() <= text.lines().count());
        }
    }

    private static Optional<List<Wire>> wiresOf(String text) {
        try {
            return WiringFormat.WIRES.parse("Any.java", text);
        } catch (UnreadableText failure) {
            assertThat(failure.kind()).isEqualTo(UnreadableText.Kind.TOLD_ELSEWHERE);
            return Optional.empty();
        }
    }
}
