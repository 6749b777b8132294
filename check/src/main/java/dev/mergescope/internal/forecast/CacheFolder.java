package dev.mergescope.internal.forecast;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * Entries that are kept between runs, up to a size. Each is replaced in one step, so processes may share the folder and may
 * be killed at any moment. Other files in it are left alone.
 */
record CacheFolder(Path folder, long mostBytes) {
    private static final Pattern OURS = Pattern.compile("mergescope-\\p{XDigit}{64}.*");

    /** Nothing if it is absent or damaged. {@code key} is a SHA-256. */
    Optional<byte[]> read(String key) {
        Path file = fileOf(key);
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(Files.readAllBytes(file)))) {
            boolean isFor = key.equals(new String(in.readNBytes(key.length()), StandardCharsets.US_ASCII));
            // Reading to the end compares the checksum.
            return Optional.of(in.readAllBytes()).filter(content -> isFor);
        } catch (IOException absentOrDamaged) {
            return Optional.empty();
        }
    }

    void write(String key, byte[] content) throws IOException {
        Path draft = Files.createTempFile(
                Files.createDirectories(folder), String.valueOf(fileOf(key).getFileName()), ".part");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(draft))) {
            out.write(key.getBytes(StandardCharsets.US_ASCII));
            out.write(content);
        }
        Files.move(draft, fileOf(key), StandardCopyOption.ATOMIC_MOVE);
        dropOldest();
    }

    private void dropOldest() throws IOException {
        // Another process may be writing, so each file's time is read once.
        record Entry(File file, long time) {}
        List<Entry> newestFirst = Stream.of(
                        Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0]))
                .filter(file -> OURS.matcher(file.getName()).matches())
                .map(file -> new Entry(file, file.lastModified()))
                .sorted(Comparator.comparing(Entry::time).reversed())
                .toList();
        long bytes = 0;
        for (Entry entry : newestFirst) {
            bytes += entry.file().length();
            if (bytes > mostBytes) {
                Files.deleteIfExists(entry.file().toPath());
            }
        }
    }

    private Path fileOf(String key) {
        return folder.resolve("mergescope-" + key);
    }
}
