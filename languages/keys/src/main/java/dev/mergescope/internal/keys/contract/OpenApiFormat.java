package dev.mergescope.internal.keys.contract;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.FileNames.Name;
import dev.mergescope.internal.keys.model.FileNames.Role;
import dev.mergescope.internal.keys.model.NameFormat;
import dev.mergescope.internal.keys.syntax.DataNode;
import dev.mergescope.internal.keys.syntax.DataSyntax;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTrees;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** OpenAPI and Swagger: operation ids, parameters, and references to components and files, in a whole API or a part of one. */
public final class OpenApiFormat implements NameFormat {
    private static final FileParser<FileNames> READER = new FileParser.Marked<>(
            Pattern.compile(
                    "\\b(?:openapi|swagger)[\"']?[ \\t]*:[ \\t]*[\"']?\\d|\\$ref\\b|\\b(?:components|definitions)[\"']?:"),
            OpenApiFormat::parse);

    private static final Pattern KNOWN_VERSION = Pattern.compile("2(?:\\.0)?|3\\.[0-2](?:\\..*)?");
    private static final Pattern METHOD = Pattern.compile("get|put|post|delete|options|head|patch|trace|query");
    private static final Pattern POINTER = Pattern.compile(
            "([^:#]*)(#/(?:components/\\w+|definitions|parameters|responses|securityDefinitions)/[^/%~]+)(?:/.*)?");

    private static final Pattern FILE = Pattern.compile("([^:#%]+\\.(?:ya?ml|json))(?:#.*)?");

    /** What stands below these is data, or another tool's. */
    private static final Pattern LITERAL = Pattern.compile("example|value|enum|const|x-.*");

    @Override
    public String label() {
        return "openapi";
    }

    @Override
    public boolean isAffectedBy(FileChange change, FileTrees trees) {
        return parserOf(change.path())
                .filter(parser -> change.before() == null
                        || change.after() == null
                        || trees.mayRead(parser, change.path(), change.before())
                        || trees.mayRead(parser, change.path(), change.after()))
                .isPresent();
    }

    @Override
    public Optional<FileParser<FileNames>> readerOf(String path) {
        return Optional.of(READER).filter(any -> Set.of("yaml", "yml", "json").contains(FilePaths.extension(path)));
    }

    private static Optional<FileNames> parse(String path, String text) {
        return DataSyntax.documentsOf(path, text).stream()
                .findFirst()
                .flatMap(root -> Optional.of(namesOf(path, root))
                        .filter(file ->
                                root.child("info").isPresent() || !file.names().isEmpty()));
    }

    private static FileNames namesOf(String path, DataNode root) {
        FileNames file = new FileNames();
        Optional<String> version = root.text("openapi")
                .or(() -> root.text("swagger"))
                .filter(any -> root.child("info").isPresent());
        version.filter(KNOWN_VERSION.asMatchPredicate().negate())
                .ifPresent(newer -> file.omissions().add("OpenAPI " + newer + " is newer than its reader"));
        Stream.concat(root.below("paths"), root.below("webhooks"))
                .filter(any -> version.isPresent())
                .forEach(item -> addPath(item, file));
        Stream.of("definitions", "parameters", "responses", "securityDefinitions")
                .flatMap(root::all)
                .forEach(group -> provide(path, "#/", group, file));
        root.below("components").forEach(group -> provide(path, "#/components/", group, file));
        // An id moves the base against which references are resolved.
        if (root.child("$id").isEmpty()) {
            String schemes =
                    root.child("swagger").isPresent() ? "#/securityDefinitions/" : "#/components/securitySchemes/";
            Set<String> seen = new HashSet<>();
            referencesIn(root, schemes)
                    .flatMap(reference -> useOf(path, reference).stream())
                    .filter(use -> seen.add(use.key()))
                    .forEach(file.names()::add);
        }
        return file;
    }

    private static void addPath(DataNode item, FileNames file) {
        addParameters(item, String.valueOf(item.name()), file);
        // Servers that answer HEAD with their handler of GET give both its id.
        Optional<String> ofGet = item.child("get").flatMap(get -> get.text("operationId"));
        for (DataNode operation : item.children()) {
            if (METHOD.matcher(String.valueOf(operation.name())).matches()) {
                operation
                        .child("operationId")
                        .filter(id -> !"head".equals(operation.name()) || !ofGet.equals(operation.text("operationId")))
                        .ifPresent(id -> file.add(
                                Role.UNIQUE_FOR_MOST,
                                "operation " + id.value(),
                                "the operation id " + id.value(),
                                id.line()));
                addParameters(
                        operation,
                        operation.text("operationId").orElse("the operation at line " + operation.line()),
                        file);
            }
        }
    }

    private static void addParameters(DataNode parent, String owner, FileNames file) {
        parent.below("parameters")
                .filter(parameter ->
                        parameter.text("name").or(() -> parameter.text("$ref")).isPresent())
                .collect(Collectors.groupingBy(
                        parameter -> parameter
                                        .text("$ref")
                                        .map(pointer -> "the parameter " + pointer)
                                        .orElseGet(() ->
                                                "the " + parameter.text("in").orElse("") + " parameter "
                                                        + parameter.text("name").orElseThrow())
                                + " of " + owner,
                        TreeMap::new,
                        Collectors.toList()))
                .forEach((phrase, same) -> same.stream()
                        .filter(any -> same.size() > 1)
                        .forEach(parameter -> file.add(Role.UNIQUE, phrase, phrase, parameter.line())));
    }

    private static void provide(String path, String start, DataNode group, FileNames file) {
        for (DataNode component : group.children()) {
            String pointer = start + group.name() + "/" + component.name();
            file.add(Role.PROVIDED, path + pointer, pointer, component.line());
        }
    }

    private record Reference(String target, int line) {}

    /** {@code schemes} is where the file has its security schemes. */
    private static Stream<Reference> referencesIn(DataNode parent, String schemes) {
        return parent.children().stream().flatMap(node -> {
            String name = "properties".equals(parent.name()) ? "" : String.valueOf(node.name());
            return switch (name) {
                case "$ref" -> Stream.of(new Reference(String.valueOf(node.value()), node.line()));
                case "discriminator" ->
                    node.below("mapping").map(sort -> new Reference(String.valueOf(sort.value()), sort.line()));
                case "security" ->
                    node.children().stream()
                            .filter(requirement -> requirement.name() == null)
                            .flatMap(requirement -> requirement.children().stream())
                            .map(scheme -> new Reference(schemes + scheme.name(), scheme.line()));
                default -> LITERAL.matcher(name).matches() ? Stream.of() : referencesIn(node, schemes);
            };
        });
    }

    private static Optional<Name> useOf(String path, Reference reference) {
        Matcher found = POINTER.matcher(reference.target());
        if (!found.matches() && !found.usePattern(FILE).matches()) {
            return Optional.empty();
        }
        String target = found.group(1).isEmpty() ? path : FilePaths.resolve(FilePaths.folder(path), found.group(1));
        return Optional.of(
                found.pattern().equals(FILE)
                        ? new Name(Role.NEEDED_FILE, target, found.group(1), reference.line())
                        : new Name(
                                Role.NEEDED,
                                target + found.group(2),
                                found.group(1) + found.group(2),
                                reference.line()));
    }
}
