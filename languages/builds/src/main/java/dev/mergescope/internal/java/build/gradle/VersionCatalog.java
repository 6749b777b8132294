package dev.mergescope.internal.java.build.gradle;

import dev.mergescope.internal.java.build.BuildModule.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/**
 * A version catalog.
 *
 * @param entries by their accessors, as {@code commons.lang3}, {@code bundles.test} or {@code versions.guava}: a
 *     notation, a list of them, a version, or a plugin as {@code id:version}. A strict version ends in "!!".
 * @param errors what Gradle would refuse it for
 * @param parses whether it is TOML at all
 */
record VersionCatalog(Map<String, Object> entries, List<Refusal> errors, boolean parses) {
    static VersionCatalog read(String path, String text) {
        TomlParseResult toml = Toml.parse(text);
        VersionCatalog catalog = new VersionCatalog(new HashMap<>(), new ArrayList<>(), !toml.hasErrors());
        if (toml.hasErrors()) {
            var error = toml.errors().get(0);
            catalog.errors.add(new Refusal(path, error.position().line(), String.valueOf(error.getMessage()), true));
            return catalog;
        }
        for (String section : List.of("versions", "libraries", "plugins", "bundles")) {
            if (toml.get(section) instanceof TomlTable table) {
                table.toMap().forEach((alias, value) -> {
                    var position = table.inputPositionOf(List.of(alias));
                    Consumer<String> lacks = name -> catalog.errors.add(new Refusal(
                            path,
                            position == null ? 1 : position.line(),
                            alias + " refers to " + name + ", which the catalog does not have",
                            false));
                    catalog.entries.put(
                            (section.equals("libraries") ? "" : section + ".") + accessor(alias),
                            catalog.entry(section, value, lacks));
                });
            }
        }
        return catalog;
    }

    static String accessor(String alias) {
        return alias.replace('-', '.').replace('_', '.');
    }

    private Object entry(String section, Object value, Consumer<String> lacks) {
        if (value instanceof TomlArray aliases) {
            return aliases.toList().stream()
                    .map(alias -> lookUp("", alias.toString(), lacks))
                    .toList();
        }
        if (section.equals("versions") || !(value instanceof TomlTable table)) {
            return version(value, lacks);
        }
        Object name = table.get(section.equals("plugins") ? "id" : "module");
        String version = version(table.get("version"), lacks);
        return (name == null ? table.get("group") + ":" + table.get("name") : name)
                + (version.isEmpty() ? "" : ":" + version);
    }

    private String version(@Nullable Object value, Consumer<String> lacks) {
        if (!(value instanceof TomlTable rich)) {
            return value == null ? "" : value.toString();
        }
        if (rich.get("ref") instanceof String name) {
            return lookUp("versions.", name, lacks);
        }
        return Stream.of("prefer", "strictly", "require")
                .flatMap(key -> Stream.ofNullable(rich.get(key)))
                .findFirst()
                .map(version -> version + (rich.contains("strictly") ? "!!" : ""))
                .orElse("");
    }

    private String lookUp(String prefix, String alias, Consumer<String> lacks) {
        Object entry = entries.get(prefix + accessor(alias));
        if (entry == null) {
            lacks.accept(alias);
        }
        return entry == null ? "" : entry.toString();
    }
}
