package dev.mergescope.internal.keys.wiring;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.model.FileEntries;
import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.FileNames.Role;
import dev.mergescope.internal.keys.model.KeyReference;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import dev.mergescope.internal.keys.wiring.Wire.Sort;
import dev.mergescope.internal.kind.Closure;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.ast.MethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.eclipse.jdt.internal.compiler.ast.TypeReference;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants;

/** MapStruct refuses a mapping that names a property which its type lacks, or a method that no mapper has. */
public final class MapStructFormat extends WiringFormat {
    private static final Pattern BUILD_FILE = Pattern.compile("pom\\.xml|.*\\.gradle(?:\\.kts)?|.*\\.versions\\.toml");
    private static final FileParser<String> NAMING_IT =
            new FileParser.Marked<>(Pattern.compile("mapstruct"), FileParser.BY_NAME);

    /**
     * Those of one class. Its builder may take what its constructor does not.
     *
     * @param readable with the type of each
     */
    private record Properties(
            String path, Map<String, String> readable, Set<String> writable, List<String> supertypes) {}

    private static final FileParser<Map<String, Properties>> PROPERTIES = (path, text) -> AnnotatedFile.of(text, false)
            .map(file -> file.types()
                    .collect(Collectors.toMap(
                            type -> file.qualify(AnnotatedFile.nameOf(type)),
                            type -> propertiesOf(path, type, file),
                            (first, repeat) -> first)));

    public MapStructFormat() {
        super(EnumSet.range(Sort.MAPPED_SOURCE, Sort.MAPPING_NAME_USE));
    }

    @Override
    public String label() {
        return "mapstruct";
    }

    /** Any Java file may have a mapped type, so only a build that names MapStruct pays for it. */
    @Override
    public boolean appliesTo(FileTree tree) {
        return !tree.filesOf(NAMING_IT, path -> isBuildFile(path) ? Optional.of(NAMING_IT) : Optional.empty())
                .isEmpty();
    }

    @Override
    public boolean isAffectedBy(FileChange change, FileTrees trees) {
        return change.path().endsWith(".java") || isBuildFile(change.path());
    }

    private static boolean isBuildFile(String path) {
        return BUILD_FILE.matcher(FilePaths.name(path)).matches();
    }

    /** A constant from another file may stand for any name. */
    @Override
    public FileNames namesIn(FileTree tree, String path) {
        FileNames names = new FileNames();
        for (Wire wire : wiresIn(tree, path).filter(any -> any.name().isEmpty()).toList()) {
            String phrase = "MapStruct's method named " + wire.key();
            if (wire.sort() == Sort.MAPPING_NAME) {
                names.add(Role.PROVIDED, wire.key(), phrase, wire.line());
            } else {
                addUse(names, !wire.key().contains("<") && !hasUnknownNames(tree), wire.key(), phrase, wire);
            }
        }
        return names;
    }

    private boolean hasUnknownNames(FileTree tree) {
        return tree.derived(
                this,
                "unknown",
                () -> allIn(tree).stream()
                        .anyMatch(wire ->
                                wire.sort() == Sort.MAPPING_NAME && wire.key().contains("<")));
    }

    /** Properties are members of Java's own model, so only their uses get entries. */
    @Override
    public List<KeyedEntry> read(FileTree tree, String path) {
        if (!appliesTo(tree)) {
            return List.of();
        }
        FileEntries entries = new FileEntries(path);
        for (Wire use : wiresIn(tree, path).filter(any -> !any.name().isEmpty()).toList()) {
            String phrase = "the property " + use.name() + " of "
                    + use.key().substring(use.key().lastIndexOf('.') + 1);
            KeyReference reference = resolve(use, phrase, tree);
            entries.add(
                            USE,
                            label() + ":" + use.key() + "." + use.name(),
                            use.line(),
                            "",
                            KeyedIds.ofFile(path),
                            reference)
                    .with("format", label())
                    .with("name", phrase);
        }
        return Stream.concat(entries.toList().stream(), super.read(tree, path).stream())
                .toList();
    }

    /** A type that the repository lacks may have any property. */
    private static KeyReference resolve(Wire use, String phrase, FileTree tree) {
        String type = use.key();
        String file = null;
        for (String step : use.name().split("\\.", -1)) {
            String name = AnnotatedFile.capitalized(step);
            Set<String> family = Closure.of(
                    List.of(type),
                    any -> propertiesOf(any, tree).stream().flatMap(known -> known.supertypes().stream()));
            List<Properties> known = family.stream()
                    .flatMap(any -> propertiesOf(any, tree).stream())
                    .toList();
            Properties owner = known.stream()
                    .filter(any -> any.readable().containsKey(name)
                            || (use.sort() == Sort.MAPPED_TARGET
                                    && any.writable().contains(name)))
                    .findFirst()
                    .orElse(null);
            if (owner == null) {
                return known.size() < family.size()
                        ? KeyReference.found(KeyRule.MISSING_DEFINITION, phrase, file)
                        : KeyReference.notFound(KeyRule.MISSING_DEFINITION, phrase, false, Set.of());
            }
            file = KeyedIds.ofFile(owner.path());
            type = owner.readable().getOrDefault(name, "");
        }
        return KeyReference.found(KeyRule.MISSING_DEFINITION, phrase, file);
    }

    private static Optional<Properties> propertiesOf(String type, FileTree tree) {
        String outermost = type.replaceFirst("((?:^|\\.)\\p{Lu}[^.]*)\\..*", "$1");
        return tree.pathsEndingWith(outermost.replace('.', '/') + ".java")
                .filter(path -> !type.isEmpty())
                .findFirst()
                .flatMap(path -> tree.read(PROPERTIES, path))
                .map(types -> types.get(type));
    }

    private static Properties propertiesOf(String path, TypeDeclaration type, AnnotatedFile file) {
        boolean hasAccessors = file.text().contains("lombok");
        Map<String, String> readable = new HashMap<>();
        BiConsumer<char[], TypeReference> add =
                (member, its) -> namesOf(member).forEach(name -> readable.put(name, file.qualifiedNameOf(its)));
        AnnotatedFile.all(type.fields)
                .filter(field ->
                        field.type != null && (hasAccessors || (field.modifiers & ClassFileConstants.AccPrivate) == 0))
                .forEach(field -> add.accept(field.name, field.type));
        AnnotatedFile.all(type.recordComponents).forEach(component -> add.accept(component.name, component.type));
        AnnotatedFile.all(type.methods)
                .filter(method -> method instanceof MethodDeclaration && method.arguments == null)
                .forEach(method -> add.accept(method.selector, ((MethodDeclaration) method).returnType));
        Set<String> writable = Stream.concat(Stream.of(type), AnnotatedFile.all(type.memberTypes))
                .flatMap(any -> AnnotatedFile.all(any.methods))
                .flatMap(method -> method.isConstructor()
                        ? AnnotatedFile.all(method.arguments).map(argument -> argument.name)
                        : Stream.<char[]>of(method.selector))
                .flatMap(MapStructFormat::namesOf)
                .collect(Collectors.toSet());
        List<String> supertypes = AnnotatedFile.supertypesOf(type)
                .map(file::qualifiedNameOf)
                .filter(name -> !name.matches(".*\\b(?:Serializable|Comparable|Cloneable|Record)"))
                .toList();
        return new Properties(path, readable, writable, supertypes);
    }

    /** A field or a record's component {@code isSent} may give the property {@code sent} or {@code isSent}. */
    private static Stream<String> namesOf(char[] member) {
        String name = new String(member);
        return Stream.of(AnnotatedFile.propertyOf(name), AnnotatedFile.capitalized(name));
    }
}
