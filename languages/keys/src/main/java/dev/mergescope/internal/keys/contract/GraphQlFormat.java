package dev.mergescope.internal.keys.contract;

import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.FileNames.Role;
import dev.mergescope.internal.keys.model.NameFormat;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** GraphQL: types, their fields and interfaces, and the fields that operations ask for. */
public final class GraphQlFormat implements NameFormat {
    private static final FileParser<GraphQlFile> READER = new FileParser.Marked<>(
            Pattern.compile(
                    "(?m)^[ \\t]*(?:extend )?(?:type|input|enum|interface|union|scalar|directive|query|mutation|subscription|fragment)[ \\t]+[\\w{(@]"),
            (path, text) -> Optional.of(GraphQlSchema.read(text)));

    /** Spring and DGS load these as one schema. Elsewhere, the files of a folder may be schemas of their own. */
    private static final Pattern LOADED_TOGETHER = Pattern.compile("(?:^|/)src/main/resources/(?:graphql|schema)/.*s$");

    @Override
    public String label() {
        return "graphql";
    }

    @Override
    public Optional<FileParser<?>> parserOf(String path) {
        return Optional.<FileParser<?>>of(READER)
                .filter(any -> Set.of("graphql", "graphqls", "gql", "gqls").contains(FilePaths.extension(path)));
    }

    @Override
    public String unitOf(FileTree tree, String path) {
        return LOADED_TOGETHER.matcher(path).find() ? FilePaths.folder(path) : path;
    }

    @Override
    public FileNames namesIn(FileTree tree, String path) {
        FileNames names = new FileNames();
        tree.read(READER, path).ifPresent(file -> {
            names.names().addAll(file.names().names());
            String unit = unitOf(tree, path);
            Map<String, String> ofUnit = tree.derived(
                    this,
                    "fields of " + unit,
                    () -> fieldsIn(tree, filesByUnit(tree).getOrDefault(unit, List.of())));
            file.implementations().forEach(implementation -> addInherited(implementation, ofUnit.keySet(), names));
            addSelections(file, tree.derived(this, "fields", () -> fieldsIn(tree, filesIn(tree))), names);
        });
        return names;
    }

    private static Map<String, String> fieldsIn(FileTree tree, Collection<String> paths) {
        Map<String, String> types = new TreeMap<>();
        paths.forEach(path -> tree.read(READER, path).ifPresent(file -> types.putAll(file.typesOfFields())));
        return types;
    }

    /** Some servers add an interface's fields by themselves. A type that repeats one of them is not written for those. */
    private static void addInherited(GraphQlFile.Implementation implementation, Set<String> fields, FileNames names) {
        String ofInterface = implementation.ofInterface();
        List<String> needed = fields.stream()
                .filter(field -> field.startsWith(ofInterface + "."))
                .map(field -> implementation.type() + field.substring(ofInterface.length()))
                .toList();
        if (needed.stream().anyMatch(fields::contains)) {
            needed.stream()
                    .filter(field -> !fields.contains(field))
                    .forEach(field -> names.add(
                            Role.REQUIRED,
                            field,
                            field + ", which the interface " + ofInterface + " asks for,",
                            implementation.line()));
        }
    }

    private static void addSelections(GraphQlFile file, Map<String, String> typesOfFields, FileNames names) {
        Set<String> seen = new HashSet<>();
        for (GraphQlFile.Selection selection : file.selections()) {
            List<String> path = selection.path();
            Optional<String> owner = Optional.of(path.get(0));
            for (String field : path.subList(1, path.size() - 1)) {
                owner = owner.map(type -> typesOfFields.get(type + "." + field));
            }
            owner.map(type -> type + "." + path.get(path.size() - 1) + selection.argument())
                    .filter(seen::add)
                    .ifPresent(field -> names.add(Role.NEEDED, field, field, selection.line()));
        }
    }

    @Override
    public Optional<String> unreadPart(FileTree tree, String path) {
        return tree.read(READER, path)
                .filter(file -> !file.selections().isEmpty())
                .map(file -> "of GraphQL's operations, only the names are checked");
    }
}
