package dev.mergescope.internal.java.source;

import dev.mergescope.internal.kind.Memo;
import dev.mergescope.internal.kotlin.KotlinOutline;
import dev.mergescope.internal.kotlin.KotlinSignature;
import dev.mergescope.internal.kotlin.KotlinSignature.Trait;
import dev.mergescope.internal.kotlin.KotlinSource;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files of a snapshot as Kotlin's compiler sees them. */
public final class KotlinFiles {
    private static final String OTHER_TARGET = "(?:js|wasm|web|native|ios|macos|tvos|watchos|apple|darwin|linux|mingw"
            + "|windows|posix|nix|nonJvm|androidNative)(?:[A-Z]\\w*?)?";

    /** The source sets of a multiplatform project that need another standard library than the JVM's. */
    private static final Pattern NOT_FOR_JVM = Pattern.compile("(?:^|/)src/" + OTHER_TARGET + "(?:Main|Test)/|/"
            + OTHER_TARGET + "/(?:src|test)/(?!main/|test/|\\w+(?:Main|Test)/)");

    private static final Memo<String, Boolean> FOR_JVM = new Memo<>(100_000);
    private static final Memo<String, KotlinOutline> OUTLINES = new Memo<>(
            Runtime.getRuntime().maxMemory() / 16,
            outline -> 2000 + 1500 * outline.signatures().size());

    private static final Memo<List<String>, KotlinSource> SOURCES = new Memo<>(
            Runtime.getRuntime().maxMemory() / 8,
            source -> 2000
                    + source.elements().stream()
                            .mapToInt(element -> 900 + 150 * element.mentions().size())
                            .sum());

    private KotlinFiles() {}

    /** Whether the model can have the file: as Java, or as Kotlin. */
    public static boolean isInModel(SourceFile file) {
        return !file.isStub() || isCompiled(file.path());
    }

    /** A Kotlin file with its own declarations, and any other as it is. So is one that is not at hand. */
    public static SourceFile inModel(SourceFile file) {
        return isCompiled(file.path()) && !file.scan().isUnknown() ? KotlinModelFile.of(file) : file;
    }

    public static KotlinSource sourceOf(SourceFile kotlin) {
        String name = SourceFile.fileName(kotlin.path());
        return SOURCES.get(List.of(name, kotlin.committedBlob()), key -> KotlinSource.of(name, kotlin.writtenText()));
    }

    /** Whether Kotlin's compiler checks the file. */
    public static boolean isCompiled(String path) {
        return path.endsWith(".kt")
                && FOR_JVM.get(path, key -> !NOT_FOR_JVM.matcher(path).find());
    }

    public static KotlinOutline outlineOf(SourceFile kotlin) {
        return OUTLINES.get(kotlin.blob(), blob -> KotlinOutline.of(kotlin.writtenText()));
    }

    /** Of a file in any language. It is null where a version has none. */
    public static List<KotlinSignature> signaturesOf(@Nullable SourceFile file) {
        if (file == null) {
            return List.of();
        }
        if (file.path().endsWith(".kt")) {
            return outlineOf(file).signatures();
        }
        List<Declaration> all = file.outline().declarations();
        return all.stream()
                .filter(declared -> declared.isType() || !Modifier.isPrivate(declared.modifiers()))
                .flatMap(declared -> namesOf(declared).map(name -> signatureOf(declared, name, file)))
                .toList();
    }

    /** Those that one of two versions of a file has and the other lacks. */
    public static Stream<KotlinSignature> onlyIn(List<KotlinSignature> some, List<KotlinSignature> others) {
        Set<List<String>> kept = others.stream().map(KotlinFiles::keyOf).collect(Collectors.toSet());
        return some.stream().filter(signature -> !kept.contains(keyOf(signature)));
    }

    private static List<String> keyOf(KotlinSignature signature) {
        return List.of(signature.qualifiedName(), signature.text());
    }

    /** An accessor is also a property, whose first letters Kotlin may write in either case. */
    private static Stream<String> namesOf(Declaration declared) {
        String name = declared.kind() == Declaration.Kind.CONSTRUCTOR ? declared.simpleTypeName() : declared.name();
        if (declared.kind() != Declaration.Kind.METHOD || !name.matches("[gs]et\\p{Lu}.*")) {
            return Stream.of(name);
        }
        String property = Pattern.compile("^\\p{Lu}(?:\\p{Lu}(?!\\p{Ll}))*")
                .matcher(name.substring(3))
                .replaceFirst(capitals -> capitals.group().toLowerCase(Locale.ROOT));
        return name.startsWith("set") ? Stream.of(name, property, "is" + name.substring(3)) : Stream.of(name, property);
    }

    /** Java's outline does not tell which names a signature has, so its words are left to the file's scan. */
    private static KotlinSignature signatureOf(Declaration declared, String name, SourceFile file) {
        Set<Trait> traits = new HashSet<>();
        if (declared.isType()) {
            traits.add(Trait.TYPE);
            if (file.scan().signatureNames().contains("sealed")) {
                traits.add(Trait.SEALED);
            }
        } else if (declared.annotatedOverride()) {
            traits.add(Trait.OVERRIDE);
        }
        return new KotlinSignature(
                declared.owner(),
                name,
                file.packageName() + ":" + declared.member() + declared.digest(),
                String.valueOf(declared.digest()),
                Set.of(),
                Set.of(),
                isUsedUnnamed(declared, file) ? Set.of(declared.simpleTypeName()) : Set.of(),
                traits,
                declared.line());
    }

    private static boolean isUsedUnnamed(Declaration member, SourceFile file) {
        List<Declaration> siblings = file.outline().declarations().stream()
                .filter(other -> other.type().equals(member.type()))
                .toList();
        return switch (member.kind()) {
            case FIELD -> siblings.stream().anyMatch(type -> type.kind() == Declaration.Kind.ENUM);
            // A lambda implements an interface's only method.
            case METHOD ->
                KotlinSignature.OPERATOR.matcher(member.name()).matches()
                        || (Modifier.isAbstract(member.modifiers())
                                && siblings.stream()
                                                .filter(any -> !any.isType() && Modifier.isAbstract(any.modifiers()))
                                                .count()
                                        <= 2);
            default -> false;
        };
    }
}
