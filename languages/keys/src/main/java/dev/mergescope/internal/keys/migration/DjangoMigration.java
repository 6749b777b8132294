package dev.mergescope.internal.keys.migration;

import dev.mergescope.internal.keys.syntax.DataNode;
import dev.mergescope.internal.keys.syntax.PythonSyntax;
import dev.mergescope.internal.keys.tree.FileParser;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the class {@code Migration} of a file says.
 *
 * @param complete false if some of it is computed, so that the migration may have more parents
 */
record DjangoMigration(int line, List<Name> dependencies, List<Name> replaces, List<Name> runBefore, boolean complete) {
    static final FileParser<DjangoMigration> PARSER = DjangoMigration::parse;

    /** Another migration, where the file names it. */
    record Name(String app, String name, int line) {}

    private static Optional<DjangoMigration> parse(String file, String text) {
        if (!text.contains("django") || !text.contains("Migration")) {
            return Optional.empty();
        }
        return PythonSyntax.parse(text)
                .child("Migration")
                .map(type -> new DjangoMigration(
                        type.line(),
                        names(type, "dependencies"),
                        names(type, "replaces"),
                        names(type, "run_before"),
                        Stream.of("dependencies", "replaces", "run_before")
                                .flatMap(type::all)
                                .allMatch(DjangoMigration::isLiteral)));
    }

    /** A call in the list is that for the swappable user model, which names another app's first migration. */
    private static boolean isLiteral(DataNode list) {
        return list.value() == null
                && list.children().stream()
                        .flatMap(pair -> pair.children().stream())
                        .noneMatch(part -> PythonSyntax.COMPUTED.equals(part.value()));
    }

    private static List<Name> names(DataNode type, String attribute) {
        return type.all(attribute)
                .flatMap(list -> list.children().stream())
                .filter(pair -> pair.children().size() == 2)
                .map(pair -> new Name(
                        String.valueOf(pair.children().get(0).value()),
                        String.valueOf(pair.children().get(1).value()),
                        pair.line()))
                .filter(name ->
                        !name.name().startsWith("__") && !(name.app() + name.name()).contains(PythonSyntax.COMPUTED))
                .toList();
    }
}
