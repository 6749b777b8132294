package dev.mergescope.internal.builds.model;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.kind.Closure;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A library's classes, in an archive or a folder. They are read, never loaded. There is one instance for each path. Thread-safe. */
public final class Jar {
    private final Path path;
    private final String library;
    private final Runnable onDamage;
    private final boolean isFolder;
    private final Supplier<Set<String>> packages = new Lazy<>(this::findPackages);
    private final Supplier<Set<String>> prefixes = new Lazy<>(() -> prefixesOf(packages()));
    private volatile SoftReference<@Nullable ZipFile> open;

    /** Fails if the file is no archive. {@code library} is {@code group:artifact:version}, if that is known. */
    public Jar(Path path, String library, Runnable onDamage) throws IOException {
        this.onDamage = onDamage;
        this.path = path;
        this.library = library;
        this.isFolder = Files.isDirectory(path);
        this.open = new SoftReference<>(isFolder ? null : new ZipFile(path.toFile()));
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
        return packages.get();
    }

    public boolean hasPackageAtOrBelow(String name) {
        return prefixes.get().contains(name);
    }

    /** The packages, and all that they lie in. */
    public static Set<String> prefixesOf(Set<String> packages) {
        return Closure.of(packages, name -> Stream.of(name.substring(0, Math.max(0, name.lastIndexOf('.')))));
    }

    private Set<String> findPackages() {
        return files().stream()
                .filter(file ->
                        file.endsWith(".class") && !file.equals("module-info.class") && !file.startsWith("META-INF/"))
                .map(BuildFiles::folderOf)
                .distinct()
                .map(folder -> folder.replace('/', '.'))
                .collect(Collectors.toUnmodifiableSet());
    }

    public List<String> files() {
        if (!isFolder) {
            return archive().stream().map(ZipEntry::getName).toList();
        }
        try (Stream<Path> files = Files.walk(path)) {
            return files.map(file -> path.relativize(file).toString().replace(File.separatorChar, '/'))
                    .toList();
        } catch (IOException e) {
            throw new MergescopeException("Cannot list " + path + ". Check its permissions.", e);
        }
    }

    public Optional<byte[]> read(String file) throws IOException {
        if (isFolder) {
            return read(path.resolve(file));
        }
        ZipFile archive = archive();
        ZipEntry entry = archive.getEntry(file);
        if (entry == null) {
            return Optional.empty();
        }
        try (InputStream content = archive.getInputStream(entry)) {
            return Optional.of(content.readAllBytes());
        }
    }

    public static Optional<byte[]> read(Path file) throws IOException {
        return Files.isRegularFile(file) ? Optional.of(Files.readAllBytes(file)) : Optional.empty();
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
