package dev.mergescope.internal.java;

import dev.mergescope.testdata.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Builds whole sources as a user would, with one warm javac and the real Lombok. */
final class RealCompiler {
    private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
    private static final StandardJavaFileManager FILES =
            JAVAC.getStandardFileManager(null, null, StandardCharsets.UTF_8);

    private RealCompiler() {}

    /** Writes the files and their classes into an empty folder, and gives the errors. */
    static synchronized List<String> errorsOf(
            Map<String, String> files, boolean runLombok, List<String> flags, Path folder) {
        try {
            TextFiles.write(files, folder);
            List<Path> sources = files.keySet().stream()
                    .filter(path -> path.endsWith(".java"))
                    .map(folder::resolve)
                    .toList();
            Path jar = Path.of(lombok.Getter.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            FILES.setLocationFromPaths(StandardLocation.CLASS_PATH, List.of(jar));
            List<String> options = new ArrayList<>(flags);
            if (!runLombok) {
                options.add("-proc:none");
            }
            FILES.setLocationFromPaths(
                    StandardLocation.CLASS_OUTPUT, List.of(Files.createDirectories(folder.resolve("classes"))));
            DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
            if (!sources.isEmpty()) {
                JAVAC.getTask(null, FILES, found, options, null, FILES.getJavaFileObjectsFromPaths(sources))
                        .call();
            }
            return found.getDiagnostics().stream()
                    .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
                    .map(Object::toString)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
