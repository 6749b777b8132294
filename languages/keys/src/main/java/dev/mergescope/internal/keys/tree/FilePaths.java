package dev.mergescope.internal.keys.tree;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** What a path in a repository tells about its file. A folder has its closing slash, and the top one is empty. */
public final class FilePaths {
    private static final Pattern SOURCE_SET =
            Pattern.compile("^((?:.*/)?)src/([^/]+)/(?:java|kotlin|scala|groovy|resources|proto)/");

    private FilePaths() {}

    /** A path in Maven's and Gradle's layout, as {@code module}src/{@code sourceSet}/resources/{@code rest}. */
    public record InModule(String module, String sourceSet, String rest) {}

    public static Optional<InModule> inModule(String path) {
        Matcher layout = SOURCE_SET.matcher(path);
        return layout.find()
                ? Optional.of(new InModule(layout.group(1), layout.group(2), path.substring(layout.end())))
                : Optional.empty();
    }

    public static String name(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    public static String folder(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    public static String parent(String folder) {
        return folder.isEmpty() ? "" : folder(withoutSlash(folder));
    }

    public static String withoutSlash(String folder) {
        return folder.endsWith("/") ? folder.substring(0, folder.length() - 1) : folder;
    }

    public static String extension(String path) {
        int dot = path.lastIndexOf('.');
        return dot <= path.lastIndexOf('/') ? "" : path.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    /** Follows a relative path, with its dots and either sort of slash. */
    public static String resolve(String folder, String relative) {
        Deque<String> parts = new ArrayDeque<>();
        for (String part : (folder + relative).split("[/\\\\]", -1)) {
            if (part.equals("..") && !parts.isEmpty() && !parts.getLast().equals("..")) {
                parts.removeLast();
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part);
            }
        }
        return String.join("/", parts);
    }

    /** Those that share the most folders with the path come first. */
    public static Comparator<String> nearestTo(String path) {
        return Comparator.comparingInt((String other) ->
                        -folder(StringUtils.getCommonPrefix(path, other)).length())
                .thenComparingInt(String::length)
                .thenComparing(Comparator.naturalOrder());
    }
}
