package dev.mergescope.testdata;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;

/**
 * A Maven repository of small libraries. {@code lib:text:2} lacks a method of {@code lib:text:1}, the jar of {@code
 * lib:text:3} is damaged, {@code lib:forms:1} needs {@code lib:text:1}, and {@code lib:bom} manages the text of its version.
 * Only Gradle's metadata leads from {@code lib:multi} to the text of its version, and that of version 3 is absent.
 */
public record LibraryRepository(Path folder) {
    public static LibraryRepository in(Path folder) throws Exception {
        LibraryRepository repository = new LibraryRepository(folder);
        String trim = "public static String trim(String text) { return text; }";
        repository.add("text", "1", "jar", repository.jar(trim + trim.replace("trim", "pad")));
        repository.add("text", "2", "jar", repository.jar(trim));
        repository.add("text", "3", "jar", "<html>".getBytes(StandardCharsets.UTF_8));
        for (String version : List.of("1", "2", "3")) {
            repository.pom("text", version, "");
            repository.pom(
                    "bom",
                    version,
                    "<packaging>pom</packaging><dependencyManagement>" + text(version) + "</dependencyManagement>");
        }
        repository.pom("forms", "1", "<packaging>pom</packaging>" + text("1"));
        repository.addMultiplatform();
        return repository;
    }

    private void addMultiplatform() throws Exception {
        ByteArrayOutputStream empty = new ByteArrayOutputStream();
        new ZipOutputStream(empty).close();
        for (String version : List.of("1", "2", "3")) {
            pom("multi", version, "<!-- do_not_remove: published-with-gradle-metadata -->");
            add("multi", version, "jar", empty.toByteArray());
        }
        for (String version : List.of("1", "2")) {
            add("multi", version, "module", """
                    {"formatVersion": "1.1", "component": {"group": "lib", "module": "multi", "version": "%s"}, "variants": [
                      {"name": "android", "attributes": {"org.gradle.usage": "java-api", "org.gradle.jvm.environment": "android"},
                       "available-at": {"url": "../../text/3/text-3.module", "group": "lib", "module": "text", "version": "3"}},
                      {"name": "jvm", "attributes": {"org.gradle.usage": "java-api", "org.gradle.jvm.environment": "standard-jvm"},
                       "available-at": {"url": "../../text/%<s/text-%<s.module", "group": "lib", "module": "text", "version": "%<s"}}]}
                    """.formatted(version).getBytes(StandardCharsets.UTF_8));
        }
    }

    public static String text(String version) {
        return "<dependencies><dependency><groupId>lib</groupId><artifactId>text</artifactId><version>" + version
                + "</version></dependency></dependencies>";
    }

    private void pom(String artifact, String version, String body) throws Exception {
        String pom =
                "<project><modelVersion>4.0.0</modelVersion><groupId>lib</groupId><artifactId>%s</artifactId><version>%s</version>%s</project>";
        add(artifact, version, "pom", pom.formatted(artifact, version, body).getBytes(StandardCharsets.UTF_8));
    }

    private void add(String artifact, String version, String extension, byte[] content) throws Exception {
        Path file = Files.createDirectories(folder.resolve("lib/" + artifact + "/" + version))
                .resolve(artifact + "-" + version + "." + extension);
        Files.write(file, content);
        Files.writeString(
                Path.of(file + ".sha1"),
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-1").digest(content)));
    }

    private byte[] jar(String members) throws IOException {
        Path work = Files.createDirectories(folder.resolve("work"));
        Path source =
                Files.writeString(work.resolve("Text.java"), "package lib.text; public class Text {" + members + "}");
        if (ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", work.toString(), source.toString())
                != 0) {
            throw new IllegalStateException("The library does not compile");
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream jar = new ZipOutputStream(bytes)) {
            jar.putNextEntry(new ZipEntry("lib/text/Text.class"));
            jar.write(Files.readAllBytes(work.resolve("Text.class")));
        }
        return bytes.toByteArray();
    }

    /** Settings that keep a run from the caches of whoever runs the tests. */
    public static Map<String, List<String>> settings(Path home, Path localRepository, String more) throws IOException {
        Path file = Files.writeString(
                Files.createDirectories(home).resolve("settings.xml"),
                "<settings><localRepository>" + localRepository + "</localRepository>" + more + "</settings>");
        return new HashMap<>(
                Map.of("maven-settings", List.of(file.toString()), "gradle-home", List.of(home.toString())));
    }
}
