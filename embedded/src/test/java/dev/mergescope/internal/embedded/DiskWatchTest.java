package dev.mergescope.internal.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskWatchTest {
    private static final Duration INTERVAL = Duration.ofMillis(10);

    @TempDir
    Path folder;

    @Test
    void slowWorkIsAwaitedWhileTheDiskHasRoom() {
        CompletableFuture<String> slow =
                new CompletableFuture<String>().completeOnTimeout("done", 200, TimeUnit.MILLISECONDS);

        assertThat(DiskWatch.whileWritable(folder, INTERVAL, slow::join)).isEqualTo("done");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void endlessWorkIsLeftOnceTheFolderTakesNothing() throws IOException {
        Files.createFile(Files.createDirectory(folder.resolve("probe")).resolve("in the way"));
        CompletableFuture<String> endless = new CompletableFuture<>();

        assertThatThrownBy(() -> DiskWatch.whileWritable(folder, INTERVAL, endless::join))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("probe");
        endless.complete("released");
    }
}
