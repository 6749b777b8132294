package dev.mergescope.internal.java.ecj;

import dev.mergescope.internal.builds.model.Jar;
import dev.mergescope.internal.kind.Memo;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileReader;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFormatException;

/** The classes that were read from the jars of modules. Thread-safe. */
final class JarClasses {
    private final Map<Jar, Set<String>> prefixes = new ConcurrentHashMap<>();
    private final Memo<ClassInJar, Optional<ClassFileReader>> classes = new Memo<>(20_000);

    private record ClassInJar(Jar jar, String file) {}

    boolean hasPackageAtOrBelow(Jar jar, String name) {
        return prefixes.computeIfAbsent(jar, JarClasses::prefixesOf).contains(name);
    }

    private static Set<String> prefixesOf(Jar jar) {
        Set<String> all = new HashSet<>();
        for (String name : jar.packages()) {
            IntStream.iterate(name.length(), end -> end > 0, end -> name.lastIndexOf('.', end - 1))
                    .forEach(end -> all.add(name.substring(0, end)));
        }
        return all;
    }

    /** From the first jar that has it. */
    Optional<ClassFileReader> find(List<Jar> jars, String packageName, String name) {
        return jars.stream()
                .filter(jar -> jar.packages().contains(packageName))
                .flatMap(jar -> classes
                        .get(
                                new ClassInJar(jar, packageName.replace('.', '/') + "/" + name + ".class"),
                                key -> read(jar, key.file()))
                        .stream())
                .findFirst();
    }

    /** A class that is there and cannot be read is not absent, so its users are left unjudged. */
    private static Optional<ClassFileReader> read(Jar jar, String file) {
        try {
            Optional<byte[]> bytes = jar.read(file);
            return bytes.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new ClassFileReader(bytes.get(), file.toCharArray(), true));
        } catch (IOException | ClassFormatException e) {
            jar.reportDamage();
            throw new IllegalStateException(jar.path() + " has a damaged " + file, e);
        }
    }
}
