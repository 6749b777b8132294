package dev.mergescope.internal.java.judge;

import dev.mergescope.Location;
import dev.mergescope.internal.builds.model.Build;
import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.builds.model.Classpath;
import dev.mergescope.internal.builds.model.Jar;
import dev.mergescope.internal.java.extract.Resolver;
import dev.mergescope.internal.java.judge.NewError.Cause;
import dev.mergescope.internal.java.source.Import;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.kind.Phrases;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Keeps a new error only if it does not rest on a guess about its classpath. An error that goes away
 * under the build of the side that wrote the code is the build's doing, and counts only if the two builds can be compared.
 */
record BuildEffects(SideFile author, Side opposite, CompiledFile merged, Resolver resolver) {
    private static final Pattern FROM_TYPE = Pattern.compile("\\.\\p{Lu}.*");

    Optional<NewError> judge(NewError error) {
        Snapshot own = author.side().snapshot();
        Snapshot other = opposite.snapshot();
        String ownRoot = author.compiled().file().root();
        Classpath was = own.build().classpathOf(ownRoot);
        Classpath is = merged.snapshot().build().classpathOf(root());
        Problem problem = error.problem();
        boolean isHidden = isOutOfSight(problem);
        if (isHidden && (importsWhatItCannotSee(own, ownRoot, was) || importsWhatItCannotSee(other, root(), was))) {
            return Optional.empty();
        }
        if (showsTheSame(was, is) || (ownRoot.equals(root()) && occursUnder(own.build(), problem))) {
            return Optional.of(error);
        }
        boolean lacksType = problem.kind() == Problem.Kind.IMPORT || problem.kind() == Problem.Kind.NAME;
        if (!error.isCertain() || !showsLoss(was, is, lacksType) || importsWhatItCannotSee(other, root(), was)) {
            return Optional.empty();
        }
        NewError explained = explained(error, own.build(), was, is);
        return lacksType && !isHidden ? unlessBroughtAlong(explained, is) : Optional.of(explained);
    }

    /** A library's class that seems lost may come with a library whose dependencies are not known. */
    private static Optional<NewError> unlessBroughtAlong(NewError error, Classpath classpath) {
        if (classpath.closed()) {
            return Optional.of(error);
        }
        return Optional.of(error.doubted("a library that is not at hand may bring it along"))
                .filter(any -> !classpath.missing().isEmpty());
    }

    private String root() {
        return merged.file().root();
    }

    /** Code that is not read may bring a library that seems gone, but hardly undoes the upgrade of one. */
    private boolean showsLoss(Classpath was, Classpath is, boolean ofType) {
        return is.isComparableTo(was)
                && (ofType || is.missing().equals(was.missing()))
                && (is.isCertain()
                        || is.keepsLibrariesOf(
                                was.jars().stream().filter(this::mayBeUsed).toList()));
    }

    private static boolean showsTheSame(Classpath was, Classpath is) {
        return was.jars().equals(is.jars())
                && was.isCertain() == is.isCertain()
                && (!is.isCertain() || was.folders().equals(is.folders()));
    }

    private boolean occursUnder(Build build, Problem problem) {
        return CompiledFile.of(merged.file(), merged.snapshot().with(build), resolver).problems().stream()
                .anyMatch(other ->
                        other.line() == problem.line() && other.identity().equals(problem.identity()));
    }

    private boolean isOutOfSight(Problem problem) {
        Snapshot snapshot = merged.snapshot();
        return Stream.of(problem.name().split("\\."))
                .flatMap(name -> snapshot.layout().declaringSimpleName(name).stream())
                .anyMatch(path ->
                        !snapshot.build().sees(root(), snapshot.file(path).root()));
    }

    /** A side is taken to build. If it uses what its classpath seems to lack, there is more to that than was read. */
    static boolean importsWhatItCannotSee(Snapshot side, String root, Classpath earlier) {
        Classpath classpath = side.build().classpathOf(root);
        return side.files().stream()
                .filter(file -> file.root().equals(root))
                .flatMap(file -> file.outline().imports().stream())
                .map(Import::name)
                .distinct()
                .anyMatch(name -> {
                    String inPackage = FROM_TYPE.matcher(name).replaceFirst("");
                    return !classpath.hasPackage(inPackage)
                            && side.declaring(name, root).isEmpty()
                            && (side.declares(name)
                                    || (earlier.hasPackage(inPackage)
                                            && !side.layout().hasPackage(inPackage)));
                });
    }

    private NewError explained(NewError error, Build own, Classpath was, Classpath is) {
        Set<String> lost = Stream.concat(
                        was.jars().stream()
                                .filter(jar -> !is.jars().contains(jar) && mayBeUsed(jar))
                                .map(Jar::library),
                        was.folders().stream()
                                .filter(folder ->
                                        is.isCertain() && !is.folders().contains(folder)))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Problem problem = error.problem();
        Problem worded = lost.isEmpty()
                ? problem
                : problem.with("the build no longer has " + Phrases.shortened(lost.stream(), lost.size(), "part")
                        + " on its classpath");
        Cause cause =
                Cause.change(null, change(own, opposite.snapshot().build()).orElse(null));
        return new NewError(worded, error.file(), error.subject(), error.location(), cause, null, false);
    }

    private boolean mayBeUsed(Jar jar) {
        return jar.packages().stream().anyMatch(merged.file().scan().identifiers()::containsPartsOf);
    }

    /** The first changed line of the other side's build file that is nearest to the source file. */
    private Optional<Location> change(Build own, Build other) {
        BuildFiles after = merged.snapshot().build().files();
        return other.files().blobs().keySet().stream()
                .filter(path -> own.files().has(path) && own.files().differAt(after, path))
                .max(Comparator.comparing((String path) -> BuildFiles.isWithin(root(), BuildFiles.folderOf(path)))
                        .thenComparing(String::length))
                .map(path -> {
                    String text = other.files().textOf(path);
                    int differs = Arrays.mismatch(
                            text.toCharArray(), own.files().textOf(path).toCharArray());
                    return new Location(opposite.version(), path, BuildFiles.lineAt(text, Math.max(0, differs)));
                });
    }
}
