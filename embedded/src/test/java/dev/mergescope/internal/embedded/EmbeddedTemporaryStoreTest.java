package dev.mergescope.internal.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mergescope.Element;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Node;
import dev.mergescope.Scope;
import dev.mergescope.Version;
import dev.mergescope.Violation;
import dev.mergescope.rules.Rule;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EmbeddedTemporaryStoreTest {
    private static final Rule LAST = Rule.parse("MATCH (n:Item {last: true}) RETURN n");

    @Test
    void eachFillTakesThePlaceOfTheOneBeforeWhateverTheirSizes() {
        try (EmbeddedTemporaryStore store = new EmbeddedTemporaryStore()) {
            for (int size : new int[] {5, 3, (int) StoreFolder.BULK_THRESHOLD / 4, 4}) {
                List<Element> nodes = IntStream.rangeClosed(1, size)
                        .<Element>mapToObj(number -> new Node("n" + number, "Item", Map.of("last", number == size)))
                        .toList();
                Version version = new Version("v", List.of(), List.of(), List.of(), Map.of());

                MultiVersionModel model = store.fill(sink -> sink.addSnapshot(version, nodes, "v"), warning -> {});

                assertThat(model.project("v").nodes()).hasSize(size);
                assertThat(model.check(Scope.all()).violations(LAST))
                        .flatMap(Violation::elements)
                        .containsExactly("n" + size);
            }
            Version version = new Version("v", List.of());
            Node text = new Node("n", "Item", Map.of("size", 1L, "name", "a"));
            MultiVersionModel model = store.fill(sink -> sink.addSnapshot(version, List.of(text), "v"), warning -> {});
            Rule mistyped = Rule.parse("MATCH (n:Item) WHERE toUpper(n.size) = 'A' RETURN n");

            assertThatThrownBy(() -> model.check(Scope.all()).violations(mistyped))
                    .hasMessageContaining("cannot be evaluated");
            assertThatThrownBy(() -> model.check(Scope.all().timeout(Duration.ofMillis(1)))
                            .violations(Rule.parse("MATCH (n:Item {name: 'a'}) RETURN n")))
                    .hasMessageContaining("did not finish within");
        }
    }
}
