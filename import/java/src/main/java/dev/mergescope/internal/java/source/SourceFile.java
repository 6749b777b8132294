package dev.mergescope.internal.java.source;

import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A Java file of a commit or a merge. */
public final class SourceFile {
    private static final Pattern USUAL_ROOT = Pattern.compile("(?:.*/)?src(?:/[^/]+/java)?(?=/)");
    private static final Set<String> USUAL_FOLDERS = Set.of("src", "main", "java", "");

    private final String path;
    private final String blob;
    private final Outline outline;
    private final Supplier<byte[]> content;
    private final @Nullable Trouble trouble;
    private final String root;
    private final String module;
    private final String qualifier;
    private final String name;

    /**
     * A file, or what stands in for it.
     *
     * @param trouble if there is any, the blob may be an earlier one
     */
    public SourceFile(String path, String blob, Outline outline, Supplier<byte[]> content, @Nullable Trouble trouble) {
        this.path = path;
        this.blob = blob;
        this.outline = outline;
        this.content = content;
        this.trouble = trouble;
        String packagePath = outline.packageName().replace('.', '/');
        this.name = (packagePath.isEmpty() ? "" : packagePath + "/") + fileName(path);
        this.root = rootOf(path, name);
        String folders = Arrays.stream(root.split("/"))
                .filter(folder -> !USUAL_FOLDERS.contains(folder))
                .collect(Collectors.joining("/"));
        this.module = folders.isEmpty() ? "." : folders;
        this.qualifier = "@" + module;
    }

    public static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** Compilers accept a file whose folder does not match its package. */
    private static String rootOf(String path, String name) {
        if (path.equals(name) || path.endsWith("/" + name)) {
            return path.substring(0, Math.max(0, path.length() - name.length() - 1));
        }
        Matcher usual = USUAL_ROOT.matcher(path);
        return usual.lookingAt() ? usual.group() : "";
    }

    public String path() {
        return path;
    }

    public String blob() {
        return blob;
    }

    public Outline outline() {
        return outline;
    }

    public @Nullable Trouble trouble() {
        return trouble;
    }

    public byte[] content() {
        return content.get();
    }

    public String text() {
        return outline.dialect().adapt(Encodings.decode(content(), outline.charset()));
    }

    /** The path below the source root, as {@code shop/Cart.java}. */
    public String name() {
        return name;
    }

    public String root() {
        return root;
    }

    /** What is compiled as one: the source root without its usual folders, as {@code core} or {@code core/test}. */
    public String module() {
        return module;
    }

    String qualifier() {
        return qualifier;
    }

    public boolean sameContent(@Nullable SourceFile other) {
        return other != null && blob.equals(other.blob) && Objects.equals(trouble, other.trouble);
    }

    /** Whether the two files declare the same top-level types. */
    public boolean sameTypes(SourceFile other) {
        return name.equals(other.name) && outline.topLevelTypes().equals(other.outline.topLevelTypes());
    }
}
