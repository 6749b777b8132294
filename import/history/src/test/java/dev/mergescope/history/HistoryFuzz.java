package dev.mergescope.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.History;
import dev.mergescope.MergescopeException;
import dev.mergescope.internal.comb.Combiner;
import dev.mergescope.internal.comb.Delta;
import java.io.ByteArrayInputStream;
import java.io.StringWriter;

/** A Jazzer target for fuzz/run: any bytes either import, and then survive a rewrite, or get a clear message. */
public final class HistoryFuzz {
    private HistoryFuzz() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        Delta delta;
        try {
            delta = Combiner.combine(history(bytes));
        } catch (MergescopeException refused) {
            assertThat(refused).hasMessageStartingWith("fuzzed:");
            return;
        }
        StringWriter rewritten = new StringWriter();
        HistoryFile.write(history(bytes), rewritten);
        assertThat(Combiner.combine(history(rewritten.toString().getBytes(UTF_8)))
                        .marks())
                .isEqualTo(delta.marks());
    }

    private static History history(byte[] bytes) {
        return HistoryFile.read(new ByteArrayInputStream(bytes), "fuzzed");
    }
}
