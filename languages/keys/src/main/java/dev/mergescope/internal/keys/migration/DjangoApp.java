package dev.mergescope.internal.keys.migration;

import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The migrations of one folder.
 *
 * @param replacedBy by the name of a squashed migration, that of the one which stands for it
 * @param leaves those that no other of the app follows; none if that cannot be told
 */
record DjangoApp(
        String label, Map<String, DjangoMigration> migrations, Map<String, String> replacedBy, Set<String> leaves) {
    private static final Pattern LABEL = Pattern.compile("(?m)^\\s+label\\s*=\\s*[\"'](\\w+)[\"']");
    private static final FileParser<String> APP_CONFIG =
            (name, text) -> LABEL.matcher(text).results().findFirst().map(found -> found.group(1));

    static String labelOf(FileTree tree, String folder) {
        String app = FilePaths.parent(folder);
        return tree.read(APP_CONFIG, app + "apps.py").orElseGet(() -> FilePaths.name(FilePaths.withoutSlash(app)));
    }

    static String nameOf(String path) {
        String file = FilePaths.name(path);
        return file.substring(0, file.length() - ".py".length());
    }

    static DjangoApp of(FileTree tree, String folder, List<String> paths) {
        Map<String, DjangoMigration> migrations = new TreeMap<>();
        paths.forEach(path -> tree.read(DjangoMigration.PARSER, path)
                .ifPresent(migration -> migrations.put(nameOf(path), migration)));
        String label = labelOf(tree, folder);
        Map<String, String> replacedBy = new HashMap<>();
        migrations.forEach((name, migration) -> migration.replaces().stream()
                .filter(old -> old.app().equals(label) && !old.name().equals(name))
                .forEach(old -> replacedBy.put(old.name(), name)));
        DjangoApp app = new DjangoApp(label, migrations, replacedBy, new TreeSet<>());
        // A numbered file that shows no migration inherits it from somewhere, or cannot be read.
        boolean allKnown = paths.stream()
                .map(DjangoApp::nameOf)
                .allMatch(name -> migrations.containsKey(name) || !name.matches("\\d.*"));
        if (allKnown && migrations.values().stream().allMatch(DjangoMigration::complete)) {
            app.findLeaves();
        }
        return app;
    }

    /** The migration that stands for a name after all squashes. */
    String current(String name) {
        String current = name;
        for (int step = 0; step < replacedBy.size() && replacedBy.containsKey(current); step++) {
            current = replacedBy.getOrDefault(current, current);
        }
        return current;
    }

    private void findLeaves() {
        Set<String> followed = new HashSet<>();
        migrations.forEach((name, migration) -> {
            own(migration.dependencies())
                    .filter(parent -> !parent.equals(current(name)))
                    .forEach(followed::add);
            own(migration.runBefore()).findAny().ifPresent(child -> followed.add(current(name)));
        });
        // Where nothing names the label, the app has another one; and without a parent, its own parent seems a leaf.
        boolean labelFits = !followed.isEmpty()
                || migrations.values().stream()
                        .flatMap(migration -> migration.dependencies().stream())
                        .noneMatch(parent -> migrations.containsKey(parent.name()));
        if (labelFits && migrations.keySet().containsAll(followed)) {
            migrations.keySet().stream()
                    .filter(name -> !replacedBy.containsKey(name) && !followed.contains(name))
                    .forEach(leaves::add);
        }
    }

    private Stream<String> own(List<DjangoMigration.Name> names) {
        return names.stream().filter(other -> other.app().equals(label)).map(other -> current(other.name()));
    }
}
