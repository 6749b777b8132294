package dev.mergescope.internal.java.ecj;

import dev.mergescope.MergescopeException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileReader;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFormatException;

/** The class files of the running JDK and of {@code --classpath}. They are read, never loaded. Thread-safe. */
public final class Libraries {
    private final Map<String, List<Path>> placesOfPackages = new HashMap<>();
    private final Set<String> packagePrefixes = ConcurrentHashMap.newKeySet();
    private final Map<String, Optional<ClassFileReader>> classes = new ConcurrentHashMap<>();

    /** Each entry is a jar or a folder of class files. */
    public Libraries(List<Path> classpath) {
        Path modules = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules");
        for (ModuleReference module : ModuleFinder.ofSystem().findAll()) {
            Path place = modules.resolve(module.descriptor().name());
            module.descriptor().packages().forEach(name -> add(name, place));
        }
        for (Path entry : classpath) {
            try {
                index(entry);
            } catch (IOException e) {
                throw new MergescopeException(
                        "Cannot read " + entry + " of --classpath. Name jars or folders of class files.", e);
            }
        }
    }

    private void index(Path entry) throws IOException {
        List<String> files;
        if (Files.isDirectory(entry)) {
            try (Stream<Path> paths = Files.walk(entry)) {
                files = paths.map(path -> entry.relativize(path).toString().replace(File.separatorChar, '/'))
                        .toList();
            }
        } else {
            try (ZipFile jar = new ZipFile(entry.toFile())) {
                files = jar.stream().map(ZipEntry::getName).toList();
            }
        }
        files.stream()
                .filter(file -> file.endsWith(".class"))
                .map(file -> file.substring(0, Math.max(0, file.lastIndexOf('/'))))
                .distinct()
                .forEach(folder -> add(folder.replace('/', '.'), entry));
    }

    private void add(String packageName, Path place) {
        placesOfPackages.computeIfAbsent(packageName, name -> new ArrayList<>()).add(place);
        for (int end = packageName.length(); end > 0; end = packageName.lastIndexOf('.', end - 1)) {
            packagePrefixes.add(packageName.substring(0, end));
        }
    }

    boolean hasPackage(String name) {
        return placesOfPackages.containsKey(name);
    }

    boolean hasPackageAtOrBelow(String name) {
        return packagePrefixes.contains(name);
    }

    Optional<ClassFileReader> find(String packageName, String name) {
        List<Path> places = placesOfPackages.get(packageName);
        if (places == null) {
            return Optional.empty();
        }
        String file = (packageName.isEmpty() ? "" : packageName.replace('.', '/') + "/") + name + ".class";
        return classes.computeIfAbsent(
                file,
                key -> places.stream()
                        .flatMap(place -> read(place, file).stream())
                        .findFirst());
    }

    private static Optional<ClassFileReader> read(Path place, String file) {
        try {
            Optional<byte[]> bytes = bytes(place, file);
            if (bytes.isEmpty()) {
                return Optional.empty();
            }
            ClassFileReader reader = new ClassFileReader(bytes.get(), file.toCharArray(), true);
            // A file system that ignores case may have answered with another class.
            return Optional.of(reader).filter(found -> file.equals(new String(found.getName()) + ".class"));
        } catch (IOException | ClassFormatException e) {
            throw new MergescopeException(
                    "Cannot read " + file + " in " + place + ". Replace it, or leave it out of --classpath.", e);
        }
    }

    private static Optional<byte[]> bytes(Path place, String file) throws IOException {
        if (Files.isDirectory(place)) {
            Path path = place.resolve(file);
            return Files.isRegularFile(path) ? Optional.of(Files.readAllBytes(path)) : Optional.empty();
        }
        try (ZipFile jar = new ZipFile(place.toFile())) {
            ZipEntry entry = jar.getEntry(file);
            if (entry == null) {
                return Optional.empty();
            }
            try (InputStream content = jar.getInputStream(entry)) {
                return Optional.of(content.readAllBytes());
            }
        }
    }
}
