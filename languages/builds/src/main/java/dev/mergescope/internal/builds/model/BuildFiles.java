package dev.mergescope.internal.builds.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * The build files of a commit or a merge. Paths start at the top of the repository.
 *
 * @param blobs by path
 * @param texts gives a blob's text, if it is at hand
 */
public record BuildFiles(SortedMap<String, String> blobs, Function<String, Optional<String>> texts) {
    private static final List<String> ENDINGS =
            List.of("/pom.xml", ".gradle", ".gradle.kts", "/gradle.properties", ".versions.toml", "/.mvn/maven.config");

    /** What lies here is a template or a test's input. */
    private static final Pattern SAMPLES = Pattern.compile("(?:^|/)src/(?:it|[^/]+/(?:resources|projects)[^/]*)/");

    /** The id is empty where there is no file. */
    public record Blob(String path, String id) {}

    public Blob blobAt(String path) {
        return new Blob(path, blobs.getOrDefault(path, ""));
    }

    public static boolean isBuildFile(String path) {
        if (path.endsWith(".java")) {
            return false;
        }
        String rooted = "/" + path;
        return (ENDINGS.stream().anyMatch(rooted::endsWith)
                        && !SAMPLES.matcher(path).find())
                || path.contains("src/main/resources/META-INF/gradle-plugins/");
    }

    public boolean has(String path) {
        return blobs.containsKey(path);
    }

    public Optional<String> text(String path) {
        return Optional.ofNullable(blobs.get(path)).flatMap(texts);
    }

    /** Empty if the file is not there, or cannot be read. */
    public String textOf(String path) {
        return text(path).orElse("");
    }

    public boolean differAt(BuildFiles other, String path) {
        return !blobAt(path).equals(other.blobAt(path));
    }

    public static String folderOf(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    public static String nameOf(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** A path that leaves the repository keeps its leading "..". */
    public static String resolve(String folder, String relative) {
        Deque<String> parts = new ArrayDeque<>();
        for (String part : (folder + "/" + relative.replace('\\', '/')).split("/", -1)) {
            if (part.equals("..") && !parts.isEmpty() && !parts.getLast().equals("..")) {
                parts.removeLast();
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part);
            }
        }
        return String.join("/", parts);
    }

    public static boolean isWithin(String path, String folder) {
        return folder.isEmpty()
                || (path.startsWith(folder)
                        && (path.length() == folder.length() || path.charAt(folder.length()) == '/'));
    }

    /** The line of a character of a text, from 1. */
    public static int lineAt(String text, int offset) {
        return 1 + (int) text.chars().limit(offset).filter(next -> next == '\n').count();
    }

    /** The folder and those above it, nearest first. */
    public static List<String> upFrom(String folder) {
        List<String> folders = new ArrayList<>(List.of(folder));
        for (String above = folder; !above.isEmpty(); ) {
            above = folderOf(above);
            folders.add(above);
        }
        return folders;
    }
}
