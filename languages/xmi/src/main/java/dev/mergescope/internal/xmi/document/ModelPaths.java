package dev.mergescope.internal.xmi.document;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.eclipse.emf.ecore.EcorePackage;
import org.jspecify.annotations.Nullable;

/** What a path tells about a file. Each metamodel brings its own extension, so most files must be looked into. */
public final class ModelPaths {
    public static final String PROJECT_FILE = ".project";

    /** What the URI of an Eclipse project starts with. */
    public static final String PROJECTS = "platform:/resource/";

    private static final Set<String> MODEL = ToolVocabulary.words("model extensions");
    private static final Set<String> OTHER = ToolVocabulary.words("other extensions");
    private static final Pattern COARCHI_FILE = Pattern.compile("folder\\.xml|[A-Z][A-Za-z]+_(.+)\\.xml");
    private static final Pattern COARCHI_TOP = Pattern.compile("(?<![^/])(strategy|business|application|technology"
            + "|motivation|implementation_migration|other|relations|diagrams)/");
    private static final Pattern COARCHI_MODEL = Pattern.compile("(?<![^/])model/(?=folder\\.xml|" + COARCHI_TOP + ")");

    private ModelPaths() {}

    public static boolean mayBeModel(String path) {
        String extension = extension(path);
        return !extension.isEmpty() && !OTHER.contains(extension) && !name(path).equals("pom.xml");
    }

    public static boolean isProject(String path) {
        return name(path).equals(PROJECT_FILE);
    }

    /** Whether the file may be a model, or tell where the links of one lead. */
    public static boolean mayMatter(String path) {
        return mayBeModel(path) || isProject(path);
    }

    public static boolean isModel(String path) {
        return MODEL.contains(extension(path))
                || (COARCHI_FILE.matcher(name(path)).matches()
                        && COARCHI_MODEL.matcher(path).find());
    }

    /** Nothing links into or out of Archi's single file. */
    public static boolean mayBeLinked(String path) {
        return !extension(path).equals("archimate");
    }

    public static boolean isEcoreItself(String uri) {
        return uri.equals(EcorePackage.eNS_URI) || uri.endsWith("/Ecore.ecore");
    }

    public static String extension(String path) {
        int dot = path.lastIndexOf('.');
        return dot <= path.lastIndexOf('/') + 1 ? "" : path.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    public static String name(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** With its closing slash, or empty at the top. */
    public static String folder(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    /** The folder that holds the whole coArchi model which the file belongs to. */
    public static String coArchiModel(String path) {
        Matcher model = COARCHI_MODEL.matcher(path);
        if (model.find()) {
            return path.substring(0, model.end());
        }
        Matcher top = COARCHI_TOP.matcher(path);
        return top.find() ? path.substring(0, top.start()) : path.substring(0, path.indexOf('/') + 1);
    }

    /** The identifier in the name of a coArchi file. */
    public static @Nullable String coArchiIdentifier(String path) {
        Matcher name = COARCHI_FILE.matcher(name(path));
        return name.matches() ? name.group(1) : null;
    }

    /** Where a relative URI in a file leads, or null if that is above the repository. */
    public static @Nullable String resolve(String from, String relative) {
        String path = folder(from);
        for (String part : relative.split("/", -1)) {
            if (part.equals("..") && path.isEmpty()) {
                return null;
            } else if (part.equals("..")) {
                path = folder(path.substring(0, path.length() - 1));
            } else if (!part.isEmpty() && !part.equals(".")) {
                path += part + "/";
            }
        }
        return path.isEmpty() ? null : path.substring(0, path.length() - 1);
    }

    static String decode(String encoded) {
        try {
            return encoded.indexOf('%') < 0
                    ? encoded
                    : URLDecoder.decode(encoded.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return encoded;
        }
    }

    /** Puts the paths first that share the most folders with the given one. */
    public static Comparator<String> nearestTo(String path) {
        return Comparator.comparingInt((String other) ->
                        -folder(StringUtils.getCommonPrefix(path, other)).length())
                .thenComparing(String::length)
                .thenComparing(Comparator.naturalOrder());
    }
}
