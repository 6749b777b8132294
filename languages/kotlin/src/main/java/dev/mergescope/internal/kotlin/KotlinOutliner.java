package dev.mergescope.internal.kotlin;

import dev.mergescope.internal.kotlin.KotlinOutline.Need;
import dev.mergescope.internal.kotlin.KotlinOutline.Part;
import dev.mergescope.internal.kotlin.KotlinSignature.Trait;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jetbrains.kotlin.com.intellij.psi.PsiElement;
import org.jetbrains.kotlin.lexer.KtTokens;
import org.jetbrains.kotlin.psi.KtAnonymousInitializer;
import org.jetbrains.kotlin.psi.KtCallableDeclaration;
import org.jetbrains.kotlin.psi.KtClassOrObject;
import org.jetbrains.kotlin.psi.KtConstructor;
import org.jetbrains.kotlin.psi.KtDeclaration;
import org.jetbrains.kotlin.psi.KtEnumEntry;
import org.jetbrains.kotlin.psi.KtFile;
import org.jetbrains.kotlin.psi.KtImportDirective;
import org.jetbrains.kotlin.psi.KtNamedFunction;
import org.jetbrains.kotlin.psi.KtParameter;
import org.jetbrains.kotlin.psi.KtProperty;
import org.jetbrains.kotlin.psi.KtTypeAlias;
import org.jetbrains.kotlin.psi.KtTypeReference;
import org.jspecify.annotations.Nullable;

/** Makes the outline of one file with Kotlin's parser, which leaves blocks unparsed until they are asked for. */
final class KotlinOutliner {
    private static final Pattern TYPE_IN_CODE =
            Pattern.compile("\\b(?:object\\s*|class\\s[^{:\\n]{0,500}):([^{]{0,500})");

    private final KtFile file;
    private final ParsedKotlin parsed;
    private final List<KtDeclaration> visible = new ArrayList<>();
    private final List<KtDeclaration> hidden = new ArrayList<>();

    KotlinOutliner(String text) {
        parsed = new ParsedKotlin(text);
        file = parsed.file;
    }

    KotlinOutline outline() {
        file.getDeclarations().forEach(this::collect);
        List<KotlinSignature> signatures =
                visible.stream().map(this::signatureOf).toList();
        Set<String> extended = new HashSet<>();
        signatures.forEach(signature -> extended.addAll(signature.supertypes()));
        TYPE_IN_CODE
                .matcher(parsed.source)
                .results()
                .forEach(head -> extended.addAll(KotlinOutline.wordsIn(head.group(1))));
        String header = Stream.<@Nullable PsiElement>of(file.getFileAnnotationList(), file.getPackageDirective())
                .flatMap(Stream::ofNullable)
                .map(PsiElement::getText)
                .collect(Collectors.joining("\n"));
        List<Part> imports =
                file.getImportDirectives().stream().map(KotlinOutliner::partOf).toList();
        return new KotlinOutline(header, imports, partsOf(file.getDeclarations(), false), signatures, extended);
    }

    private static Part partOf(KtImportDirective statement) {
        String name = String.valueOf(statement.getImportedName());
        Need need =
                statement.isAllUnder() || KotlinSignature.OPERATOR.matcher(name).matches()
                        ? Need.ALWAYS
                        : Need.WHEN_NAMED;
        return new Part(
                name,
                statement.getText(),
                need,
                KotlinText.of(statement, null).references(),
                Set.of(),
                false,
                List.of());
    }

    /** A lambda implements the one abstract function of a {@code fun interface}. */
    private static List<Part> partsOf(List<KtDeclaration> declarations, boolean needsAll) {
        List<Part> parts = new ArrayList<>();
        for (KtDeclaration declaration : declarations) {
            if (!(declaration instanceof KtAnonymousInitializer)) {
                KotlinText written = KotlinText.of(declaration, null);
                List<Part> members = new ArrayList<>();
                if (declaration instanceof KtClassOrObject type && !(type instanceof KtEnumEntry)) {
                    if (type.hasModifier(KtTokens.ENUM_KEYWORD)
                            && type.getDeclarations().stream().noneMatch(KtEnumEntry.class::isInstance)) {
                        members.add(new Part("", ";", Need.ALWAYS, Set.of(), Set.of(), false, List.of()));
                    }
                    members.addAll(partsOf(type.getDeclarations(), type.hasModifier(KtTokens.FUN_KEYWORD)));
                }
                parts.add(new Part(
                        nameOf(declaration),
                        written.text().toString(),
                        needsAll ? Need.ALWAYS : needOf(declaration),
                        written.references(),
                        supertypesOf(declaration),
                        declaration.hasModifier(KtTokens.SEALED_KEYWORD),
                        members));
            }
        }
        return parts;
    }

    private static Need needOf(KtDeclaration declaration) {
        if (declaration instanceof KtConstructor
                || declaration instanceof KtEnumEntry
                || declaration.hasModifier(KtTokens.COMPANION_KEYWORD)
                || KotlinSignature.OPERATOR.matcher(nameOf(declaration)).matches()) {
            return Need.ALWAYS;
        }
        return declaration instanceof KtCallableDeclaration && !declaration.hasModifier(KtTokens.PRIVATE_KEYWORD)
                ? Need.WHEN_EXTENDED
                : Need.WHEN_NAMED;
    }

    /** A private class can still be a case of a sealed type. */
    private void collect(KtDeclaration declaration) {
        if (declaration instanceof KtAnonymousInitializer) {
            return;
        }
        boolean isPrivate = declaration.hasModifier(KtTokens.PRIVATE_KEYWORD);
        (isPrivate && supertypesOf(declaration).isEmpty() ? hidden : visible).add(declaration);
        if (declaration instanceof KtClassOrObject type && !isPrivate) {
            Stream.ofNullable(type.getPrimaryConstructor()).forEach(this::collect);
            type.getPrimaryConstructorParameters().stream()
                    .filter(KtParameter::hasValOrVar)
                    .forEach(this::collect);
            type.getDeclarations().forEach(this::collect);
        }
    }

    /** The private declarations that an inferred type rests on count as a part of it, and so do its imports by name. */
    private KotlinSignature signatureOf(KtDeclaration declaration) {
        List<KtClassOrObject> around = typesAround(declaration);
        KtClassOrObject owner = around.isEmpty() ? null : around.get(around.size() - 1);
        Set<Trait> traits = traitsOf(declaration);
        KotlinText head = KotlinText.of(
                declaration, declaration instanceof KtClassOrObject type ? type.getPrimaryConstructor() : null);
        List<KtDeclaration> unused = new ArrayList<>(traits.contains(Trait.INFERRED) ? hidden : List.of());
        for (int index = 0; index < unused.size(); index++) {
            if (head.references().contains(nameOf(unused.get(index)))) {
                KotlinText more = KotlinText.of(unused.remove(index), null);
                head.text().append(more.text());
                head.references().addAll(more.references());
                index = -1;
            }
        }
        file.getImportDirectives().stream()
                .filter(any -> head.references().contains(String.valueOf(any.getImportedName())))
                .forEach(statement -> {
                    head.text().append(statement.getText());
                    Stream.ofNullable(statement.getImportedFqName())
                            .forEach(name ->
                                    head.references().add(name.shortName().asString()));
                });
        return new KotlinSignature(
                around.stream().map(KotlinOutliner::nameOf).collect(Collectors.joining(".")),
                nameOf(declaration),
                file.getPackageFqName() + ":"
                        + head.text().toString().replaceAll("\\s+", " ").strip(),
                resultOf(declaration, head),
                head.references(),
                supertypesOf(declaration),
                usedThrough(declaration, owner),
                traits,
                parsed.lineAt(declaration.getTextOffset()));
    }

    private String resultOf(KtDeclaration declaration, KotlinText head) {
        if (!(declaration instanceof KtCallableDeclaration callable)
                || traitsOf(declaration).contains(Trait.INFERRED)) {
            return head.text().toString();
        }
        KtTypeReference type = callable.getTypeReference();
        if (type == null) {
            return "";
        }
        Set<String> names = KotlinText.of(type, null).references();
        return type.getText()
                + callable.getTypeParameters().stream().map(PsiElement::getText).toList()
                + file.getImportDirectives().stream()
                        .filter(any -> names.contains(String.valueOf(any.getImportedName())))
                        .map(PsiElement::getText)
                        .toList();
    }

    private static List<KtClassOrObject> typesAround(PsiElement element) {
        return Stream.iterate(element.getParent(), parent -> !(parent instanceof KtFile), PsiElement::getParent)
                .filter(KtClassOrObject.class::isInstance)
                .map(KtClassOrObject.class::cast)
                .sorted(Comparator.comparing(PsiElement::getTextOffset))
                .toList();
    }

    private static String nameOf(KtDeclaration declaration) {
        return Objects.requireNonNullElse(declaration.getName(), "");
    }

    private static Set<String> supertypesOf(KtDeclaration declaration) {
        return declaration instanceof KtClassOrObject type
                ? type.getSuperTypeListEntries().stream()
                        .flatMap(entry -> Stream.ofNullable(entry.getTypeAsUserType()))
                        .flatMap(supertype -> Stream.ofNullable(supertype.getReferencedName()))
                        .collect(Collectors.toSet())
                : Set.of();
    }

    private static Set<Trait> traitsOf(KtDeclaration declaration) {
        Set<Trait> traits = EnumSet.noneOf(Trait.class);
        if (declaration instanceof KtClassOrObject || declaration instanceof KtTypeAlias) {
            traits.add(Trait.TYPE);
        }
        if (declaration.hasModifier(KtTokens.SEALED_KEYWORD)) {
            traits.add(Trait.SEALED);
        }
        if (declaration.hasModifier(KtTokens.OVERRIDE_KEYWORD)) {
            traits.add(Trait.OVERRIDE);
        }
        if ((declaration instanceof KtProperty property && property.getTypeReference() == null)
                || (declaration instanceof KtNamedFunction function
                        && !function.hasBlockBody()
                        && !function.hasDeclaredReturnType())) {
            traits.add(Trait.INFERRED);
        }
        return traits;
    }

    private static Set<String> usedThrough(KtDeclaration declaration, @Nullable KtClassOrObject owner) {
        Set<String> types = new HashSet<>();
        boolean isOperator = declaration.hasModifier(KtTokens.OPERATOR_KEYWORD)
                || (declaration.hasModifier(KtTokens.OVERRIDE_KEYWORD)
                        && KotlinSignature.OPERATOR.matcher(nameOf(declaration)).matches());
        if (isOperator && declaration instanceof KtNamedFunction function) {
            Stream.ofNullable(function.getReceiverTypeReference())
                    .forEach(receiver -> types.addAll(KotlinOutline.wordsIn(receiver.getText())));
        }
        if (owner != null
                && (isOperator
                        || declaration instanceof KtEnumEntry
                        || owner.hasModifier(KtTokens.FUN_KEYWORD)
                        || (declaration instanceof KtConstructor && owner.hasModifier(KtTokens.DATA_KEYWORD)))) {
            types.add(nameOf(owner));
            if (owner.hasModifier(KtTokens.COMPANION_KEYWORD)) {
                typesAround(owner).forEach(outer -> types.add(nameOf(outer)));
            }
        }
        return types;
    }
}
