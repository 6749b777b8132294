package dev.mergescope.internal.builds.model;

import dev.mergescope.MergescopeException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A library's classes. They are read, never loaded. There is one instance for each path. Thread-safe. */
public final class Jar {
    private final Path path;
    private final String library;
    private final Runnable onDamage;
    private volatile SoftReference<@Nullable ZipFile> open;
    private volatile @Nullable Set<String> packages;

    /** Fails if the file is no archive. {@code library} is {@code group:artifact:version}. */
    public Jar(Path path, String library, Runnable onDamage) throws IOException {
        this.onDamage = onDamage;
        this.path = path;
        this.library = library;
        this.open = new SoftReference<>(new ZipFile(path.toFile()));
    }

    public Path path() {
        return path;
    }

    public String library() {
        return library;
    }

    /** For a reader that finds one of its classes damaged. */
    public void reportDamage() {
        onDamage.run();
    }

    /** What all versions of its library have in common. */
    public String name() {
        return library.substring(0, library.lastIndexOf(':'));
    }

    public Set<String> packages() {
        Set<String> known = packages;
        if (known == null) {
            known = archive().stream()
                    .map(ZipEntry::getName)
                    .filter(file -> file.endsWith(".class") && file.contains("/") && !file.startsWith("META-INF/"))
                    .map(file -> file.substring(0, file.lastIndexOf('/')))
                    .distinct()
                    .map(folder -> folder.replace('/', '.'))
                    .collect(Collectors.toUnmodifiableSet());
            packages = known;
        }
        return known;
    }

    public Optional<byte[]> read(String file) throws IOException {
        ZipFile archive = archive();
        ZipEntry entry = archive.getEntry(file);
        if (entry == null) {
            return Optional.empty();
        }
        try (InputStream content = archive.getInputStream(entry)) {
            return Optional.of(content.readAllBytes());
        }
    }

    /** To open an archive costs far more than to read a class. One that is collected closes its file. */
    private ZipFile archive() {
        ZipFile archive = open.get();
        if (archive == null) {
            try {
                archive = new ZipFile(path.toFile());
            } catch (IOException e) {
                throw new MergescopeException("Cannot read " + path + " any more. Run the command again.", e);
            }
            open = new SoftReference<>(archive);
        }
        return archive;
    }
}
