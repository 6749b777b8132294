package dev.mergescope.internal.keys.proto;

import com.squareup.wire.schema.Location;
import com.squareup.wire.schema.internal.parser.FieldElement;
import com.squareup.wire.schema.internal.parser.GroupElement;
import com.squareup.wire.schema.internal.parser.MessageElement;
import com.squareup.wire.schema.internal.parser.OptionElement;
import com.squareup.wire.schema.internal.parser.ProtoFileElement;
import com.squareup.wire.schema.internal.parser.ProtoParser;
import com.squareup.wire.schema.internal.parser.TypeElement;
import dev.mergescope.internal.keys.syntax.DataNode;
import dev.mergescope.internal.keys.syntax.Templates;
import dev.mergescope.internal.keys.syntax.UnreadableText;
import dev.mergescope.internal.keys.tree.FileParser;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * A parsed {@code .proto} file.
 *
 * @param imports by the imported name, the lines that import it
 * @param year of its edition, or 0
 * @param local the full names of the types that other files cannot use
 * @param types the messages and enums by their full names, without a leading dot
 */
record ProtoSource(
        ProtoFileElement file,
        boolean proto3,
        int year,
        Map<String, List<Integer>> imports,
        Map<String, TypeElement> types,
        Set<String> local) {
    static final int NEWEST_EDITION = 2024;

    static final FileParser<ProtoSource> PARSER = ProtoSource::parse;

    /** The documentation of a field that a group declares. */
    static final String GROUP = "\0group";

    private static final Pattern EDITION = Pattern.compile("(?m)^[ \\t]*edition[ \\t]*=[ \\t]*[\"'](\\w+)[\"']");
    private static final Pattern BARE_RESERVED = Pattern.compile("(?<=\\breserved )\\s*[A-Za-z_][\\w\\s,]*(?=;)");
    private static final Pattern VISIBILITY =
            Pattern.compile("\\b(?:export|local) (?=message |enum )|(?<=\\bimport )option ");
    private static final Pattern FEATURE_OF_LANGUAGE = Pattern.compile("\\bfeatures\\.\\(\\.?([\\w.]+)\\)");
    private static final Pattern DEFAULT_VISIBILITY = Pattern.compile("default_symbol_visibility\\s*[=:]\\s*(\\w+)");
    private static final Pattern IMPORT =
            Pattern.compile("(?:^|;)\\s*import\\s*(?:public|weak)?\\s*[\"']([^\"']+)[\"']");
    private static final Pattern ERROR = Pattern.compile("(?s)Syntax error in .*?:(\\d+):\\d+: (.*)");

    private static Optional<ProtoSource> parse(String path, String text) {
        Matcher named = EDITION.matcher(text);
        boolean edition = named.find();
        ProtoFileElement file;
        try {
            file = ProtoParser.Companion.parse(Location.get("file"), edition ? asProto3(text) : text);
        } catch (StackOverflowError e) {
            throw UnreadableText.tooDeep(1);
        } catch (IllegalStateException | IllegalArgumentException | IndexOutOfBoundsException e) {
            if (Templates.hasTags(text)) {
                throw UnreadableText.template();
            }
            Matcher error = ERROR.matcher(String.valueOf(e.getMessage()));
            throw error.matches()
                    ? UnreadableText.syntax(Integer.parseInt(error.group(1)), error.group(2))
                    : UnreadableText.syntax(1, e.getMessage());
        }
        boolean proto3 =
                !edition && file.getSyntax() != null && file.getSyntax().name().equals("PROTO_3");
        ProtoSource source = new ProtoSource(
                file,
                proto3,
                edition ? NumberUtils.toInt(named.group(1), 9999) : 0,
                importsOf(file, text),
                new LinkedHashMap<>(),
                new HashSet<>());
        source.addTypes(source.packageName(), file.getTypes(), 1);
        if (source.year >= NEWEST_EDITION) {
            source.addLocal(text);
        }
        return Optional.of(source);
    }

    boolean edition() {
        return year > 0;
    }

    /** Unless a keyword or the file's option says otherwise, nested types are local. */
    private void addLocal(String text) {
        List<String> lines = text.lines().toList();
        Matcher option = DEFAULT_VISIBILITY.matcher(text);
        String usual = option.find() ? option.group(1) : "EXPORT_TOP_LEVEL";
        types.forEach((name, type) -> {
            boolean isNested = !name.equals(qualified(packageName(), type.getName()));
            Matcher keyword = Pattern.compile(
                            "\\b(export|local) (?:message|enum) " + Pattern.quote(type.getName()) + "\\b")
                    .matcher(lines.get(Math.min(lines.size(), type.getLocation().getLine()) - 1));
            if (keyword.find()
                    ? keyword.group(1).equals("local")
                    : !usual.equals("EXPORT_ALL") && (isNested || !usual.equals("EXPORT_TOP_LEVEL"))) {
                local.add(name);
            }
        });
    }

    /** The parser knows no editions. For numbers and names they differ from proto3 in little but spelling. */
    private static String asProto3(String text) {
        String quoted =
                BARE_RESERVED.matcher(text).replaceAll(names -> names.group().replaceAll("\\w+", "\"$0\""));
        String plain = FEATURE_OF_LANGUAGE.matcher(quoted).replaceAll("features.$1");
        return EDITION.matcher(VISIBILITY.matcher(plain).replaceAll("")).replaceFirst("syntax = \"proto3\"");
    }

    /** The parser keeps no lines of imports, and knows better which ones are comments. */
    private static Map<String, List<Integer>> importsOf(ProtoFileElement file, String text) {
        Map<String, List<Integer>> written = new HashMap<>();
        List<String> lines = text.lines().toList();
        for (int index = 0; index < lines.size(); index++) {
            int line = index + 1;
            IMPORT.matcher(lines.get(index))
                    .results()
                    .forEach(found -> written.computeIfAbsent(found.group(1), name -> new ArrayList<>())
                            .add(line));
        }
        Map<String, List<Integer>> imports = new LinkedHashMap<>();
        Stream.of(file.getImports(), file.getPublicImports(), file.getWeakImports())
                .flatMap(List::stream)
                .forEach(name -> {
                    List<Integer> own = imports.computeIfAbsent(name, key -> new ArrayList<>());
                    own.add(written.getOrDefault(name, List.of()).stream()
                            .skip(own.size())
                            .findFirst()
                            .orElse(1));
                });
        return imports;
    }

    private void addTypes(String scope, List<TypeElement> declared, int depth) {
        for (TypeElement type : declared) {
            if (depth > DataNode.DEEPEST) {
                throw UnreadableText.tooDeep(type.getLocation().getLine());
            }
            types.putIfAbsent(qualified(scope, type.getName()), type);
            addTypes(qualified(scope, type.getName()), nestedIn(type), depth + 1);
        }
    }

    /** A group declares a message too. */
    static List<TypeElement> nestedIn(TypeElement type) {
        Stream<TypeElement> ofGroups = type instanceof MessageElement message
                ? groupsOf(message)
                        .map(group -> new MessageElement(
                                group.getLocation(),
                                group.getName(),
                                "",
                                List.of(),
                                List.of(),
                                List.of(),
                                group.getFields(),
                                List.of(),
                                List.of(),
                                List.of(),
                                List.of()))
                : Stream.empty();
        return Stream.concat(type.getNestedTypes().stream(), ofGroups).toList();
    }

    /** With those of its oneofs and groups. */
    static List<FieldElement> fieldsOf(MessageElement message) {
        return Stream.of(
                        message.getFields().stream(),
                        message.getOneOfs().stream().flatMap(oneOf -> oneOf.getFields().stream()),
                        groupsOf(message)
                                .map(group -> new FieldElement(
                                        group.getLocation(),
                                        group.getLabel(),
                                        group.getName(),
                                        group.getName().toLowerCase(Locale.ROOT),
                                        null,
                                        null,
                                        group.getTag(),
                                        GROUP,
                                        List.of())))
                .flatMap(fields -> fields)
                .sorted(Comparator.comparing(field -> field.getLocation().getLine()))
                .toList();
    }

    private static Stream<GroupElement> groupsOf(MessageElement message) {
        return Stream.concat(
                message.getGroups().stream(),
                message.getOneOfs().stream().flatMap(oneOf -> oneOf.getGroups().stream()));
    }

    String packageName() {
        return Objects.requireNonNullElse(file.getPackageName(), "");
    }

    static String qualified(String scope, String name) {
        return scope.isEmpty() ? name : scope + "." + name;
    }

    static Optional<String> option(List<OptionElement> options, String name) {
        return options.stream()
                .filter(option -> option.getName().equals(name))
                .map(option -> String.valueOf(option.getValue()))
                .findFirst();
    }

    /** The full names that a type's name may stand for in a scope, innermost first. */
    static List<String> meaningsOf(String name, String scope) {
        if (name.startsWith(".")) {
            return List.of(name.substring(1));
        }
        List<String> meanings = new ArrayList<>();
        for (String outer = scope; !outer.isEmpty(); outer = outer.substring(0, Math.max(0, outer.lastIndexOf('.')))) {
            meanings.add(qualified(outer, name));
        }
        meanings.add(name);
        return meanings;
    }
}
