package dev.mergescope.internal.xmi;

import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The fuzzer's seeds, and the inputs on which it found a fault. */
class CorpusTest {
    static Stream<Path> inputs() throws IOException {
        return Files.list(Path.of("src/test/resources/fuzz")).sorted();
    }

    @ParameterizedTest
    @MethodSource("inputs")
    void givesASoundGraph(Path input) {
        assertThatNoException().isThrownBy(() -> ModelXmlFuzz.fuzzerTestOneInput(Files.readAllBytes(input)));
    }
}
