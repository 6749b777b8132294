package dev.mergescope.internal.builds.library;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file of a Maven repository. The classifier is mostly empty, and so is a version that is not known. */
public record LibraryId(String group, String artifact, String version, String classifier, String extension) {
    private static final Pattern PART = Pattern.compile("[\\w+~-]+(?:\\.[\\w+~-]+)*");

    public static LibraryId jar(String group, String artifact, String version) {
        return new LibraryId(group, artifact, version, "", "jar");
    }

    /** From the parts of a POM, of which any may be missing. */
    public static LibraryId of(@Nullable String group, @Nullable String artifact, @Nullable String version) {
        return jar(String.valueOf(group), String.valueOf(artifact), String.valueOf(version));
    }

    /** From {@code group:artifact:version:classifier@extension}, of which the first two parts are needed. */
    public static Optional<LibraryId> parse(String notation) {
        String[] typed = notation.split("@", 2);
        String[] parts = typed[0].split(":", -1);
        return parts.length < 2 || parts.length > 4
                ? Optional.empty()
                : Optional.of(new LibraryId(
                        parts[0],
                        parts[1],
                        parts.length > 2 ? parts[2] : "",
                        parts.length > 3 ? parts[3] : "",
                        typed.length > 1 ? typed[1] : "jar"));
    }

    public LibraryId pom() {
        return new LibraryId(group, artifact, version, "", "pom");
    }

    public LibraryId withVersion(String other) {
        return new LibraryId(group, artifact, other, classifier, extension);
    }

    /** What all its versions have in common. */
    public String name() {
        return group + ":" + artifact;
    }

    public String label() {
        return version.isEmpty() ? name() : name() + ":" + version;
    }

    public boolean isSnapshot() {
        return version.endsWith("-SNAPSHOT");
    }

    public boolean isRange() {
        return version.startsWith("[") || version.startsWith("(");
    }

    /** Whether it names one file. The parts come from a branch, and must not lead out of a repository's folder. */
    public boolean isConcrete() {
        return Stream.of(group, artifact, version, extension).allMatch(PART.asMatchPredicate())
                && (classifier.isEmpty() || PART.matcher(classifier).matches())
                && !version.endsWith("+");
    }

    String fileName() {
        return artifact + "-" + version + (classifier.isEmpty() ? "" : "-" + classifier) + "." + extension;
    }
}
