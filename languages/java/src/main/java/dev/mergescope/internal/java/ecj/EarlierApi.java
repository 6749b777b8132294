package dev.mergescope.internal.java.ecj;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.kind.Memo;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileReader;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFormatException;

/** The JDK's classes as earlier releases had them, which is what {@code javac --release} compiles against. Thread-safe. */
final class EarlierApi {
    private static final int OLDEST = 8;
    private static final Path ARCHIVE = Path.of(System.getProperty("java.home"), "lib", "ct.sym");
    private static final Memo<Integer, EarlierApi> BY_RELEASE = new Memo<>(Character.MAX_RADIX);

    private final ZipFile archive;
    private final Map<String, ZipEntry> entries = new HashMap<>();
    private final Map<String, Optional<ClassFileReader>> classes = new ConcurrentHashMap<>();

    /** An entry is named as {@code 89A/java.base/java/lang/Object.sig}, with a digit for each release that has it. */
    private EarlierApi(int release) {
        try {
            archive = new ZipFile(ARCHIVE.toFile());
        } catch (IOException e) {
            throw unreadable(e);
        }
        String digit = Integer.toString(release, Character.MAX_RADIX).toUpperCase(Locale.ROOT);
        archive.stream().forEach(entry -> {
            String[] parts = entry.getName().split("/", 3);
            if (parts.length == 3 && parts[0].contains(digit)) {
                entries.put(parts[2], entry);
            }
        });
    }

    /** Nothing if the running JDK's own classes have to do. A runtime without javac has no others. */
    static Optional<EarlierApi> of(int release) {
        return release > 0 && release < Runtime.version().feature() && Files.exists(ARCHIVE)
                ? Optional.of(BY_RELEASE.get(Math.max(OLDEST, release), EarlierApi::new))
                : Optional.empty();
    }

    Optional<ClassFileReader> find(String packageName, String name) {
        return classes.computeIfAbsent(
                packageName.replace('.', '/') + "/" + name + ".sig",
                file -> Optional.ofNullable(entries.get(file)).map(this::read));
    }

    private ClassFileReader read(ZipEntry entry) {
        try (InputStream content = archive.getInputStream(entry)) {
            return new ClassFileReader(content.readAllBytes(), entry.getName().toCharArray(), true);
        } catch (IOException | ClassFormatException e) {
            throw unreadable(e);
        }
    }

    private static MergescopeException unreadable(Exception cause) {
        return new MergescopeException("Cannot read " + ARCHIVE + ". Set JAVA_HOME to a complete JDK.", cause);
    }
}
