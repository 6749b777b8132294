package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.source.RunningJdk.RUNNING;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.builds.model.Jar;
import dev.mergescope.internal.java.source.RunningJdk;
import dev.mergescope.internal.kind.Memo;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileReader;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFormatException;

/** The JDK's classes as a release has them. Those of an earlier one are what {@code javac --release} compiles against. Thread-safe. */
final class JdkClasses {
    static final Set<String> PACKAGE_PREFIXES = Jar.prefixesOf(RunningJdk.PACKAGES.keySet());

    private static final int OLDEST = 8;
    private static final Path MODULES =
            FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules");
    private static final Path ARCHIVE = Path.of(System.getProperty("java.home"), "lib", "ct.sym");
    private static final Memo<Integer, JdkClasses> BY_RELEASE = new Memo<>(Character.MAX_RADIX);

    private final int release;
    private final Optional<Jar> archive;
    private final Map<String, String> entries = new HashMap<>();
    private final Memo<String, Optional<ClassFileReader>> classes = new Memo<>(50_000);

    /** An entry is named as {@code 89A/java.base/java/lang/Object.sig}, with a digit for each release that has it. */
    private JdkClasses(int release) {
        this.release = release;
        try {
            // A runtime without javac has only its own classes.
            archive = release < RUNNING && Files.exists(ARCHIVE)
                    ? Optional.of(new Jar(ARCHIVE, "", () -> {}))
                    : Optional.empty();
        } catch (IOException e) {
            throw unreadable(e);
        }
        String digit = Integer.toString(release, Character.MAX_RADIX).toUpperCase(Locale.ROOT);
        for (String entry : archive.map(Jar::files).orElse(List.of())) {
            String[] parts = entry.split("/", 3);
            if (parts.length == 3 && parts[0].contains(digit)) {
                entries.put(parts[2].replace(".sig", ".class"), entry);
            }
        }
    }

    /** The release is 0 if the build does not tell. */
    static JdkClasses of(int release) {
        return BY_RELEASE.get(release == 0 ? RUNNING : Math.max(OLDEST, release), JdkClasses::new);
    }

    Optional<ClassFileReader> find(String module, String file) {
        return classes.get(file, key -> {
            try {
                Optional<byte[]> bytes = archive.isPresent()
                        ? archive.get().read(entries.getOrDefault(file, file))
                        : Jar.read(MODULES.resolve(module).resolve(file));
                return bytes.isEmpty()
                        ? Optional.empty()
                        : Optional.of(LaterMethod.readClass(bytes.get(), file, release));
            } catch (IOException | ClassFormatException e) {
                throw unreadable(e);
            }
        });
    }

    private static MergescopeException unreadable(Exception cause) {
        return new MergescopeException("Cannot read the JDK's classes. Set JAVA_HOME to a complete JDK.", cause);
    }
}
