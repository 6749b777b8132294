package dev.mergescope.internal.java.source;

import java.nio.charset.Charset;
import java.util.List;

/**
 * What the tokens of a blob tell without a parser. The sets of names may hold too many, never too few.
 *
 * @param types all that are declared outside of code, as {@code Outer.Inner}
 * @param signatureNames those outside of bodies, with the imports that they need
 * @param qualifiers those of the signature names that stand before a dot
 * @param supertypeNames those that a type extends or implements, an anonymous one too
 * @param constants the fields that may be constants, private ones too, with the words of their values
 * @param mayInheritFunctionalMethod whether default methods may leave an interface just one of its supertypes' methods
 * @param wellFormed whether each bracket, comment and string is closed
 */
public record Scan(
        String packageName,
        List<String> types,
        List<String> wildcardImports,
        NameSet identifiers,
        NameSet signatureNames,
        NameSet qualifiers,
        NameSet supertypeNames,
        List<Signature> signatures,
        List<Signature> constants,
        boolean mayInheritFunctionalMethod,
        boolean wellFormed) {

    /** Of a blob that is not at hand, and so may name anything. */
    public static final Scan UNKNOWN = new Scan(
            "",
            List.of(),
            List.of(),
            NameSet.NONE,
            NameSet.NONE,
            NameSet.NONE,
            NameSet.NONE,
            List.of(),
            List.of(),
            false,
            false);

    /** In the first encoding in which the text is well-formed. */
    public static Scan of(byte[] content) {
        Scan scan = UNKNOWN;
        for (Charset charset : Encodings.candidates(content)) {
            scan = scan.wellFormed ? scan : new SourceScanner(Encodings.decode(content, charset)).scan(NameSet.NONE);
        }
        return scan;
    }

    public List<String> topLevelTypes() {
        return types.stream().filter(type -> type.indexOf('.') < 0).toList();
    }

    @SuppressWarnings("ReferenceEquality")
    public boolean isUnknown() {
        return this == UNKNOWN;
    }
}
