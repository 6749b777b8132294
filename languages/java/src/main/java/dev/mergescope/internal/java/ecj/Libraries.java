package dev.mergescope.internal.java.ecj;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.builds.model.Jar;
import dev.mergescope.internal.java.source.Binaries;
import dev.mergescope.internal.java.source.RunningJdk;
import dev.mergescope.internal.kind.Memo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileReader;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFormatException;

/** The class files of the JDK, of a module's jars and of {@code --classpath}, in this order. Thread-safe. */
public final class Libraries {
    private final List<Jar> classpath;
    private final Memo<ClassInJar, Optional<ClassFileReader>> classes = new Memo<>(20_000);

    private record ClassInJar(Jar jar, String file) {}

    /** Each entry is a jar or a folder of class files. */
    public Libraries(List<Path> classpath) {
        this.classpath = classpath.stream().map(Libraries::open).toList();
    }

    private static Jar open(Path entry) {
        try {
            return new Jar(entry, "", () -> {
                throw new MergescopeException(
                        "Cannot read a class in " + entry + ". Replace it, or leave it out of --classpath.");
            });
        } catch (IOException e) {
            throw new MergescopeException(
                    "Cannot read " + entry + " of --classpath. Name jars or folders of class files.", e);
        }
    }

    private Stream<Jar> jarsOf(Binaries module) {
        return Stream.concat(module.jars().stream(), classpath.stream());
    }

    boolean hasPackage(Binaries module, String name) {
        return RunningJdk.PACKAGES.containsKey(name)
                || jarsOf(module).anyMatch(jar -> jar.packages().contains(name));
    }

    boolean hasPackageAtOrBelow(Binaries module, String name) {
        return JdkClasses.PACKAGE_PREFIXES.contains(name)
                || jarsOf(module).anyMatch(jar -> jar.hasPackageAtOrBelow(name));
    }

    Optional<ClassFileReader> find(Binaries module, String packageName, String name) {
        String file = (packageName.isEmpty() ? "" : packageName.replace('.', '/') + "/") + name + ".class";
        String ofJdk = RunningJdk.PACKAGES.get(packageName);
        Optional<ClassFileReader> found = ofJdk == null
                ? Optional.empty()
                : JdkClasses.of(module.release()).find(ofJdk, file);
        return found.or(() -> (ofJdk == null ? jarsOf(module) : classpath.stream())
                .filter(jar -> jar.packages().contains(packageName))
                .flatMap(jar -> classes.get(new ClassInJar(jar, file), key -> read(jar, file)).stream())
                .findFirst());
    }

    /** A class that is there and cannot be read is not absent, so its users are left unjudged. */
    private static Optional<ClassFileReader> read(Jar jar, String file) {
        try {
            Optional<byte[]> bytes = jar.read(file);
            ClassFileReader found = bytes.isEmpty() ? null : new ClassFileReader(bytes.get(), file.toCharArray(), true);
            // A file system that ignores case may have answered with another class.
            return Optional.ofNullable(found).filter(type -> file.equals(new String(type.getName()) + ".class"));
        } catch (IOException | ClassFormatException e) {
            jar.reportDamage();
            throw new IllegalStateException(jar.path() + " has a damaged " + file, e);
        }
    }
}
