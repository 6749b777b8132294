package dev.mergescope.internal.builds.library;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Reads the {@code .module} file of a library, which Gradle takes in place of its POM if the POM says so. */
record ModuleMetadata(LibraryFiles files, LibraryId id) {
    private static final String MARK = "published-with-gradle-metadata";

    /** Nothing where the POM holds. */
    Optional<Pom> read() {
        Path file = files.find(id.pom()).orElse(null);
        try {
            if (file == null
                    || !Files.readString(file, StandardCharsets.ISO_8859_1).contains(MARK)) {
                return Optional.empty();
            }
            file = files.find(new LibraryId(id.group(), id.artifact(), id.version(), "", "module"))
                    .orElse(null);
            if (file == null) {
                // The jar of a multiplatform library has no classes, and only the metadata leads to them.
                return files.jar(id).filter(jar -> jar.packages().isEmpty()).map(empty -> Pom.absent(id));
            }
            JsonNode module = new ObjectMapper().readTree(file.toFile());
            return module.path("formatVersion").asText().startsWith("1.")
                    ? all(module.path("variants"))
                            .filter(this::isForJavac)
                            .findFirst()
                            .map(ModuleMetadata::pomOf)
                    : Optional.of(Pom.absent(id));
        } catch (IOException e) {
            Optional.ofNullable(file).ifPresent(files::warnOfDamage);
            return Optional.of(Pom.absent(id));
        }
    }

    /** A variant with capabilities of its own, such as test fixtures, has to be asked for. */
    private boolean isForJavac(JsonNode variant) {
        JsonNode attributes = variant.path("attributes");
        return attributes.path("org.gradle.usage").asText().equals("java-api")
                && attributes.path("org.gradle.category").asText("library").equals("library")
                && attributes
                        .path("org.gradle.dependency.bundling")
                        .asText("external")
                        .equals("external")
                && attributes
                        .path("org.jetbrains.kotlin.platform.type")
                        .asText("jvm")
                        .equals("jvm")
                && !attributes.path("org.gradle.jvm.environment").asText().equals("android")
                && (variant.path("capabilities").isEmpty()
                        || all(variant.path("capabilities"))
                                .anyMatch(capability ->
                                        capability.path("name").asText().equals(id.artifact())));
    }

    private static Pom pomOf(JsonNode variant) {
        List<Requirement> dependencies = Stream.concat(
                        Stream.ofNullable(variant.get("available-at")), all(variant.path("dependencies")))
                .filter(needed -> !needed.path("attributes")
                        .path("org.gradle.category")
                        .asText()
                        .endsWith("platform"))
                .map(needed -> new Requirement(
                        LibraryId.jar(
                                needed.path("group").asText(),
                                needed.path("module").asText(),
                                versionOf(needed)),
                        "compile",
                        false,
                        all(needed.path("excludes"))
                                .map(other -> other.path("group").asText("*") + ":"
                                        + other.path("module").asText("*"))
                                .collect(Collectors.toSet())))
                .toList();
        return new Pom(dependencies, List.of(), Set.of(), !variant.path("files").isEmpty());
    }

    private static String versionOf(JsonNode needed) {
        JsonNode version = needed.path("version");
        return Stream.of("prefers", "strictly", "requires")
                .flatMap(key -> Stream.ofNullable(version.get(key)))
                .findFirst()
                .orElse(version)
                .asText();
    }

    private static Stream<JsonNode> all(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false);
    }
}
