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
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Android's resources, and the references to them in XML and in code. */
public final class AndroidFormat implements NameFormat {
    private static final Pattern PATH = Pattern.compile(
            ".*?\\bsrc/\\w+/(?:res/(values|layout|drawable|mipmap|color|menu|anim|animator|xml|navigation|font|raw)(-[^/]+)?/([^./]+)[^/]*|AndroidManifest\\.xml)");
    private static final String SORTS =
            "string|plurals|array|color|dimen|layout|drawable|mipmap|menu|integer|bool|anim|xml|font|raw|navigation|id";
    private static final Pattern IN_CODE = Pattern.compile("(?<![\\w.])R\\.()(" + SORTS + ")\\.(\\w+)");
    private static final Pattern NO_CODE =
            Pattern.compile("(\\z)|(?s:/\\*.*?\\*/)|//.*|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"");
    private static final Pattern REFERENCE = Pattern.compile("(?<![\\w\\\\])@(\\+?)(" + SORTS + ")/([\\w.]*\\w)");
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

    @Override
    public FileNames namesIn(FileTree tree, String path) {
        return readerOf(path).isPresent() ? NameFormat.super.namesIn(tree, path) : namesOf(path, "");
    }

    @Override
    public String unitOf(FileTree tree, String path) {
        return isCode(path) ? path : FilePaths.folder(path);
    }

    private static FileNames namesOf(String path, String text) {
        FileNames file = new FileNames();
        Matcher place = PATH.matcher(path);
        if (place.matches() && "values".equals(place.group(1))) {
            if (path.endsWith(".xml")) {
                addValues(XmlSyntax.parse(text), place.group(2) != null, file);
            }
        } else if (place.matches() && place.group(1) != null) {
            String name = "@" + place.group(1) + "/" + place.group(3);
            file.add(Role.UNIQUE, name, name, 1);
        }
        return withReferences(REFERENCE, new CodeText(text, IGNORED), file);
    }

    /** With a plus sign, a reference makes its id. */
    private static FileNames withReferences(Pattern reference, CodeText source, FileNames file) {
        Set<String> seen = new HashSet<>();
        reference
                .matcher(source.code())
                .results()
                .filter(use -> seen.add(use.group()))
                .forEach(use -> {
                    String name = "@" + use.group(2) + "/" + use.group(3);
                    file.add(
                            use.group(1).isEmpty() ? Role.NEEDED : Role.PROVIDED,
                            name,
                            name,
                            source.lineAt(use.start()));
                });
        return file;
    }

    /** Translations are many, so of a folder with a qualifier only the strings that a file repeats are listed. */
    private static void addValues(DataNode xml, boolean isQualified, FileNames file) {
        List<Name> values = new ArrayList<>();
        for (DataNode value :
                xml.all("resources").flatMap(all -> all.children().stream()).toList()) {
            String type = "item".equals(value.name()) ? value.text("type").orElse("") : String.valueOf(value.name());
            String sort = type.endsWith("-array") ? "array" : type;
            // A product or a feature flag makes a variant of the name.
            boolean isVariant =
                    value.child("product").or(() -> value.child("featureFlag")).isPresent();
            Role role = UNIQUE.matcher(sort).matches() && !isVariant ? Role.UNIQUE : Role.PROVIDED;
            value.text("name")
                    .map(name -> "@" + sort + "/" + name)
                    .ifPresent(name -> values.add(new Name(role, name, name, value.line())));
        }
        Map<String, Long> counts = values.stream().collect(Collectors.groupingBy(Name::key, Collectors.counting()));
        values.stream()
                .filter(name -> !isQualified
                        || !name.key().matches("@(string|plurals|array)/.*")
                        || counts.getOrDefault(name.key(), 0L) > 1)
                .forEach(file.names()::add);
    }
}
