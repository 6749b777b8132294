package dev.mergescope.internal.cli;

import dev.mergescope.internal.embedded.TemporaryFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** Runs the usual commands on a sample, so that a JVM can archive the classes that they load. */
public final class ArchiveTraining {
    private static final String HISTORY = """
            {"version": "first", "parents": [], "add": [{"id": "a", "type": "Type"}]}
            """;

    private ArchiveTraining() {}

    public static void main(String[] args) throws IOException {
        int worst = Main.CLEAN;
        try (TemporaryFolder folder = new TemporaryFolder()) {
            String repository =
                    SampleRepository.create(folder.path().resolve("sample.git")).toString();
            String history = Files.writeString(folder.path().resolve("history.jsonl"), HISTORY)
                    .toString();
            String store = folder.path().resolve("store").toString();
            for (List<String> command : List.of(
                    List.of("check", repository),
                    List.of(
                            "forecast",
                            repository,
                            "--also",
                            "jsonl=" + folder.path().resolve("forecast.jsonl")),
                    List.of("import", history, "--store", store),
                    List.of("status", "--store", store))) {
                worst = Math.max(worst, Main.run(Terminal.ofProcess(), command.toArray(String[]::new)));
            }
        }
        System.exit(worst == Main.COULD_NOT_RUN ? worst : Main.CLEAN);
    }
}
