package dev.mergescope.internal.java.source;

import java.lang.reflect.Modifier;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What parsing alone tells about a blob.
 *
 * @param identifiers all that occur in the code
 * @param skeleton the declarations as source text without bodies, which is all that other files need
 * @param digest of the skeleton
 * @param readFailure if there is any, the rest is what the parser could recover
 * @param isExpanded whether it has all that Lombok adds
 */
public record Outline(
        String packageName,
        List<Import> imports,

        List<Declaration> declarations,
        NameSet identifiers,
        String skeleton,
        long digest,
        Charset charset,
        SourceLevel dialect,
        @Nullable ModuleInfo module,
        @Nullable ReadFailure readFailure,
        boolean isExpanded) {
    /** The outline of a blob of which nothing is known. */
    public static Outline unreadable(String why) {
        return new Outline(
                "",
                List.of(),
                List.of(),
                NameSet.NONE,
                "",
                0,
                StandardCharsets.UTF_8,
                SourceLevel.NEWEST,
                null,
                new ReadFailure(0, why),
                false);
    }

    public boolean parses() {
        return readFailure == null;
    }

    /** Their simple names. */
    public List<String> topLevelTypes() {
        return declarations.stream()
                .filter(Declaration::isTopLevel)
                .map(Declaration::name)
                .toList();
    }

    /** Whether any of its types or members has the name. */
    public boolean declares(String name) {
        return declarations.stream().anyMatch(declared -> declared.name().equals(name));
    }

    public boolean importsAllOf(String container) {
        return imports.stream()
                .anyMatch(statement -> statement.onDemand() && statement.name().equals(container));
    }

    public String qualify(String type) {
        return packageName.isEmpty() ? type : packageName + "." + type;
    }

    /** For the qualified name of one of its top-level types. */
    public boolean isPublic(String qualifiedName) {
        String name = qualifiedName.substring(qualifiedName.lastIndexOf('.') + 1);
        return declarations.stream()
                .anyMatch(declaration -> declaration.isTopLevel()
                        && declaration.name().equals(name)
                        && Modifier.isPublic(declaration.modifiers()));
    }

    public Optional<Import> importOf(String simpleName) {
        return imports.stream()
                .filter(candidate -> candidate.brings(simpleName))
                .findFirst();
    }

    /** This outline of Lombok's result, in which what was not written is implicit. */
    public Outline expandedFrom(Outline written, boolean complete) {
        Set<List<String>> own = written.declarations.stream()
                .map(declared -> List.of(declared.type(), declared.member()))
                .collect(Collectors.toSet());
        List<Declaration> marked = declarations.stream()
                .map(declared ->
                        own.contains(List.of(declared.type(), declared.member())) ? declared : declared.asImplicit())
                .toList();
        return new Outline(
                packageName,
                imports,
                marked,
                identifiers,
                skeleton,
                Digest.join(digest, complete ? 1 : 0),
                written.charset,
                dialect,
                module,
                readFailure,
                complete);
    }

    /** Whether Lombok may add members that the declarations lack. */
    public boolean mayLackMembers() {
        return usesLombok() && !isExpanded;
    }

    public boolean usesLombok() {
        return identifiers.contains("lombok");
    }

    /** The innermost declaration around a line. */
    public Optional<Declaration> declarationAt(int line) {
        return declarations.stream()
                .filter(declaration -> !declaration.implicit() && declaration.spans(line))
                .reduce((outer, inner) -> inner);
    }
}
