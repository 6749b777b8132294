package dev.mergescope.internal.keys.wiring;

import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.FileNames.Role;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.wiring.Wire.Sort;
import java.util.Set;

/** Two constants with one code make the enum's lookup fail when the class loads, or find only one of them. */
public final class EnumFormat extends WiringFormat {
    public EnumFormat() {
        super(Set.of(Sort.ENUM_CODE));
    }

    @Override
    public String label() {
        return "enum";
    }

    @Override
    public boolean failsOnlyWhenRun() {
        return true;
    }

    @Override
    public FileNames namesIn(FileTree tree, String path) {
        FileNames names = new FileNames();
        wiresIn(tree, path).forEach(code -> names.add(Role.UNIQUE, code.key(), code.name(), code.line()));
        return names;
    }
}
