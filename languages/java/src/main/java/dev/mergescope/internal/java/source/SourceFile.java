package dev.mergescope.internal.java.source;

import dev.mergescope.internal.builds.model.Lazy;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A Java file of a commit or a merge, or the {@link Stub} of another file. It is scanned and parsed only when that is asked for. */
public final class SourceFile {
    private static final Pattern USUAL_ROOT = Pattern.compile("(?:.*/)?src(?:/[^/]+/java)?(?=/)");
    private static final Pattern OTHER_LANGUAGE =
            Pattern.compile("((?:^|/)src/[^/]+/)(?:kotlin|scala|groovy|proto)[^/]*/");
    private static final Pattern JVM_LANGUAGE = Pattern.compile("\\.(?:kt|scala|groovy)$");
    private static final Set<String> USUAL_FOLDERS = Set.of("src", "main", "java", "");

    private final String path;
    private final String committedBlob;
    private final String packageName;
    private final List<String> topLevelTypes;
    private final Supplier<Scan> scan;
    private final Supplier<ParsedText> parsed;
    private final String root;
    private final String module;
    private final String qualifier;
    private final String name;
    private SourceFile written = this;

    /** A file whose package and types are taken from the parser. */
    public static SourceFile parsed(String path, String blob, ParsedText text, Supplier<Scan> scanner) {
        return new SourceFile(
                path, blob, text.outline().packageName(), text.outline().topLevelTypes(), scanner, () -> text);
    }

    /** A file whose package and types are taken from its tokens, if those can be trusted. */
    public static SourceFile scanned(String path, String blob, Scan scan, Supplier<ParsedText> parser) {
        return scan.wellFormed()
                ? new SourceFile(path, blob, scan.packageName(), scan.topLevelTypes(), () -> scan, parser)
                : parsed(path, blob, parser.get(), () -> scan);
    }

    private SourceFile(
            String path,
            String blob,
            String packageName,
            List<String> topLevelTypes,
            Supplier<Scan> scanner,
            Supplier<ParsedText> parser) {
        this.path = path;
        this.committedBlob = blob;
        this.packageName = packageName;
        this.topLevelTypes = topLevelTypes;
        this.scan = new Lazy<>(scanner);
        this.parsed = new Lazy<>(parser);
        String suffix = isStub() ? ".java" : "";
        this.name = (packageName.isEmpty() ? "" : packageName.replace('.', '/') + "/") + fileName(path) + suffix;
        this.root = rootOf(isStub() ? OTHER_LANGUAGE.matcher(path).replaceFirst("$1java/") + suffix : path, name);
        String folders = Arrays.stream(root.split("/"))
                .filter(folder -> !USUAL_FOLDERS.contains(folder))
                .collect(Collectors.joining("/"));
        this.module = folders.isEmpty() ? "." : folders;
        this.qualifier = "@" + module;
    }

    /** This file with another text for the compiler. {@code variant} tells it from other such texts. */
    public SourceFile derived(String variant, Supplier<ParsedText> text) {
        SourceFile derived =
                new SourceFile(path, committedBlob + variant, packageName, topLevelTypes, this::scan, text);
        derived.written = this;
        return derived;
    }

    /** The file that this one is {@link #derived} from, or else itself. */
    public SourceFile asWritten() {
        return written;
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

    /** Tells its content from any other, without parsing it. */
    String committedBlob() {
        return committedBlob;
    }

    public String path() {
        return path;
    }

    public String packageName() {
        return packageName;
    }

    /** Their simple names. */
    public List<String> topLevelTypes() {
        return topLevelTypes;
    }

    public String qualify(String type) {
        return packageName.isEmpty() ? type : packageName + "." + type;
    }

    /** Of the committed text, even if that does not parse. */
    public Scan scan() {
        return scan.get();
    }

    public ParsedText parsedText() {
        return parsed.get();
    }

    /** That of the text which the compiler gets. */
    public String blob() {
        return parsedText().blob();
    }

    public Outline outline() {
        return parsedText().outline();
    }

    public @Nullable ReadFailure readFailure() {
        return parsedText().failure();
    }

    public byte[] content() {
        return parsedText().content().get();
    }

    /** What the compiler gets. */
    public String text() {
        String derived = parsedText().derived();
        return derived != null
                ? derived
                : outline()
                        .dialect()
                        .adapt(Encodings.decode(content(), outline().charset()));
    }

    public String writtenText() {
        return Encodings.decode(content());
    }

    /** Whether it is a file of another language, which stands for some Java declarations. */
    public boolean isStub() {
        return !path.endsWith(".java");
    }

    /** Whether it stands for Java that a build generates from it, as from a {@code .proto} file. */
    public boolean isGenerated() {
        return isStub() && !JVM_LANGUAGE.matcher(path).find();
    }

    /** The path below the source root, as {@code shop/Cart.java}; for a stub, as {@code shop/Cart.kt.java}. */
    public String name() {
        return name;
    }

    /** A stub from {@code src/main/kotlin} counts as a file of {@code src/main/java}. */
    public String root() {
        return root;
    }

    /** What is compiled as one: the source root without its usual folders, as {@code core} or {@code core/test}. */
    public String module() {
        return module;
    }

    /** Whether one of its types, an anonymous one too, extends or implements another. */
    public boolean hasSupertypes() {
        return !scan().supertypeNames().equals(NameSet.NONE);
    }

    public boolean mentions(String identifier) {
        return scan().identifiers().contains(identifier);
    }

    public boolean isReadable() {
        return readFailure() == null;
    }

    public boolean isModuleInfo() {
        return name.equals("module-info.java");
    }

    String qualifier() {
        return qualifier;
    }

    public boolean sameContent(@Nullable SourceFile other) {
        return other != null && committedBlob.equals(other.committedBlob);
    }

    /** Whether the two files declare the same top-level types. */
    public boolean sameTypes(SourceFile other) {
        return name.equals(other.name) && topLevelTypes.equals(other.topLevelTypes);
    }
}
