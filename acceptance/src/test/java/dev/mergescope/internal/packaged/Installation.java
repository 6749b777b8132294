package dev.mergescope.internal.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** The zip, unpacked into a folder with an awkward name, and reached through a symbolic link on the {@code PATH}. */
record Installation(Path home, Path links) {
    private static final int EXECUTABLE = 0100;

    record Outcome(int status, String out, String err) {}

    static Installation in(Path folder) throws IOException {
        Path zip = Path.of(System.getProperty("package.zip"));
        Path target = folder.resolve("my tools (1)");
        try (ZipFile archive = ZipFile.builder().setPath(zip).get()) {
            for (ZipArchiveEntry entry : Collections.list(archive.getEntries())) {
                if (!entry.isDirectory()) {
                    Path file = target.resolve(entry.getName());
                    Files.createDirectories(file.getParent());
                    try (InputStream in = archive.getInputStream(entry)) {
                        Files.copy(in, file);
                    }
                    file.toFile().setExecutable((entry.getUnixMode() & EXECUTABLE) != 0);
                }
            }
        }
        Path home = target.resolve(zip.getFileName().toString().replace(".zip", ""));
        Path links = Files.createDirectory(folder.resolve("links"));
        Files.createSymbolicLink(links.resolve("mergescope"), links.relativize(home.resolve("bin/mergescope")));
        return new Installation(home, links);
    }

    ProcessBuilder mergescope(Path folder, String... arguments) {
        List<String> command =
                new ArrayList<>(List.of(links.resolve("mergescope").toString()));
        command.addAll(List.of(arguments));
        return process(folder, command);
    }

    ProcessBuilder shell(Path folder, String script) {
        return process(folder, List.of("bash", "-c", script));
    }

    private ProcessBuilder process(Path folder, List<String> command) {
        var process = new ProcessBuilder(command).directory(folder.toFile());
        process.environment().keySet().removeIf(name -> name.startsWith("NEO4J_"));
        process.environment().put("PATH", links + File.pathSeparator + System.getenv("PATH"));
        process.environment().put("JAVA_HOME", System.getProperty("java.home"));
        process.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Xmx1g");
        return process;
    }

    Outcome run(ProcessBuilder command) throws IOException, InterruptedException {
        Path out = Files.createTempFile(links.getParent(), "out", null);
        Path err = Files.createTempFile(links.getParent(), "err", null);
        Process process =
                command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES))
                    .as("%s ends", command.command())
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    /** The code blocks of one language on a page of the manual. */
    List<String> blocks(String page, String language) throws IOException {
        return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(home.resolve("docs").resolve(page)))
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
