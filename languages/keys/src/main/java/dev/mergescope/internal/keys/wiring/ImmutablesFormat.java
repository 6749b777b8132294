package dev.mergescope.internal.keys.wiring;

import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.FileNames.Role;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.wiring.Wire.Sort;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The builders that Immutables generates have a method for each attribute. */
public final class ImmutablesFormat extends WiringFormat {
    public ImmutablesFormat() {
        super(Set.of(Sort.ATTRIBUTE, Sort.BUILDER_CALL));
    }

    @Override
    public String label() {
        return "immutables";
    }

    /** A class that inherits attributes may have any. */
    @Override
    public FileNames namesIn(FileTree tree, String path) {
        Map<String, Set<String>> attributes = tree.derived(
                this,
                "attributes",
                () -> allIn(tree).stream()
                        .filter(wire -> wire.sort() == Sort.ATTRIBUTE)
                        .collect(Collectors.groupingBy(Wire::key, Collectors.mapping(Wire::name, Collectors.toSet()))));
        FileNames names = new FileNames();
        wiresIn(tree, path)
                .filter(wire -> !attributes.getOrDefault(wire.key(), Set.of("")).contains("")
                        && !wire.name().matches("from|builder"))
                .forEach(wire -> names.add(
                        wire.sort() == Sort.ATTRIBUTE ? Role.PROVIDED : Role.NEEDED,
                        wire.key() + "." + keyOf(wire.name()),
                        wire.key() + (wire.name().startsWith("with") ? "." : ".Builder.") + wire.name() + "()",
                        wire.line()));
        return names;
    }

    /** A style decides whether the method that adds to {@code cities} is {@code addCities} or {@code addCity}. */
    private static String keyOf(String method) {
        String items = method.replaceFirst("^(?:add|put)(?:All)?(?=\\p{Lu})", "");
        return items.equals(method)
                ? AnnotatedFile.propertyOf(method)
                : "add" + items.replaceFirst("(?<=.)(?:ies|es|[sey])$", "");
    }
}
