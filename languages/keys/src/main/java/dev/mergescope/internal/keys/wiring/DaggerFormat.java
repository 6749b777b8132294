package dev.mergescope.internal.keys.wiring;

import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.FileNames.Role;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.wiring.Wire.Sort;
import dev.mergescope.internal.kind.Closure;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Dagger refuses a component that needs a type without a binding, however indirectly. */
public final class DaggerFormat extends WiringFormat {
    public DaggerFormat() {
        super(Set.of(Sort.BINDING, Sort.DEPENDENCY));
    }

    @Override
    public String label() {
        return "dagger";
    }

    @Override
    public String unitOf(FileTree tree, String path) {
        return "";
    }

    /** Other injectors share the annotation {@code Inject}, so only what a component reaches counts. */
    @Override
    public FileNames namesIn(FileTree tree, String path) {
        Set<String> reached = tree.derived(this, "reached", () -> reachedIn(tree));
        FileNames names = new FileNames();
        wiresIn(tree, path)
                .filter(wire -> reached.size() > 1 && (wire.sort() == Sort.BINDING || reached.contains(wire.owner())))
                .forEach(wire -> names.add(
                        wire.sort() == Sort.BINDING ? Role.PROVIDED : Role.NEEDED,
                        wire.key(),
                        "Dagger's binding for " + wire.key(),
                        wire.line()));
        return names;
    }

    private Set<String> reachedIn(FileTree tree) {
        Map<String, List<Wire>> needs = allIn(tree).stream()
                .filter(wire -> wire.sort() == Sort.DEPENDENCY)
                .collect(Collectors.groupingBy(Wire::owner));
        return Closure.of(
                List.of(""),
                type -> needs.getOrDefault(type, List.of()).stream().map(Wire::key));
    }
}
