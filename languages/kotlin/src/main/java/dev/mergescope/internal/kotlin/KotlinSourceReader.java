package dev.mergescope.internal.kotlin;

import dev.mergescope.internal.kotlin.KotlinElement.Head;
import dev.mergescope.internal.kotlin.KotlinElement.Role;
import dev.mergescope.internal.kotlin.KotlinElement.Sort;
import dev.mergescope.internal.kotlin.KotlinTerm.Super;
import dev.mergescope.internal.kotlin.KotlinTerm.TypeName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jetbrains.kotlin.com.intellij.psi.PsiElement;
import org.jetbrains.kotlin.com.intellij.psi.PsiErrorElement;
import org.jetbrains.kotlin.com.intellij.psi.util.PsiTreeUtil;
import org.jetbrains.kotlin.psi.KtCallableDeclaration;
import org.jetbrains.kotlin.psi.KtClass;
import org.jetbrains.kotlin.psi.KtClassOrObject;
import org.jetbrains.kotlin.psi.KtDeclaration;
import org.jetbrains.kotlin.psi.KtEnumEntry;
import org.jetbrains.kotlin.psi.KtFile;
import org.jetbrains.kotlin.psi.KtNamedDeclaration;
import org.jetbrains.kotlin.psi.KtParameter;
import org.jetbrains.kotlin.psi.KtProperty;
import org.jetbrains.kotlin.psi.KtTypeAlias;
import org.jspecify.annotations.Nullable;

/** Reads the declarations of one file with Kotlin's parser. */
final class KotlinSourceReader {

    private final KtFile file;
    private final ParsedKotlin parsed;
    private final String fileClass;
    private final List<KotlinElement> elements = new ArrayList<>();
    private final Map<String, Integer> repeats = new HashMap<>();

    KotlinSourceReader(String fileName, String text) {
        parsed = new ParsedKotlin(text);
        file = parsed.file;
        fileClass = KotlinHeads.jvmNamesIn(file.getAnnotationEntries().stream())
                .findFirst()
                .orElse(KotlinDeclarations.fileClassOf(fileName));
    }

    KotlinSource read() {
        if (file.getDeclarations().stream().anyMatch(KtCallableDeclaration.class::isInstance)) {
            elements.add(new KotlinElement(KotlinHeads.implicit(Sort.CLASS, fileClass), 1, 1, List.of()));
        }
        file.getDeclarations().forEach(declaration -> add(declaration, "", new KotlinScope()));
        List<KotlinSource.Directive> imports = file.getImportDirectives().stream()
                .filter(directive -> directive.getImportedFqName() != null)
                .map(directive -> new KotlinSource.Directive(
                        plain(Objects.requireNonNull(directive.getImportedFqName())
                                .asString()),
                        directive.isAllUnder()
                                ? ""
                                : KotlinCodeReader.plain(String.valueOf(directive.getImportedName())),
                        parsed.lineAt(directive.getTextOffset())))
                .toList();
        Optional<String> failure = Optional.ofNullable(PsiTreeUtil.findChildOfType(file, PsiErrorElement.class))
                .map(error -> "does not parse as Kotlin 2.4 (line " + parsed.lineAt(error.getTextOffset()) + ")");
        return new KotlinSource(
                plain(file.getPackageFqName().asString()), fileClass, imports, List.copyOf(elements), failure);
    }

    private static String plain(String dotted) {
        return Stream.of(dotted.split("\\."))
                .filter(part -> !part.isEmpty())
                .map(KotlinCodeReader::plain)
                .collect(Collectors.joining("."));
    }

    /** {@code owner} is empty at the top of the file. */
    private void add(KtDeclaration declaration, String owner, KotlinScope scope) {
        KotlinCodeReader code = new KotlinCodeReader(parsed::lineAt);
        if (declaration instanceof KtEnumEntry entry) {
            code.readLocalClass(entry, scope);
            KotlinTerm type = scope.locals().getOrDefault("this", KotlinTerm.UNKNOWN);
            add(KotlinHeads.ofEntry(entry, owner, type), entry, code, scope);
        } else if (declaration instanceof KtClassOrObject type) {
            addType(type, owner, scope);
        } else if (declaration instanceof KtTypeAlias alias) {
            add(KotlinHeads.ofType(alias, pathOf(alias, owner), scope), alias, code, scope);
        } else if (declaration instanceof KtCallableDeclaration callable) {
            KotlinTerm result = code.readCallable(callable, scope);
            if (result instanceof TypeName && callable.getTypeReference() != null) {
                code.note(Role.RESULT, result, callable);
            }
            add(
                    KotlinHeads.ofMember(callable, owner.isEmpty() ? fileClass : owner, result, scope),
                    callable,
                    code,
                    scope);
        }
    }

    private static String pathOf(KtNamedDeclaration type, String owner) {
        return (owner.isEmpty() ? "" : owner + ".") + KotlinCodeReader.nameOf(type);
    }

    private void addType(KtClassOrObject type, String owner, KotlinScope outer) {
        String path = pathOf(type, owner);
        KotlinTerm self = new TypeName(List.of(path.split("\\.")));
        KotlinScope scope =
                outer.with("this", self).with("this@" + type.getName(), self).with("super", new Super());
        type.getTypeParameters().forEach(scope::hide);
        KotlinScope initializing = scope.nested();
        type.getPrimaryConstructorParameters().stream()
                .filter(parameter -> !parameter.hasValOrVar())
                .forEach(parameter -> new KotlinCodeReader(parsed::lineAt).read(parameter, initializing));

        KotlinCodeReader code = new KotlinCodeReader(parsed::lineAt);
        Stream.<@Nullable PsiElement>of(
                        type.getModifierList(),
                        type.getTypeParameterList(),
                        type.getSuperTypeList(),
                        type.getTypeConstraintList())
                .forEach(part -> code.read(part, initializing));
        type.getAnonymousInitializers().forEach(block -> code.read(block, initializing));
        type.getSuperTypeListEntries()
                .forEach(entry ->
                        code.note(Role.SUPERTYPE, KotlinCodeReader.typeOf(entry.getTypeReference(), scope), entry));
        Head head = KotlinHeads.ofType(type, path, scope);
        add(head, type, code, scope);

        if (type.getPrimaryConstructor() != null) {
            add(type.getPrimaryConstructor(), path, scope);
        } else if (head.sort() == Sort.CLASS
                && type instanceof KtClass
                && type.getSecondaryConstructors().isEmpty()) {
            int line = parsed.lineAt(type.getTextOffset());
            elements.add(new KotlinElement(KotlinHeads.implicit(Sort.CONSTRUCTOR, path), line, line, List.of()));
        }
        type.getPrimaryConstructorParameters().stream()
                .filter(KtParameter::hasValOrVar)
                .forEach(property -> add(property, path, initializing));
        for (KtDeclaration member : type.getDeclarations()) {
            add(
                    member,
                    path,
                    member instanceof KtProperty property
                                    && property.getAccessors().isEmpty()
                            ? initializing
                            : scope);
        }
    }

    private void add(Head head, KtDeclaration written, KotlinCodeReader code, KotlinScope scope) {
        written.getAnnotationEntries()
                .forEach(entry ->
                        code.note(Role.ANNOTATION, KotlinCodeReader.typeOf(entry.getTypeReference(), scope), entry));
        int count = head.member().isEmpty() ? 1 : repeats.merge(head.type() + "#" + head.member(), 1, Integer::sum);
        elements.add(new KotlinElement(
                count == 1 ? head : KotlinHeads.repeated(head, count),
                parsed.lineAt(written.getTextOffset()),
                parsed.lineAt(written.getTextRange().getEndOffset()),
                code.mentions()));
    }
}
