package dev.mergescope.internal.keys.wiring;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.model.FileEntries;
import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.KeyReference;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import dev.mergescope.internal.keys.wiring.Wire.Sort;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants;

/** MapStruct refuses a mapping that names a property which its type lacks. */
public final class MapStructFormat extends WiringFormat {
    private static final Pattern BUILD_FILE = Pattern.compile("pom\\.xml|.*\\.gradle(?:\\.kts)?|.*\\.versions\\.toml");
    private static final FileParser<String> NAMING_IT =
            new FileParser.Marked<>(Pattern.compile("mapstruct"), FileParser.BY_NAME);

    /** Those of a file's outermost class. Its builder may take what its constructor does not. */
    private record Properties(Set<String> readable, Set<String> writable, List<String> supertypes) {}

    private static final FileParser<Properties> PROPERTIES = (path, text) -> AnnotatedFile.of(text, false)
            .flatMap(file -> AnnotatedFile.all(file.unit().types)
                    .filter(type -> FilePaths.name(path).equals(new String(type.name) + ".java"))
                    .findFirst()
                    .map(type -> propertiesOf(type, file)));

    public MapStructFormat() {
        super(Set.of(Sort.MAPPED_SOURCE, Sort.MAPPED_TARGET));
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

    /** Its definitions are members of Java's own model. */
    @Override
    public FileNames namesIn(FileTree tree, String path) {
        return new FileNames();
    }

    @Override
    public List<KeyedEntry> read(FileTree tree, String path) {
        FileEntries entries = new FileEntries(path);
        for (Wire use : appliesTo(tree) ? wiresIn(tree, path).toList() : List.<Wire>of()) {
            String phrase = "the property " + use.name() + " of "
                    + use.key().substring(use.key().lastIndexOf('.') + 1);
            KeyReference reference = resolve(use, use.key(), phrase, tree, new HashSet<>())
                    .orElseGet(() -> KeyReference.notFound(KeyRule.MISSING_DEFINITION, phrase, false, Set.of()));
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
        return entries.toList();
    }

    /** A type that the repository lacks may have any property. */
    private static Optional<KeyReference> resolve(
            Wire use, String type, String phrase, FileTree tree, Set<String> seen) {
        String path = tree.pathsEndingWith(type.replace('.', '/') + ".java")
                .findFirst()
                .orElse("");
        Properties properties = tree.read(PROPERTIES, path).orElse(null);
        if (properties == null) {
            return Optional.of(KeyReference.found(KeyRule.MISSING_DEFINITION, phrase, null));
        }
        if ((use.sort() == Sort.MAPPED_SOURCE ? properties.readable() : properties.writable())
                .contains(AnnotatedFile.propertyOf(use.name()))) {
            return Optional.of(KeyReference.found(KeyRule.MISSING_DEFINITION, phrase, KeyedIds.ofFile(path)));
        }
        return properties.supertypes().stream()
                .filter(seen::add)
                .flatMap(supertype -> resolve(use, supertype, phrase, tree, seen).stream())
                .findFirst();
    }

    private static Properties propertiesOf(TypeDeclaration type, AnnotatedFile file) {
        boolean hasAccessors = file.text().contains("lombok");
        Set<String> readable = Stream.of(
                        AnnotatedFile.all(type.fields)
                                .filter(field -> field.name != null
                                        && (hasAccessors || (field.modifiers & ClassFileConstants.AccPrivate) == 0))
                                .map(field -> field.name),
                        AnnotatedFile.all(type.recordComponents).map(component -> component.name),
                        AnnotatedFile.all(type.methods)
                                .filter(method -> method.arguments == null)
                                .map(method -> method.selector))
                .flatMap(names -> names)
                .map(name -> AnnotatedFile.propertyOf(new String(name)))
                .collect(Collectors.toSet());
        Set<String> writable = new HashSet<>(readable);
        file.types()
                .flatMap(any -> AnnotatedFile.all(any.methods))
                .flatMap(method -> method.isConstructor()
                        ? AnnotatedFile.all(method.arguments).map(argument -> argument.name)
                        : Stream.<char[]>of(method.selector))
                .forEach(name -> writable.add(AnnotatedFile.propertyOf(new String(name))));
        List<String> supertypes = Stream.concat(
                        Stream.ofNullable(type.superclass), AnnotatedFile.all(type.superInterfaces))
                .map(file::qualifiedNameOf)
                .filter(name -> !name.matches(".*\\b(?:Serializable|Comparable|Cloneable|Record)"))
                .toList();
        return new Properties(readable, writable, supertypes);
    }
}
