package dev.mergescope.internal.keys.contract;

import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.NameFormat;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** GraphQL's schemas: types, their fields and the types that those name. */
public final class GraphQlFormat implements NameFormat {
    private static final FileParser<FileNames> READER = new FileParser.Marked<>(
            Pattern.compile("(?m)^[ \\t]*(?:extend )?(?:type|input|enum|interface|union|scalar)[ \\t]+\\w"),
            (path, text) -> Optional.of(GraphQlSchema.namesOf(text)));

    /** Spring and DGS load these as one schema. Elsewhere, the files of a folder may be schemas of their own. */
    private static final Pattern LOADED_TOGETHER = Pattern.compile("(?:^|/)src/main/resources/(?:graphql|schema)/.*s$");

    @Override
    public String label() {
        return "graphql";
    }

    @Override
    public Optional<FileParser<FileNames>> readerOf(String path) {
        return Optional.of(READER)
                .filter(any -> Set.of("graphql", "graphqls", "gql", "gqls").contains(FilePaths.extension(path)));
    }

    @Override
    public String unitOf(FileTree tree, String path) {
        return LOADED_TOGETHER.matcher(path).find() ? FilePaths.folder(path) : path;
    }
}
