package dev.mergescope.internal.keys.wiring;

import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.FileNames.Name;
import dev.mergescope.internal.keys.model.FileNames.Role;
import dev.mergescope.internal.keys.model.NameFormat;
import dev.mergescope.internal.keys.syntax.CodeText;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.kind.BuildLogic;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The classes and members of {@code buildSrc} and {@code build-logic} that Gradle's scripts name, as in {@code Libs.json}. */
public final class BuildLogicFormat implements NameFormat {
    /** A string with a placeholder is kept, since the placeholder is code. */
    private static final Pattern IGNORED = Pattern.compile(
            "(\"[^\"$\\n]*+\\$\\{[^\"\\n]*+\")|(?s:/\\*.*?\\*/|\"\"\".*?\"\"\")|//.*|\"[^\"\\n]*+\"|'[^'\\n]*+'");

    private static final Pattern TYPE = Pattern.compile("\\b(?:object|class|interface|enum|record)\\s+(\\p{Lu}\\w*)");

    /** More than the members: a name too many can only hide a break. */
    private static final Pattern MEMBER =
            Pattern.compile("(?<![\\w.])(?:(?:va[lr]|fun)\\s+(?:\\w+\\.)?(\\w+)|(\\w++)(?=\\s*[=(;,}]|\\s*$))");

    private static final Pattern ASSIGNED = Pattern.compile("\\b(\\p{Lu}\\w*+)\\s*(?:=(?!=)|by\\b)");
    private static final Pattern ACCESSOR = Pattern.compile("^(?:get|is)(?=\\p{Lu})");
    private static final Pattern CHAIN = Pattern.compile("(?<![\\w.])\\p{Lu}\\w*+(?:\\.\\w++){1,8}");
    private static final FileParser<String> INCLUDING =
            new FileParser.Marked<>(Pattern.compile("includeBuild\\W++(?!build-logic)"), FileParser.BY_NAME);
    private static final FileParser<FileNames> DECLARED = (path, text) -> Optional.of(declaredIn(text));
    private static final FileParser<FileNames> CHAINS = (path, text) -> Optional.of(chainsIn(text));

    @Override
    public String label() {
        return "build-logic";
    }

    @Override
    public boolean standsForChecker(String path) {
        return false;
    }

    @Override
    public boolean appliesTo(FileTree tree) {
        return !codeIn(tree).isEmpty();
    }

    @Override
    public Optional<FileParser<FileNames>> readerOf(String path) {
        return path.endsWith(".gradle") || path.endsWith(".gradle.kts")
                ? Optional.of(CHAINS)
                : Optional.of(DECLARED).filter(any -> BuildLogic.isCode(path));
    }

    private static Set<String> codeIn(FileTree tree) {
        return tree.filesOf(DECLARED, path -> BuildLogic.isCode(path) ? Optional.of(DECLARED) : Optional.empty());
    }

    @Override
    public FileNames namesIn(FileTree tree, String path) {
        FileNames written = NameFormat.super.namesIn(tree, path);
        if (BuildLogic.isCode(path)) {
            return written;
        }
        FileNames uses = new FileNames();
        written.names().forEach(chain -> addUses(chain, tree, uses));
        return uses;
    }

    /** A name after a dot counts only if the one before is a class of the build's code. */
    private void addUses(Name chain, FileTree tree, FileNames uses) {
        Set<String> declared = tree.derived(
                this,
                "declared",
                () -> codeIn(tree).stream()
                        .flatMap(file -> namesIn(tree, file).names().stream())
                        .map(Name::key)
                        .collect(Collectors.toSet()));
        String[] words = chain.key().split("\\.", -1);
        if (declared.contains(typeKey(words[0])) || !includesOtherBuild(tree)) {
            addOnce(uses, typeKey(words[0]), "the class " + words[0], chain.line());
        }
        for (int at = 1; at < words.length && declared.contains(typeKey(words[at - 1])); at++) {
            addOnce(uses, memberKey(words[at]), words[at - 1] + "." + words[at], chain.line());
        }
    }

    /** A class may have moved there, where it is not read. */
    private static boolean includesOtherBuild(FileTree tree) {
        return !tree.filesOf(
                        INCLUDING, path -> path.contains("settings.gradle") ? Optional.of(INCLUDING) : Optional.empty())
                .isEmpty();
    }

    private static void addOnce(FileNames uses, String key, String phrase, int line) {
        if (uses.names().stream().noneMatch(use -> use.key().equals(key))) {
            uses.add(Role.NEEDED, key, phrase, line);
        }
    }

    private static String typeKey(String name) {
        return "class " + name;
    }

    /** It has no class, since a member may be inherited. A getter is also a property. */
    private static String memberKey(String name) {
        String property = ACCESSOR.matcher(name).replaceFirst("");
        return property.equals(name) ? name : Character.toLowerCase(property.charAt(0)) + property.substring(1);
    }

    private static FileNames declaredIn(String text) {
        CodeText source = new CodeText(text, IGNORED);
        Map<String, Integer> lines = new LinkedHashMap<>();
        for (Matcher type = TYPE.matcher(source.code()); type.find(); ) {
            lines.putIfAbsent(typeKey(type.group(1)), source.lineAt(type.start()));
            lines.putIfAbsent(memberKey(type.group(1)), source.lineAt(type.start()));
        }
        for (Matcher member = MEMBER.matcher(source.code()); member.find(); ) {
            lines.putIfAbsent(memberKey(member.group(member.group(1) == null ? 2 : 1)), source.lineAt(member.start()));
        }
        FileNames names = new FileNames();
        lines.forEach((key, line) -> names.add(Role.PROVIDED, key, key, line));
        return names;
    }

    /** Without those that start with a name of the script's own. */
    private static FileNames chainsIn(String text) {
        CodeText source = new CodeText(text, IGNORED);
        Set<String> own = Stream.of(TYPE, ASSIGNED)
                .flatMap(pattern -> pattern.matcher(source.code()).results())
                .map(found -> found.group(1))
                .collect(Collectors.toSet());
        FileNames chains = new FileNames();
        CHAIN.matcher(source.code())
                .results()
                .filter(chain -> !own.contains(chain.group().replaceFirst("\\..*", "")))
                .forEach(chain -> chains.add(Role.NEEDED, chain.group(), "", source.lineAt(chain.start())));
        return chains;
    }
}
