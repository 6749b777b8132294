package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.builds.model.CompilerFlags;
import dev.mergescope.internal.java.extract.Resolver;
import dev.mergescope.internal.java.javac.Javac;
import dev.mergescope.internal.java.reach.DependencyFingerprint;
import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Resolution;
import dev.mergescope.internal.java.source.Resolution.Depth;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A file with all that is wrong with it in one version or merge. */
public record CompiledFile(SourceFile file, Snapshot snapshot, Resolution resolution, List<Problem> problems) {
    public static CompiledFile of(SourceFile file, Snapshot snapshot, Resolver resolver) {
        return Objects.requireNonNull(of(List.of(file), snapshot, resolver).get(file.path()));
    }

    /** Sorted by path. */
    public static Map<String, CompiledFile> of(Collection<SourceFile> files, Snapshot snapshot, Resolver resolver) {
        Map<String, CompiledFile> compiled = new TreeMap<>();
        ModuleGraph modules = new ModuleGraph(snapshot, resolver);
        resolver.resolve(files, snapshot).forEach((path, resolution) -> {
            SourceFile file = snapshot.file(path);
            List<Problem> problems = new ArrayList<>(duplicateTypes(file, snapshot));
            problems.addAll(modules.problemsOf(file, resolution));
            problems.addAll(resolution.problems());
            compiled.put(path, new CompiledFile(file, snapshot, resolution, problems));
        });
        return compiled;
    }

    /** The compiler sees one file of a name at a time, so it cannot tell. */
    private static List<Problem> duplicateTypes(SourceFile file, Snapshot snapshot) {
        List<Problem> problems = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (Declaration type : file.outline().declarations()) {
            if (type.isTopLevel()) {
                String name = file.outline().qualify(type.name());
                boolean elsewhere = snapshot.layout().declaring(name).stream()
                        .filter(path -> !path.equals(file.path()))
                        .map(snapshot::file)
                        .anyMatch(
                                other -> !other.isGenerated() && other.module().equals(file.module()));
                if (!seen.add(name) || elsewhere) {
                    String message = "The type " + type.name() + " is already defined";
                    problems.add(new Problem(Problem.Kind.DUPLICATE_TYPE, name, "", Set.of(), type.line(), message));
                }
            }
        }
        return problems;
    }

    /** Whether javac lets one of its problems stand. */
    public boolean isUpheld(Problem problem, Javac javac) {
        return JavacReview.upholds(javac, problem, this);
    }

    boolean isAsOn(Snapshot side) {
        return file.sameContent(side.find(file.path())) && seesTheSameIn(side);
    }

    /** Whether its flags, and the declarations that it names, are the same there. */
    boolean seesTheSameIn(Snapshot side) {
        return side.build().flagsOf(file.root()).equals(flags()) && digestOfNamed(side) == digestOfNamed(snapshot);
    }

    private long digestOfNamed(Snapshot around) {
        return DependencyFingerprint.of(file, resolution.dependencies(), around, Depth.REFERENCES)
                .digest();
    }

    /** The Java that its build asks for, if that is known. */
    OptionalInt level() {
        return flags().level();
    }

    CompilerFlags flags() {
        return snapshot.build().flagsOf(file.root());
    }

    /** The other files whose declarations the compiler needed for it. */
    public List<SourceFile> dependencies() {
        return resolution.dependencies().sources().stream()
                .flatMap(type -> snapshot.declaring(type, file.root()).stream())
                .distinct()
                .toList();
    }

    /** Its own and those of its dependencies. */
    Set<String> pathsSeen() {
        return Stream.concat(Stream.of(file), dependencies().stream())
                .map(SourceFile::path)
                .collect(Collectors.toSet());
    }

    public Ids ids() {
        return snapshot.idsOf(file);
    }

    /** The id of the innermost declaration around a line, or else the file's. */
    public String idAt(int line) {
        return file.outline().declarationAt(line).map(ids()::of).orElse(ids().file());
    }
}
