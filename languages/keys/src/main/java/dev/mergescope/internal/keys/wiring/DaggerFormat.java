package dev.mergescope.internal.keys.wiring;

import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.FileNames.Role;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.wiring.Wire.Sort;
import java.util.EnumSet;
import java.util.Optional;

/** Dagger refuses a component that needs a type with no binding or with two, however indirectly. */
public final class DaggerFormat extends WiringFormat {
    public DaggerFormat() {
        super(EnumSet.range(Sort.COMPONENT, Sort.DEPENDENCY));
    }

    @Override
    public String label() {
        return "dagger";
    }

    @Override
    public String unitOf(FileTree tree, String path) {
        return "";
    }

    @Override
    public FileNames namesIn(FileTree tree, String path) {
        DaggerGraph graph = graphOf(tree);
        FileNames names = new FileNames();
        for (Wire wire : wiresIn(tree, path).filter(any -> graph.isInUse()).toList()) {
            String key = graph.keyOf(wire);
            String phrase = "Dagger's binding for " + key;
            switch (wire.sort()) {
                case BINDING, CONSTRUCTOR -> names.add(Role.PROVIDED, key, phrase, wire.line());
                case DEPENDENCY -> addUse(names, graph.isNeeded(wire), key, phrase, wire);
                // These decide what a component reaches, so a change to one must show in the model.
                default -> names.add(Role.PROVIDED, wire.sort() + ":" + wire.owner() + ":" + key, key, wire.line());
            }
            graph.componentOf(wire)
                    .ifPresent(component -> names.add(
                            Role.UNIQUE,
                            component + ":" + wire.details() + wire.name() + ":" + key,
                            phrase + " in " + component,
                            wire.line()));
        }
        return names;
    }

    @Override
    public Optional<String> unreadPart(FileTree tree, String path) {
        DaggerGraph graph = graphOf(tree);
        return wiresIn(tree, path)
                .filter(wire -> graph.isInUse())
                .findFirst()
                .flatMap(wire -> wire.sort() == Sort.DAGGER_IN_KOTLIN
                        ? Optional.of("Dagger's bindings are not checked in Kotlin")
                        : Optional.of(
                                        "Dagger's missing bindings are not checked where a component depends on a plain type")
                                .filter(message -> graph.dependsOnOtherTypes()));
    }

    private DaggerGraph graphOf(FileTree tree) {
        return tree.derived(this, "graph", () -> new DaggerGraph(allIn(tree)));
    }
}
