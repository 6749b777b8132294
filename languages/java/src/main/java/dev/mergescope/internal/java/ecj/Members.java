package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.all;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.internal.compiler.lookup.Binding;
import org.eclipse.jdt.internal.compiler.lookup.MethodBinding;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;
import org.jspecify.annotations.Nullable;

/** Finds a type's members by name alone, in as much of its hierarchy as is known. */
final class Members {
    private Members() {}

    static List<MethodBinding> methods(ReferenceBinding type, char[] name) {
        List<MethodBinding> methods = new ArrayList<>();
        for (ReferenceBinding owner : AbsentTypes.hierarchy(type)) {
            if (owner.isValidBinding()) {
                methods.addAll(all(owner.getMethods(name)));
            }
        }
        return methods;
    }

    static @Nullable Binding fieldOrType(ReferenceBinding type, char[] name) {
        for (ReferenceBinding owner : AbsentTypes.hierarchy(type)) {
            Binding field = owner.isValidBinding() ? owner.getField(name, true) : null;
            Binding found = field != null || !owner.isValidBinding() ? field : owner.getMemberType(name);
            if (found != null) {
                return found;
            }
        }
        return null;
    }
}
