package dev.mergescope.internal.kotlin;

import dev.mergescope.internal.kotlin.KotlinElement.Mention;
import dev.mergescope.internal.kotlin.KotlinElement.Role;
import dev.mergescope.internal.kotlin.KotlinTerm.Name;
import dev.mergescope.internal.kotlin.KotlinTerm.Selection;
import dev.mergescope.internal.kotlin.KotlinTerm.TypeName;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jetbrains.kotlin.com.intellij.psi.PsiComment;
import org.jetbrains.kotlin.com.intellij.psi.PsiElement;
import org.jetbrains.kotlin.com.intellij.psi.util.PsiTreeUtil;
import org.jetbrains.kotlin.lexer.KtTokens;
import org.jetbrains.kotlin.psi.KtBinaryExpression;
import org.jetbrains.kotlin.psi.KtBinaryExpressionWithTypeRHS;
import org.jetbrains.kotlin.psi.KtBlockExpression;
import org.jetbrains.kotlin.psi.KtCallElement;
import org.jetbrains.kotlin.psi.KtCallExpression;
import org.jetbrains.kotlin.psi.KtCallableDeclaration;
import org.jetbrains.kotlin.psi.KtCallableReferenceExpression;
import org.jetbrains.kotlin.psi.KtCatchClause;
import org.jetbrains.kotlin.psi.KtClassOrObject;
import org.jetbrains.kotlin.psi.KtConstructorDelegationCall;
import org.jetbrains.kotlin.psi.KtDeclarationWithInitializer;
import org.jetbrains.kotlin.psi.KtDoWhileExpression;
import org.jetbrains.kotlin.psi.KtExpression;
import org.jetbrains.kotlin.psi.KtLambdaArgument;
import org.jetbrains.kotlin.psi.KtLoopExpression;
import org.jetbrains.kotlin.psi.KtNameReferenceExpression;
import org.jetbrains.kotlin.psi.KtNamedDeclaration;
import org.jetbrains.kotlin.psi.KtNullableType;
import org.jetbrains.kotlin.psi.KtOperationExpression;
import org.jetbrains.kotlin.psi.KtParameter;
import org.jetbrains.kotlin.psi.KtParenthesizedExpression;
import org.jetbrains.kotlin.psi.KtProperty;
import org.jetbrains.kotlin.psi.KtPropertyAccessor;
import org.jetbrains.kotlin.psi.KtQualifiedExpression;
import org.jetbrains.kotlin.psi.KtSimpleNameExpression;
import org.jetbrains.kotlin.psi.KtStringTemplateExpression;
import org.jetbrains.kotlin.psi.KtSuperExpression;
import org.jetbrains.kotlin.psi.KtSuperTypeCallEntry;
import org.jetbrains.kotlin.psi.KtSuperTypeList;
import org.jetbrains.kotlin.psi.KtSuperTypeListEntry;
import org.jetbrains.kotlin.psi.KtThisExpression;
import org.jetbrains.kotlin.psi.KtTypeElement;
import org.jetbrains.kotlin.psi.KtTypeReference;
import org.jetbrains.kotlin.psi.KtUnaryExpression;
import org.jetbrains.kotlin.psi.KtUserType;
import org.jetbrains.kotlin.psi.KtValueArgument;
import org.jetbrains.kotlin.psi.KtValueArgumentName;
import org.jetbrains.kotlin.psi.KtWhenExpression;
import org.jspecify.annotations.Nullable;

/** Notes the names in one declaration's code. It follows local variables, and infers no type. */
final class KotlinCodeReader {

    /** Between backticks, a name can hold what separates the parts of an id. */
    private static final Pattern SEPARATOR = Pattern.compile("[#@()~/>:.]");

    private static final Set<String> BIND_THIS = Set.of("apply", "run");
    private static final Set<String> BIND_IT = Set.of("let", "also", "use", "takeIf", "takeUnless");
    private static final Set<String> UPDATES = Set.of("+=", "-=", "*=", "/=", "%=", "++", "--");

    private final IntUnaryOperator lineAt;
    private final List<Mention> mentions = new ArrayList<>();

    KotlinCodeReader(IntUnaryOperator lineAt) {
        this.lineAt = lineAt;
    }

    List<Mention> mentions() {
        return List.copyOf(mentions);
    }

    static String nameOf(KtNamedDeclaration declaration) {
        return plain(Objects.requireNonNullElse(declaration.getName(), ""));
    }

    static String plain(String name) {
        return name.isEmpty() ? "_" : SEPARATOR.matcher(name).replaceAll("_");
    }

    KotlinTerm note(Role role, KotlinTerm term, PsiElement place) {
        if (!(term instanceof KotlinTerm.Unknown)) {
            mentions.add(new Mention(role, term, lineAt.applyAsInt(place.getTextOffset())));
        }
        return term;
    }

    /** Gives what stands for the element's value. */
    KotlinTerm read(@Nullable PsiElement element, KotlinScope scope) {
        if (element == null || element instanceof PsiComment || element instanceof KtValueArgumentName) {
            return KotlinTerm.UNKNOWN;
        } else if (element instanceof KtTypeReference type) {
            PsiTreeUtil.findChildrenOfType(type, KtUserType.class).stream()
                    .filter(part -> !(part.getParent() instanceof KtUserType))
                    .forEach(part -> note(Role.USE, typeOf(part, scope), part));
            return typeOf(type, scope);
        } else if (element instanceof KtNamedDeclaration declaration) {
            return declare(declaration, scope);
        } else if (element instanceof KtQualifiedExpression dotted) {
            return select(dotted.getSelectorExpression(), read(dotted.getReceiverExpression(), scope), scope);
        } else if (element instanceof KtCallExpression || element instanceof KtNameReferenceExpression) {
            return select(element, null, scope);
        } else if (element instanceof KtOperationExpression operation) {
            return operate(operation, scope);
        }
        return readOther(element, scope);
    }

    private KotlinTerm readOther(PsiElement element, KotlinScope scope) {
        if (element instanceof KtThisExpression self) {
            String label = self.getLabelName();
            return label == null
                    ? scope.locals().getOrDefault("this", KotlinTerm.UNKNOWN)
                    : scope.locals().getOrDefault("this@" + label, KotlinTerm.UNKNOWN);
        } else if (element instanceof KtSuperExpression parent) {
            return parent.getSuperTypeQualifier() == null
                    ? scope.locals().getOrDefault("super", KotlinTerm.UNKNOWN)
                    : read(parent.getSuperTypeQualifier(), scope);
        } else if (element instanceof KtParenthesizedExpression inner) {
            return read(inner.getExpression(), scope);
        } else if (element instanceof KtCallableReferenceExpression reference) {
            KtExpression receiver = reference.getReceiverExpression();
            KtSimpleNameExpression name = reference.getCallableReference();
            note(
                    Role.USE,
                    named(receiver == null ? null : read(receiver, scope), name, KotlinTerm.ANY_ARGUMENTS, scope),
                    name);
            return KotlinTerm.UNKNOWN;
        } else if (element instanceof KtCallElement call) {
            construct(call, scope);
        }
        readChildren(element, opensScope(element) ? scope.nested() : scope);
        return element instanceof KtStringTemplateExpression
                ? new TypeName(List.of("kotlin", "String"))
                : KotlinTerm.UNKNOWN;
    }

    private static boolean opensScope(PsiElement element) {
        return (element instanceof KtBlockExpression
                        && !(element.getParent().getParent() instanceof KtDoWhileExpression))
                || element instanceof KtLoopExpression
                || element instanceof KtCatchClause
                || element instanceof KtWhenExpression
                || element instanceof KtPropertyAccessor;
    }

    void readChildren(PsiElement element, KotlinScope scope) {
        for (PsiElement child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
            read(child, scope);
        }
    }

    private void construct(KtCallElement call, KotlinScope scope) {
        KotlinTerm type = KotlinTerm.UNKNOWN;
        if (call instanceof KtSuperTypeCallEntry entry) {
            type = typeOf(entry.getTypeReference(), scope);
        } else if (call instanceof KtConstructorDelegationCall other && !other.isImplicit()) {
            type = scope.locals().getOrDefault(other.isCallToThis() ? "this" : "super", type);
        }
        if (!(type instanceof KotlinTerm.Unknown) && call.getTextLength() > 0) {
            note(
                    Role.USE,
                    new Selection(
                            type,
                            KotlinTerm.CONSTRUCTOR,
                            call.getValueArguments().size()),
                    call);
        }
    }

    static KotlinTerm typeOf(@Nullable KtTypeReference reference, KotlinScope scope) {
        KtTypeElement type = reference == null ? null : reference.getTypeElement();
        return (type instanceof KtNullableType nullable ? nullable.getInnerType() : type) instanceof KtUserType named
                ? typeOf(named, scope)
                : KotlinTerm.UNKNOWN;
    }

    private static KotlinTerm typeOf(KtUserType type, KotlinScope scope) {
        List<String> parts = new ArrayList<>();
        for (KtUserType part = type; part != null; part = part.getQualifier()) {
            parts.add(0, plain(Objects.requireNonNullElse(part.getReferencedName(), "_")));
        }
        return scope.locals().containsKey(parts.get(0)) ? KotlinTerm.UNKNOWN : new TypeName(List.copyOf(parts));
    }

    private KotlinTerm declare(KtNamedDeclaration local, KotlinScope scope) {
        if (local instanceof KtProperty || local instanceof KtParameter) {
            scope.locals().put(nameOf(local), readCallable((KtCallableDeclaration) local, scope));
        } else if (local instanceof KtClassOrObject type) {
            scope.hide(type);
            readLocalClass(type, scope);
        } else if (local instanceof KtCallableDeclaration callable) {
            scope.hide(callable);
            readCallable(callable, scope);
        } else {
            scope.hide(local);
            readChildren(local, scope);
        }
        return KotlinTerm.UNKNOWN;
    }

    void readLocalClass(KtClassOrObject type, KotlinScope scope) {
        KotlinScope inner = scope;
        for (KtSuperTypeListEntry entry : type.getSuperTypeListEntries()) {
            inner = inner.withReceiver(typeOf(entry.getTypeReference(), scope));
        }
        KotlinScope own = inner.with("this", KotlinTerm.UNKNOWN).with("super", KotlinTerm.UNKNOWN);
        Stream.concat(type.getPrimaryConstructorParameters().stream(), type.getDeclarations().stream())
                .filter(KtNamedDeclaration.class::isInstance)
                .forEach(member -> own.hide((KtNamedDeclaration) member));
        type.getTypeParameters().forEach(own::hide);
        for (PsiElement child = type.getFirstChild(); child != null; child = child.getNextSibling()) {
            read(child, child instanceof KtSuperTypeList ? new KotlinScope(own.locals(), scope.receivers()) : own);
        }
    }

    /** Gives its declared type, or else the expression that it takes its type from. */
    KotlinTerm readCallable(KtCallableDeclaration callable, KotlinScope outer) {
        KotlinScope scope = outer.nested();
        callable.getTypeParameters().forEach(scope::hide);
        if (callable.getReceiverTypeReference() != null) {
            KotlinTerm receiver = typeOf(callable.getReceiverTypeReference(), scope);
            scope = scope.withReceiver(receiver).with("this@" + nameOf(callable), receiver);
        }
        PsiElement value = callable instanceof KtDeclarationWithInitializer given ? given.getInitializer() : null;
        KotlinTerm inferred = KotlinTerm.UNKNOWN;
        for (PsiElement child = callable.getFirstChild(); child != null; child = child.getNextSibling()) {
            KotlinTerm term =
                    read(child, child instanceof KtPropertyAccessor ? scope.with("field", KotlinTerm.UNKNOWN) : scope);
            inferred = child.equals(value) ? term : inferred;
        }
        if (callable instanceof KtParameter parameter) {
            // The variables of a destructured parameter belong to the function.
            Stream.ofNullable(parameter.getDestructuringDeclaration())
                    .flatMap(parts -> parts.getEntries().stream())
                    .forEach(outer::hide);
        }
        return callable.getTypeReference() == null || callable.hasModifier(KtTokens.VARARG_KEYWORD)
                ? inferred
                : typeOf(callable.getTypeReference(), scope);
    }

    private KotlinTerm operate(KtOperationExpression operation, KotlinScope scope) {
        KtSimpleNameExpression operator = operation.getOperationReference();
        if (operation instanceof KtBinaryExpressionWithTypeRHS cast) {
            read(cast.getLeft(), scope);
            return read(cast.getRight(), scope);
        } else if (operation instanceof KtUnaryExpression unary
                && operator.getText().equals("!!")) {
            return read(unary.getBaseExpression(), scope);
        } else if (operation instanceof KtBinaryExpression infix
                && infix.getOperationToken().equals(KtTokens.IDENTIFIER)) {
            KotlinTerm left = read(infix.getLeft(), scope);
            read(infix.getRight(), scope);
            return note(Role.USE, named(left, operator, 1, scope), operator);
        }
        readChildren(operation, scope);
        return KotlinTerm.UNKNOWN;
    }

    private KotlinTerm select(@Nullable PsiElement selector, @Nullable KotlinTerm receiver, KotlinScope scope) {
        if (selector instanceof KtNameReferenceExpression name) {
            KotlinTerm local = receiver == null ? scope.locals().get(plain(name.getReferencedName())) : null;
            return local != null
                    ? local
                    : note(roleOf(name), named(receiver, name, KotlinTerm.NOT_CALLED, scope), name);
        }
        if (!(selector instanceof KtCallExpression call)) {
            return read(selector, scope);
        }
        if (!(call.getCalleeExpression() instanceof KtNameReferenceExpression name)) {
            select(call.getCalleeExpression(), receiver, scope);
            call.getValueArguments().forEach(argument -> read(argument, scope));
            return KotlinTerm.UNKNOWN;
        }
        read(call.getTypeArgumentList(), scope);
        KotlinTerm subject = receiver;
        for (KtValueArgument argument : call.getValueArguments()) {
            KotlinTerm value = read(
                    argument.getArgumentExpression(),
                    argument instanceof KtLambdaArgument ? ofLambda(name.getReferencedName(), subject, scope) : scope);
            subject = name.getReferencedName().equals("with") ? value : subject;
        }
        return note(Role.USE, named(receiver, name, call.getValueArguments().size(), scope), name);
    }

    /** Of other functions, the lambda is taken to have no receiver. */
    private static KotlinScope ofLambda(String function, @Nullable KotlinTerm subject, KotlinScope scope) {
        if (subject != null && (BIND_THIS.contains(function) || function.equals("with"))) {
            return scope.withReceiver(subject);
        }
        return (function.matches("build\\p{Lu}.*") ? scope.withReceiver(KotlinTerm.UNKNOWN) : scope)
                .with("it", subject != null && BIND_IT.contains(function) ? subject : KotlinTerm.UNKNOWN);
    }

    private static KotlinTerm named(
            @Nullable KotlinTerm receiver, KtSimpleNameExpression written, int arguments, KotlinScope scope) {
        String name = plain(written.getReferencedName());
        if (receiver != null) {
            return new Selection(receiver, name, arguments);
        }
        if (scope.locals().containsKey(name + "()") || name.equals("it")) {
            return KotlinTerm.UNKNOWN;
        }
        // A variable of an unknown type may hold a function.
        return scope.locals().get(name) instanceof KotlinTerm.Unknown
                ? new Selection(KotlinTerm.UNKNOWN, name, arguments)
                : new Name(scope.receivers(), name, arguments);
    }

    private static Role roleOf(KtNameReferenceExpression name) {
        PsiElement whole =
                name.getParent() instanceof KtQualifiedExpression dotted && name.equals(dotted.getSelectorExpression())
                        ? dotted
                        : name;
        if (!(whole.getParent() instanceof KtOperationExpression operation)
                || (operation instanceof KtBinaryExpression binary && !whole.equals(binary.getLeft()))) {
            return Role.USE;
        }
        String operator = operation.getOperationReference().getText();
        return operator.equals("=") ? Role.ASSIGNMENT : UPDATES.contains(operator) ? Role.UPDATE : Role.USE;
    }
}
