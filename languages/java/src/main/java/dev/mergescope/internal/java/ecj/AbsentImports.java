package dev.mergescope.internal.java.ecj;

import dev.mergescope.internal.java.source.Import;
import dev.mergescope.internal.java.source.Outline;
import dev.mergescope.internal.java.source.SimpleNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;

/**
 * The compiler forgets the import of an absent class, so that its name comes to mean a class of the same package, of a
 * wildcard or of {@code java.lang}, such as {@code Record}. Written in full, the name keeps its meaning.
 *
 * @param exists whether a package has a top-level type
 */
record AbsentImports(BiPredicate<String, String> exists) {
    /** The file's text or skeleton with such names in full. */
    String qualifiedIn(Outline outline, String text) {
        List<String> packages = new ArrayList<>(List.of(outline.packageName(), "java.lang"));
        outline.imports().stream().filter(Import::onDemand).forEach(statement -> packages.add(statement.name()));
        Map<String, String> hidden = new HashMap<>();
        for (Import statement : outline.imports()) {
            String name = statement.simpleName();
            if (!statement.onDemand()
                    && Character.isUpperCase(name.charAt(0))
                    && packages.stream().anyMatch(other -> exists.test(other, name))
                    && isAbsent(statement.name())
                    && !outline.declares(name)) {
                hidden.put(name, statement.name());
            }
        }
        return hidden.isEmpty() ? text : SimpleNames.replace(text, hidden);
    }

    private boolean isAbsent(String qualified) {
        for (int dot = qualified.indexOf('.'); dot > 0; dot = qualified.indexOf('.', dot + 1)) {
            int end = qualified.indexOf('.', dot + 1);
            if (exists.test(
                    qualified.substring(0, dot), qualified.substring(dot + 1, end < 0 ? qualified.length() : end))) {
                return false;
            }
        }
        return true;
    }
}
