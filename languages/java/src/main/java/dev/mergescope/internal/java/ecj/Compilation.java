package dev.mergescope.internal.java.ecj;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.builds.model.Classpath;
import dev.mergescope.internal.java.source.Import;
import dev.mergescope.internal.java.source.Resolution;
import dev.mergescope.internal.java.source.Resolution.Depth;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.java.source.SourceLevel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.ast.CompilationUnitDeclaration;

/** Resolves files of one snapshot. It writes no class files. Safe to use from several threads. */
public record Compilation(Snapshot snapshot, Libraries libraries, Depth depth) {
    /** The compiler's time grows with the square of a class's size. */
    private static final int LARGEST_CHECKED_FILE = 1 << 20;

    /** Splits files into batches, each of which agrees on what every name means. */
    public List<List<SourceFile>> batches(List<SourceFile> files, int size) {
        boolean oneRoot =
                files.stream().allMatch(file -> file.root().equals(files.get(0).root()));
        Map<String, List<String>> viewsOfRoots = new HashMap<>();
        Map<List<String>, List<SourceFile>> byView = new LinkedHashMap<>();
        List<List<SourceFile>> batches = new ArrayList<>();
        for (SourceFile file : files) {
            if (isShadowed(file) || isTooLarge(file)) {
                batches.add(List.of(file));
            } else {
                byView.computeIfAbsent(
                                oneRoot ? List.of() : viewsOfRoots.computeIfAbsent(file.root(), this::view),
                                view -> new ArrayList<>())
                        .add(file);
            }
        }
        for (List<SourceFile> group : byView.values()) {
            for (int start = 0; start < group.size(); start += size) {
                batches.add(group.subList(start, Math.min(group.size(), start + size)));
            }
        }
        return batches;
    }

    private List<String> view(String root) {
        Classpath classpath = snapshot.build().classpathOf(root);
        return Stream.of(
                        snapshot.layout().repeatedNames().stream()
                                .map(name -> snapshot.declaring(name, root)
                                        .map(SourceFile::path)
                                        .orElse("")),
                        Stream.of(snapshot.build().boundaryOf(root)),
                        classpath.folders().stream().filter(folder -> classpath.isCertain()),
                        Stream.of(String.valueOf(snapshot.binariesOf(root).release())),
                        classpath.jars().stream().map(jar -> jar.path().toString()))
                .flatMap(Function.identity())
                .toList();
    }

    private boolean isTooLarge(SourceFile file) {
        return depth == Depth.PROBLEMS && file.content().length > LARGEST_CHECKED_FILE;
    }

    private boolean isShadowed(SourceFile file) {
        return file.outline().topLevelTypes().stream()
                .map(type -> snapshot.declaring(file.outline().qualify(type), file.root()))
                .anyMatch(chosen -> !chosen.orElse(file).path().equals(file.path()));
    }

    /** The resolution of each file of a batch, in order. */
    public List<Resolution> resolve(List<SourceFile> batch) {
        if (isTooLarge(batch.get(0))) {
            return List.of(
                    Resolution.empty("is larger than 1 MiB, the limit for checking Java code; --exclude skips it"));
        }
        List<Resolution> resolutions = new ArrayList<>();
        try {
            Session session = new Session(snapshot, batch.get(0).root(), libraries, depth);

            List<CompilationUnitDeclaration> units =
                    batch.stream().map(session::add).toList();
            session.connect();
            for (int index = 0; index < batch.size(); index++) {
                SourceFile file = batch.get(index);
                CompilationUnitDeclaration unit = units.get(index);
                session.resolve(
                        unit, dialectOf(file), () -> resolutions.add(new Inspection(file, unit, session).run()));
            }
        } catch (MergescopeException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            if (batch.size() == 1) {
                String failure = "makes the compiler fail with " + e.getClass().getSimpleName();
                return List.of(Resolution.empty(failure));
            }
            // The session may be damaged, and the file at fault need not be the one in hand.
            batch.subList(resolutions.size(), batch.size()).forEach(file -> resolutions.addAll(resolve(List.of(file))));
        }
        return resolutions;
    }

    /** Code that uses a class named var parses as today's Java, and means something else. */
    private SourceLevel dialectOf(SourceFile file) {
        boolean namesClass = file.outline().identifiers().contains("var")
                && snapshot.declaring(
                                file.outline()
                                        .importOf("var")
                                        .map(Import::name)
                                        .orElse(file.outline().qualify("var")),
                                file.root())
                        .isPresent();
        return namesClass ? SourceLevel.JAVA_8 : file.outline().dialect();
    }
}
