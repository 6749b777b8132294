package dev.mergescope.internal.builds.gradle;

import dev.mergescope.internal.builds.model.BuildModule.Refusal;
import dev.mergescope.internal.builds.model.BuildReference;
import dev.mergescope.internal.builds.model.BuildReference.Resolution;
import dev.mergescope.internal.builds.model.BuildReference.Sort;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
 * @param lost the versions and libraries that its entries name, and that it lacks
 * @param error why it is no TOML, if so
 */
record VersionCatalog(Map<String, Object> entries, List<BuildReference> lost, Optional<Refusal> error) {
    static VersionCatalog read(String path, String text) {
        TomlParseResult toml = Toml.parse(text);
        Optional<Refusal> error = toml.errors().stream()
                .findFirst()
                .map(first -> new Refusal(path, first.position().line(), String.valueOf(first.getMessage()), true));
        VersionCatalog catalog = new VersionCatalog(new HashMap<>(), new ArrayList<>(), error);
        for (String section : List.of("versions", "libraries", "plugins", "bundles")) {
            if (error.isEmpty() && toml.get(section) instanceof TomlTable table) {
                table.toMap().forEach((alias, value) -> {
                    var position = table.inputPositionOf(List.of(alias));
                    int line = position == null ? 1 : position.line();
                    Consumer<String> lacks = name -> catalog.lost.add(new BuildReference(
                            Sort.ALIAS, name, "", path + "#" + name, Resolution.MISSING, path, line));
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
            lacks.accept(prefix + accessor(alias));
        }
        return entry == null ? "" : entry.toString();
    }
}
