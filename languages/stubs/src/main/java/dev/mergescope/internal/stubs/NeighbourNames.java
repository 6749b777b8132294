package dev.mergescope.internal.stubs;

import dev.mergescope.internal.text.Dialect;
import dev.mergescope.internal.text.TokenTree;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The names that a Kotlin, Scala or Groovy file imports and uses. An import within a block counts for the whole file.
 *
 * @param packages those whose members need no import, the file's own last. Scala can open several
 * @param wildcards the packages and types of which all is imported, as written
 * @param imports by the name under which it is imported, what is written
 * @param uses each name once: the imports, and the capitalised and the qualified names in the code
 * @param declared the names that it declares, at any depth
 * @param declaresElsewhere whether it may add to packages in ways that its stub lacks, as a package object does
 */
public record NeighbourNames(
        List<String> packages,
        Set<String> wildcards,
        Map<String, String> imports,
        List<Use> uses,
        Set<String> declared,
        boolean declaresElsewhere) {

    public static NeighbourNames in(List<TokenTree> tokens, Dialect language) {
        return new NeighbourNamesReader(language).read(tokens);
    }

    /** A dotted name, and the line at which it first occurs. */
    public record Use(List<String> parts, boolean isImport, int line) {
        public String name() {
            return String.join(".", parts);
        }
    }

    public String packageName() {
        return packages.isEmpty() ? "" : packages.get(packages.size() - 1);
    }
}
