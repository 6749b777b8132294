package dev.mergescope.internal.kotlin;

import dev.mergescope.internal.kotlin.KotlinElement.Head;
import dev.mergescope.internal.kotlin.KotlinElement.Sort;
import dev.mergescope.internal.kotlin.KotlinTerm.TypeName;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jetbrains.kotlin.lexer.KtTokens;
import org.jetbrains.kotlin.psi.KtAnnotationEntry;
import org.jetbrains.kotlin.psi.KtCallableDeclaration;
import org.jetbrains.kotlin.psi.KtClass;
import org.jetbrains.kotlin.psi.KtClassOrObject;
import org.jetbrains.kotlin.psi.KtConstructor;
import org.jetbrains.kotlin.psi.KtDeclaration;
import org.jetbrains.kotlin.psi.KtEnumEntry;
import org.jetbrains.kotlin.psi.KtFile;
import org.jetbrains.kotlin.psi.KtFunction;
import org.jetbrains.kotlin.psi.KtNamedDeclaration;
import org.jetbrains.kotlin.psi.KtParameter;
import org.jetbrains.kotlin.psi.KtProperty;
import org.jetbrains.kotlin.psi.KtTypeAlias;
import org.jetbrains.kotlin.psi.KtTypeReference;
import org.jetbrains.kotlin.psi.KtValVarKeywordOwner;
import org.jspecify.annotations.Nullable;

/** Makes the heads of Kotlin's declarations. */
final class KotlinHeads {

    private static final Set<String> VISIBILITIES = Set.of("public", "protected", "internal", "private");
    private static final Set<String> NOT_FINAL = Set.of("open", "abstract", "override", "var");

    private KotlinHeads() {}

    /** The class for a file's functions, or a constructor that is not written. */
    static Head implicit(Sort sort, String type) {
        boolean isType = sort == Sort.CLASS;
        return new Head(
                sort,
                type,
                isType ? "" : KotlinTerm.CONSTRUCTOR + "()",
                isType ? type : KotlinTerm.CONSTRUCTOR,
                Set.of("public", "implicit"),
                Set.of(KotlinTerm.CONSTRUCTOR),
                0,
                0,
                Optional.empty(),
                KotlinTerm.UNKNOWN,
                List.of());
    }

    /** For a class, an object or an alias. */
    static Head ofType(KtNamedDeclaration type, String path, KotlinScope scope) {
        Sort sort = sortOf(type);
        Set<String> modifiers = modifiersOf(type, sort == Sort.INTERFACE || type.hasModifier(KtTokens.SEALED_KEYWORD));
        if (path.contains(".") && !modifiers.contains("inner")) {
            modifiers.add("static");
        }
        List<KotlinTerm> supertypes = type instanceof KtClassOrObject written
                ? written.getSuperTypeListEntries().stream()
                        .map(entry -> KotlinCodeReader.typeOf(entry.getTypeReference(), scope))
                        .toList()
                : List.of();
        KotlinTerm meant =
                KotlinCodeReader.typeOf(type instanceof KtTypeAlias alias ? alias.getTypeReference() : null, scope);
        return new Head(
                sort,
                path,
                "",
                KotlinCodeReader.nameOf(type),
                Set.copyOf(modifiers),
                Set.of(),
                0,
                0,
                Optional.empty(),
                meant,
                supertypes);
    }

    private static Sort sortOf(KtNamedDeclaration type) {
        if (!(type instanceof KtClass written)) {
            return type instanceof KtTypeAlias ? Sort.ALIAS : Sort.CLASS;
        }
        return written.isInterface()
                ? Sort.INTERFACE
                : written.isEnum() ? Sort.ENUM : written.isAnnotation() ? Sort.ANNOTATION : Sort.CLASS;
    }

    static Head ofEntry(KtEnumEntry entry, String owner, KotlinTerm type) {
        String name = KotlinCodeReader.nameOf(entry);
        return new Head(
                Sort.PROPERTY,
                owner,
                name,
                name,
                Set.of("public", "static", "final"),
                Set.of(name),
                0,
                0,
                Optional.empty(),
                type,
                List.of());
    }

    static Head ofMember(KtCallableDeclaration member, String owner, KotlinTerm result, KotlinScope outer) {
        Sort sort = member instanceof KtConstructor
                ? Sort.CONSTRUCTOR
                : member instanceof KtFunction ? Sort.FUNCTION : Sort.PROPERTY;
        String name = sort == Sort.CONSTRUCTOR ? KotlinTerm.CONSTRUCTOR : KotlinCodeReader.nameOf(member);
        List<KtParameter> parameters = member.getValueParameters();
        String types = Stream.concat(
                        Stream.ofNullable(member.getReceiverTypeReference()).map(KotlinHeads::simpleNameOf),
                        parameters.stream()
                                .map(one -> simpleNameOf(one.getTypeReference()) + (one.isVarArg() ? "[]" : "")))
                .collect(Collectors.joining(",", "(", ")"));
        Set<String> modifiers = modifiersOf(member, isAbstractInInterface(member));
        if (member.getParent() instanceof KtFile) {
            modifiers.add("static");
        }
        KotlinScope scope = outer.nested();
        member.getTypeParameters().forEach(scope::hide);
        return new Head(
                sort,
                owner,
                sort == Sort.PROPERTY ? name : name + types,
                name,
                Set.copyOf(modifiers),
                javaNamesOf(member, name),
                (int) parameters.stream()
                        .filter(one -> !one.hasDefaultValue() && !one.isVarArg())
                        .count(),
                parameters.stream().anyMatch(KtParameter::isVarArg) ? Integer.MAX_VALUE : parameters.size(),
                Optional.ofNullable(member.getReceiverTypeReference())
                        .map(type -> KotlinCodeReader.typeOf(type, scope)),
                result,
                List.of());
    }

    static Head repeated(Head head, int count) {
        return new Head(
                head.sort(),
                head.type(),
                head.member() + "~" + count,
                head.name(),
                head.modifiers(),
                head.javaNames(),
                head.fewest(),
                head.most(),
                head.receiver(),
                head.result(),
                head.supertypes());
    }

    private static String simpleNameOf(@Nullable KtTypeReference type) {
        return KotlinCodeReader.typeOf(type, new KotlinScope()) instanceof TypeName named
                ? named.parts().get(named.parts().size() - 1)
                : "Function";
    }

    private static boolean isInInterface(KtDeclaration member) {
        return member instanceof KtCallableDeclaration
                && member.getParent().getParent() instanceof KtClass type
                && type.isInterface();
    }

    private static boolean isAbstractInInterface(KtCallableDeclaration member) {
        return isInInterface(member)
                && !(member instanceof KtProperty property ? property.hasBody() : ((KtFunction) member).hasBody());
    }

    private static Set<String> modifiersOf(KtDeclaration declaration, boolean isAbstract) {
        Set<String> modifiers = Stream.of(KtTokens.MODIFIER_KEYWORDS_ARRAY)
                .filter(declaration::hasModifier)
                .map(keyword -> keyword.getValue())
                .collect(Collectors.toCollection(HashSet::new));
        if (isAbstract) {
            modifiers.add("abstract");
        }
        if (declaration instanceof KtValVarKeywordOwner property && property.getValOrVarKeyword() != null) {
            modifiers.add(property.getValOrVarKeyword().getText());
        }
        if (Collections.disjoint(modifiers, VISIBILITIES)) {
            modifiers.add("public");
        }
        // As of a Java field, final means of a property that it cannot be assigned.
        if (modifiers.contains("val")
                || (Collections.disjoint(modifiers, NOT_FINAL)
                        && !(declaration instanceof KtConstructor)
                        && !isInInterface(declaration))) {
            modifiers.add("final");
        }
        return modifiers;
    }

    private static Set<String> javaNamesOf(KtCallableDeclaration member, String name) {
        Stream<? extends KtDeclaration> accessors =
                member instanceof KtProperty property ? property.getAccessors().stream() : Stream.empty();
        Set<String> names = jvmNamesIn(Stream.concat(Stream.of(member), accessors)
                        .flatMap(part -> part.getAnnotationEntries().stream()))
                .collect(Collectors.toCollection(HashSet::new));
        if (!(member instanceof KtFunction)) {
            names.addAll(List.of(
                    name, KotlinDeclarations.accessorOf("get", name), KotlinDeclarations.accessorOf("set", name)));
        }
        return names.isEmpty() ? Set.of(name) : Set.copyOf(names);
    }

    static Stream<String> jvmNamesIn(Stream<KtAnnotationEntry> annotations) {
        return annotations
                .filter(entry -> String.valueOf(entry.getShortName()).equals("JvmName"))
                .flatMap(entry -> entry.getValueArguments().stream())
                .flatMap(argument -> Stream.ofNullable(argument.getArgumentExpression()))
                .map(name -> KotlinCodeReader.plain(name.getText().replace("\"", "")));
    }
}
