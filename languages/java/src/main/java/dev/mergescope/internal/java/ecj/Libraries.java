package dev.mergescope.internal.java.ecj;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.builds.model.Jar;
import dev.mergescope.internal.java.source.Binaries;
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
import java.util.HashSet;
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

/** The class files of the running JDK, of {@code --classpath} and of a module's jars. They are read, never loaded. Thread-safe. */
public final class Libraries {
    private final Map<String, List<Path>> placesOfPackages;
    private final Set<String> packagePrefixes;
    private final Map<String, Optional<ClassFileReader>> classes;
    private final JarClasses jarClasses;
    private final List<Jar> jars;
    private final Optional<EarlierApi> earlierApi;

    /** 0 unless it is later than the running one. */
    private final int laterRelease;

    /** Each entry is a jar or a folder of class files. */
    public Libraries(List<Path> classpath) {
        placesOfPackages = new HashMap<>();
        packagePrefixes = new HashSet<>();
        classes = new ConcurrentHashMap<>();
        jarClasses = new JarClasses();
        jars = List.of();
        earlierApi = Optional.empty();
        laterRelease = 0;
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

    private Libraries(Libraries shared, Binaries ofModule) {
        placesOfPackages = shared.placesOfPackages;
        packagePrefixes = shared.packagePrefixes;
        classes = shared.classes;
        jarClasses = shared.jarClasses;
        jars = ofModule.jars();
        earlierApi = EarlierApi.of(ofModule.release());
        laterRelease = ofModule.release() > Runtime.version().feature() ? ofModule.release() : 0;
    }

    /** With the jars of a module, which come after the JDK and before {@code --classpath}. */
    Libraries with(Binaries ofModule) {
        return new Libraries(this, ofModule);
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
        return placesOfPackages.containsKey(name)
                || jars.stream().anyMatch(jar -> jar.packages().contains(name));
    }

    boolean hasPackageAtOrBelow(String name) {
        return packagePrefixes.contains(name)
                || jars.stream().anyMatch(jar -> jarClasses.hasPackageAtOrBelow(jar, name));
    }

    Optional<ClassFileReader> find(String packageName, String name) {
        List<Path> places = placesOfPackages.get(packageName);
        boolean isOfJdk = places != null && !places.get(0).getFileSystem().equals(FileSystems.getDefault());
        if (isOfJdk && earlierApi.isPresent()) {
            return earlierApi.get().find(packageName, name);
        }
        Optional<ClassFileReader> inJar = isOfJdk ? Optional.empty() : jarClasses.find(jars, packageName, name);
        if (places == null || inJar.isPresent()) {
            return inJar;
        }
        String file = (packageName.isEmpty() ? "" : packageName.replace('.', '/') + "/") + name + ".class";
        return classes.computeIfAbsent(
                isOfJdk ? laterRelease + file : file,
                key -> places.stream()
                        .flatMap(place -> read(place, file).stream())
                        .findFirst());
    }

    private Optional<ClassFileReader> read(Path place, String file) {
        try {
            Optional<byte[]> bytes = bytes(place, file);
            if (bytes.isEmpty()) {
                return Optional.empty();
            }
            ClassFileReader reader = laterRelease == 0
                    ? new ClassFileReader(bytes.get(), file.toCharArray(), true)
                    : LaterMethod.readClass(bytes.get(), file, laterRelease);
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
