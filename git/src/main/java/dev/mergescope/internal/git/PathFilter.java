package dev.mergescope.internal.git;

import java.util.List;
import java.util.regex.Pattern;

/**
 * The paths that {@code --include} and {@code --exclude} leave. As in {@code .gitignore}, a glob without a slash applies
 * at any depth, and one that matches a folder covers all below it.
 */
public final class PathFilter {
    public static final PathFilter ALL = new PathFilter(List.of(), List.of());

    private final List<Pattern> include;
    private final List<Pattern> exclude;

    public PathFilter(List<String> include, List<String> exclude) {
        this.include = include.stream().map(PathFilter::compile).toList();
        this.exclude = exclude.stream().map(PathFilter::compile).toList();
    }

    public boolean acceptsAll() {
        return include.isEmpty() && exclude.isEmpty();
    }

    public boolean accepts(String path) {
        return (include.isEmpty() || matches(include, path)) && !matches(exclude, path);
    }

    private static boolean matches(List<Pattern> patterns, String path) {
        for (Pattern pattern : patterns) {
            if (pattern.matcher(path).matches()) {
                return true;
            }
        }
        return false;
    }

    private static Pattern compile(String glob) {
        String trimmed = glob.replaceFirst("/+$", "");
        if (trimmed.equals(".")) {
            return Pattern.compile(".*", Pattern.DOTALL);
        }
        String anyFolder = trimmed.contains("/") ? "" : "(?:.*/)?";
        return Pattern.compile(
                anyFolder + Glob.ofPath(trimmed.replaceFirst("^\\.?/", "")) + "(?:/.*)?", Pattern.DOTALL);
    }
}
