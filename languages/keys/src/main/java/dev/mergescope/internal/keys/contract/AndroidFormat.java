package dev.mergescope.internal.keys.contract;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.FileNames.Name;
import dev.mergescope.internal.keys.model.FileNames.Role;
import dev.mergescope.internal.keys.model.NameFormat;
import dev.mergescope.internal.keys.syntax.CodeText;
import dev.mergescope.internal.keys.syntax.DataNode;
import dev.mergescope.internal.keys.syntax.XmlSyntax;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Android's resources, and the references to them in XML and in code. */
public final class AndroidFormat implements NameFormat {
    private static final Pattern PATH = Pattern.compile(
            ".*?\\bsrc/\\w+/(?:res/(values|layout|drawable|mipmap|color|menu|anim|animator|xml|navigation|font|raw)(?:-[^/]+)?/([^./]+)[^/]*|AndroidManifest\\.xml)");
    private static final String SORTS =
            "string|plurals|array|color|dimen|layout|drawable|mipmap|menu|integer|bool|anim|animator|xml|font|raw|navigation|id|style|attr";
    private static final Pattern IN_CODE = Pattern.compile("(?<![\\w.])R\\.()(" + SORTS + ")\\.(\\w+)");
    private static final Pattern NO_CODE =
            Pattern.compile("(\\z)|(?s:/\\*.*?\\*/)|//.*|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"");
    private static final String REFERENCE = "(?:@|\\?(?=\\w))(\\+?)(?:(" + SORTS + ")/|(?<=[\"'>]\\?))([\\w.]*+)";

    /** In a layout a reference may be part of an expression. Among values it is the whole value, or else mere text. */
    private static final Pattern IN_XML = Pattern.compile("(?<![\\w\\\\])" + REFERENCE + "(?![:/])");

    private static final Pattern IN_VALUES = Pattern.compile("[\"'>]\\s*+" + REFERENCE + "\\s*+[\"'<]");
    private static final Pattern TEXT = Pattern.compile("@(?:string|plurals|array)/");
    private static final Pattern IGNORED =
            Pattern.compile("(?s)(\\z)|<!--.*?-->|<!\\[CDATA\\[.*?]]>|\\btools:\\w+=\"[^\"]*+\"");

    /** Others may be declared again, or are no resources. */
    private static final Pattern UNIQUE =
            Pattern.compile("string|color|dimen|integer|bool|drawable|style|plurals|array|layout|fraction");

    private static final FileParser<FileNames> XML = (path, text) -> Optional.of(namesOf(path, text));

    private static final FileParser<FileNames> CODE = new FileParser.Marked<>(
            Pattern.compile("R\\.(?:" + SORTS + ")\\."),
            (path, text) -> Optional.of(withReferences(IN_CODE, new CodeText(text, NO_CODE), new FileNames()))
                    .filter(any -> !text.contains("import android.R")));

    @Override
    public String label() {
        return "android";
    }

    @Override
    public boolean listsAllNames() {
        return false;
    }

    @Override
    public boolean appliesTo(FileTree tree) {
        return !tree.filesOf(XML, path -> isResource(path) ? Optional.of(FileParser.BY_NAME) : Optional.empty())
                .isEmpty();
    }

    @Override
    public boolean standsForChecker(String path) {
        return !isCode(path);
    }

    @Override
    public boolean isAffectedBy(FileChange change, FileTrees trees) {
        return isCode(change.path()) ? trees.differs(CODE, change) : NameFormat.super.isAffectedBy(change, trees);
    }

    private static boolean isCode(String path) {
        return path.endsWith(".java") || path.endsWith(".kt");
    }

    @Override
    public Optional<FileParser<FileNames>> readerOf(String path) {
        if (isCode(path)) {
            return Optional.of(CODE);
        }
        return Optional.of(XML).filter(any -> path.endsWith(".xml") && !path.contains("/res/raw") && isResource(path));
    }

    /** A picture is known by its name alone. */
    @Override
    public Optional<FileParser<?>> parserOf(String path) {
        return NameFormat.super
                .parserOf(path)
                .or(() -> Optional.<FileParser<?>>of(FileParser.BY_NAME).filter(any -> isResource(path)));
    }

    private static boolean isResource(String path) {
        return (path.contains("/res/") || path.endsWith("/AndroidManifest.xml"))
                && PATH.matcher(path).matches();
    }

    /** Translations are many, so of a folder with a qualifier only the texts that it repeats are listed. */
    @Override
    public FileNames namesIn(FileTree tree, String path) {
        if (readerOf(path).isEmpty()) {
            return namesOf(path, "");
        }
        FileNames all = NameFormat.super.namesIn(tree, path);
        if (!path.contains("/res/values-")) {
            return all;
        }
        String folder = FilePaths.folder(path);
        Map<String, Long> counts = tree.derived(
                this,
                "counts in " + folder,
                () -> tree.pathsBelow(folder).stream()
                        .flatMap(file -> NameFormat.super.namesIn(tree, file).names().stream())
                        .filter(AndroidFormat::isText)
                        .collect(Collectors.groupingBy(Name::key, Collectors.counting())));
        return new FileNames(
                all.names().stream()
                        .filter(name -> !isText(name) || counts.getOrDefault(name.key(), 0L) > 1)
                        .toList(),
                all.omissions());
    }

    private static boolean isText(Name name) {
        return name.role() != Role.NEEDED && TEXT.matcher(name.key()).lookingAt();
    }

    @Override
    public String unitOf(FileTree tree, String path) {
        return isCode(path) ? path : FilePaths.folder(path);
    }

    /** The text is empty for a file that is known by its name alone. */
    private static FileNames namesOf(String path, String text) {
        FileNames file = new FileNames();
        Matcher place = PATH.matcher(path);
        String sort = place.matches() ? place.group(1) : null;
        if (sort != null && !sort.equals("values")) {
            add(Role.UNIQUE, sort, place.group(2), 1, file);
        }
        if (text.isEmpty()) {
            return file;
        }
        XmlSyntax.parse(text)
                .below("resources")
                .filter(any -> "values".equals(sort))
                .forEach(value -> addValue(value, file));
        return withReferences("values".equals(sort) ? IN_VALUES : IN_XML, new CodeText(text, IGNORED), file);
    }

    /** With a plus sign, a reference makes its id. Without a sort, it is to an attribute. */
    private static FileNames withReferences(Pattern reference, CodeText source, FileNames file) {
        Set<String> seen = new HashSet<>();
        reference
                .matcher(source.code())
                .results()
                .filter(use -> seen.add(use.group()))
                .forEach(use -> add(
                        use.group(1).isEmpty() ? Role.NEEDED : Role.PROVIDED,
                        Objects.requireNonNullElse(use.group(2), "attr"),
                        use.group(3),
                        source.lineAt(use.start(3)),
                        file));
        return file;
    }

    private static void addValue(DataNode value, FileNames file) {
        String type = "item".equals(value.name()) ? value.text("type").orElse("") : String.valueOf(value.name());
        String sort = type.endsWith("-array") ? "array" : type;
        // A product or a feature flag makes a variant of the name.
        boolean isVariant =
                value.child("product").or(() -> value.child("featureFlag")).isPresent();
        Role role = UNIQUE.matcher(sort).matches() && !isVariant ? Role.UNIQUE : Role.PROVIDED;
        value.text("name").ifPresent(name -> {
            add(role, sort, name, value.line(), file);
            // A style that names no parent extends the one before its last dot.
            String parent = value.text("parent").orElse(name.replaceFirst("\\.?[^.]*$", ""));
            if (sort.equals("style") && parent.matches("[\\w.]+")) {
                add(Role.NEEDED, sort, parent, value.line(), file);
            }
        });
        value.all("attr").forEach(attribute -> addValue(attribute, file));
    }

    /** Code writes the dots of a name as underscores. */
    private static void add(Role role, String sort, String name, int line, FileNames file) {
        file.add(role, "@" + sort + "/" + name.replace('.', '_'), "@" + sort + "/" + name, line);
    }
}
