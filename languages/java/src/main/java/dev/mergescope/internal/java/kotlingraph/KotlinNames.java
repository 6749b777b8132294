package dev.mergescope.internal.java.kotlingraph;

import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.KotlinFiles;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kotlin.KotlinElement;
import dev.mergescope.internal.kotlin.KotlinElement.Head;
import dev.mergescope.internal.kotlin.KotlinElement.Sort;
import dev.mergescope.internal.kotlin.KotlinSource;
import dev.mergescope.internal.kotlin.KotlinTerm;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the simple names of one Kotlin file can mean. {@code owner} is the class around a name, as {@code Outer.Inner}. */
final class KotlinNames {

    private static final List<String> DEFAULT_IMPORTS = List.of(
            "kotlin",
            "kotlin.annotation",
            "kotlin.collections",
            "kotlin.io",
            "kotlin.ranges",
            "kotlin.sequences",
            "kotlin.text",
            "kotlin.jvm",
            "java.lang");

    private final ProjectTypes types;
    private final KotlinSource source;
    private final Ids ids;
    private final Map<String, List<Head>> heads;
    private final KotlinMeanings meanings = new KotlinMeanings(this);
    private final Map<List<String>, Optional<KnownType>> typesByName = new HashMap<>();

    KotlinNames(ProjectTypes types, SourceFile file) {
        this.types = types;
        this.source = KotlinFiles.sourceOf(file);
        this.ids = types.idsOf(KotlinFiles.inModel(file));
        this.heads = source.elements().stream().map(KotlinElement::head).collect(Collectors.groupingBy(Head::type));
    }

    static String outerOf(String dotted) {
        return dotted.substring(0, Math.max(0, dotted.lastIndexOf('.')));
    }

    Ids ids() {
        return ids;
    }

    KotlinMeanings meanings() {
        return meanings;
    }

    /** Those of a type and of its members. */
    List<Head> headsOf(String path) {
        return heads.getOrDefault(path, List.of());
    }

    TypeInKotlin fileClass() {
        return new TypeInKotlin(this, source.fileClass());
    }

    /** For an alias, the type that it stands for. */
    Optional<KnownType> ownType(String path) {
        TypeInKotlin type = new TypeInKotlin(this, path);
        return type.head()
                .findFirst()
                .flatMap(head -> head.sort() == Sort.ALIAS ? typeOf(head.result(), outerOf(path)) : Optional.of(type));
    }

    Optional<KnownType> companionOf(String path) {
        return source.elements().stream()
                .map(KotlinElement::head)
                .filter(head -> head.is("companion") && outerOf(head.type()).equals(path))
                .findFirst()
                .flatMap(head -> ownType(head.type()));
    }

    Optional<KnownType> typeOf(KotlinTerm term, String owner) {
        return meanings.of(term, owner).type();
    }

    /** The classes around a name with their companions, the innermost first. */
    List<KnownType> around(String owner) {
        return Stream.iterate(owner, path -> !path.isEmpty(), KotlinNames::outerOf)
                .filter(path -> !path.equals(source.fileClass()))
                .flatMap(path -> ownType(path).stream())
                .flatMap(type -> Stream.concat(
                        Stream.of(type), type.hierarchy().stream().flatMap(any -> any.companion().stream())))
                .toList();
    }

    Optional<KnownType> typeNamed(String name, String owner) {
        List<String> key = List.of(name, owner);
        // The entry also ends a cycle of supertypes or aliases.
        Optional<KnownType> found = typesByName.putIfAbsent(key, Optional.empty());
        if (found == null) {
            found = around(owner).stream()
                    .flatMap(type -> type.hierarchy().stream())
                    .filter(type -> !type.isAbsent())
                    .flatMap(type -> type.nested(name).stream())
                    .findFirst()
                    .or(() -> typeInFile(name));
            typesByName.put(key, found);
        }
        return found;
    }

    private Optional<KnownType> typeInFile(String name) {
        if (importsOf(name).findAny().isPresent()) {
            return importsOf(name).flatMap(dotted -> imported(dotted).stream()).findFirst();
        }
        return ownType(name)
                .or(() -> Stream.of(Stream.of(source.packageName()), importsOf(""), DEFAULT_IMPORTS.stream())
                        .flatMap(Function.identity())
                        .flatMap(container -> topLevel(container, name)
                                .or(() -> imported(container)
                                        .filter(type -> !type.isAbsent())
                                        .flatMap(type -> type.nested(name)))
                                .stream())
                        .findFirst());
    }

    Optional<KnownType> topLevel(String inPackage, String name) {
        return types.topLevel(inPackage, name, ids.source().root());
    }

    Optional<KnownType> imported(String dotted) {
        return dotted.isEmpty()
                ? Optional.empty()
                : types.imported(dotted, ids.source().root());
    }

    /** What is imported under a name, or with a wildcard if that is empty. */
    Stream<String> importsOf(String alias) {
        return source.imports().stream()
                .filter(directive -> directive.alias().equals(alias))
                .map(KotlinSource.Directive::name);
    }

    /** The functions and properties that the file's imports and its package give, in groups of which the first that fits wins. */
    List<List<KnownMember>> membersInFile(String name) {
        return List.of(
                importsOf(name)
                        .flatMap(dotted ->
                                membersOf(outerOf(dotted), dotted.substring(dotted.lastIndexOf('.') + 1)).stream())
                        .toList(),
                Stream.concat(fileClass().members(name).stream(), membersOf(source.packageName(), name).stream())
                        .toList(),
                importsOf("")
                        .flatMap(container -> membersOf(container, name).stream())
                        .toList());
    }

    /** Of a package or a type. */
    List<KnownMember> membersOf(String container, String name) {
        return imported(container)
                .map(type -> type.allMembers(name))
                .orElseGet(
                        () -> types.packageMembers(container, name, ids.source().root()));
    }
}
