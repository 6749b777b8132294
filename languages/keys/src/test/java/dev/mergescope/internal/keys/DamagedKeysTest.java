package dev.mergescope.internal.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A short run of the fuzz target, on the scenarios of all formats with some words replaced. */
class DamagedKeysTest {
    @Test
    void aDamagedFileIsReadOrRefused(@TempDir Path folder) {
        KeysFuzz target = new KeysFuzz(folder);
        Random random = new Random(24);
        AtomicInteger entries = new AtomicInteger();
        for (int round = 0; round < 3 * KeysScenario.ALL.size(); round++) {
            List<String> words = new ArrayList<>(
                    List.of(KeysScenario.ALL.get(round / 3).text().split("\\b")));
            for (int damage = 0; damage <= round % 3; damage++) {
                words.set(
                        random.nextInt(words.size()),
                        random.nextBoolean() ? "" : words.get(random.nextInt(words.size())));
            }
            String text = String.join("", words);
            assertThatCode(() -> entries.addAndGet(target.read(text))).as(text).doesNotThrowAnyException();
        }
        assertThat(entries).hasValueGreaterThan(KeysScenario.ALL.size());
    }
}
