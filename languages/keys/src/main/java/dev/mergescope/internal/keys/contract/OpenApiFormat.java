package dev.mergescope.internal.keys.contract;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.model.FileNames;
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

/** OpenAPI and Swagger: operation ids, parameters, and references to components and files. */
public final class OpenApiFormat implements NameFormat {
    private static final FileParser<FileNames> READER = new FileParser.Marked<>(
            Pattern.compile("\\b(?:openapi|swagger)[\"']?[ \\t]*:[ \\t]*[\"']?\\d"), OpenApiFormat::parse);

    private static final Pattern KNOWN_VERSION = Pattern.compile("2(?:\\.0)?|3\\.[0-2](?:\\..*)?");
    private static final Pattern METHOD = Pattern.compile("get|put|post|delete|options|head|patch|trace|query");
    private static final Pattern POINTER =
            Pattern.compile("([^:#]*)(#/(?:components/\\w+|definitions|parameters|responses)/[^/%~]+)(?:/.*)?");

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
                .flatMap(root -> root.text("openapi")
                        .or(() -> root.text("swagger"))
                        .filter(version -> root.child("info").isPresent())
                        .map(version -> namesOf(path, root, version)));
    }

    private static FileNames namesOf(String path, DataNode root, String version) {
        FileNames file = new FileNames();
        if (!KNOWN_VERSION.matcher(version).matches()) {
            file.omissions().add("OpenAPI " + version + " is newer than its reader");
        }
        Stream.concat(root.all("paths"), root.all("webhooks"))
                .flatMap(items -> items.children().stream())
                .flatMap(item -> item.children().stream())
                .filter(operation ->
                        METHOD.matcher(String.valueOf(operation.name())).matches())
                .forEach(operation -> addOperation(operation, file));
        Stream.of("definitions", "parameters", "responses")
                .flatMap(root::all)
                .forEach(group -> provide(path, "#/", group, file));
        root.all("components")
                .flatMap(groups -> groups.children().stream())
                .forEach(group -> provide(path, "#/components/", group, file));
        addUses(path, root, file, new HashSet<>());
        return file;
    }

    private static void addOperation(DataNode operation, FileNames file) {
        operation
                .child("operationId")
                .ifPresent(id ->
                        file.add(Role.UNIQUE, "operation " + id.value(), "the operation id " + id.value(), id.line()));
        String owner = operation.text("operationId").orElse("the operation at line " + operation.line());
        operation
                .all("parameters")
                .flatMap(list -> list.children().stream())
                .filter(parameter -> parameter.text("name").isPresent())
                .collect(Collectors.groupingBy(
                        parameter -> "the " + parameter.text("in").orElse("") + " parameter "
                                + parameter.text("name").orElseThrow() + " of " + owner,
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

    private static void addUses(String path, DataNode parent, FileNames file, Set<String> seen) {
        for (DataNode node : parent.children()) {
            Matcher pointer = POINTER.matcher("$ref".equals(node.name()) ? String.valueOf(node.value()) : "");
            if (pointer.matches() && seen.add(pointer.group(1) + pointer.group(2))) {
                String target =
                        pointer.group(1).isEmpty() ? path : FilePaths.resolve(FilePaths.folder(path), pointer.group(1));
                file.add(Role.NEEDED, target + pointer.group(2), pointer.group(1) + pointer.group(2), node.line());
            } else if ("$ref".equals(node.name()) && node.value() != null) {
                Matcher other = FILE.matcher(node.value());
                if (other.matches() && seen.add(other.group(1))) {
                    file.add(
                            Role.NEEDED_FILE,
                            FilePaths.resolve(FilePaths.folder(path), other.group(1)),
                            other.group(1),
                            node.line());
                }
            } else if ("properties".equals(parent.name())
                    || !LITERAL.matcher(String.valueOf(node.name())).matches()) {
                addUses(path, node, file, seen);
            }
        }
    }
}
