package dev.mergescope.internal.kotlin;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jetbrains.kotlin.com.intellij.psi.PsiComment;
import org.jetbrains.kotlin.com.intellij.psi.PsiElement;
import org.jetbrains.kotlin.lexer.KtTokens;
import org.jetbrains.kotlin.psi.KtBlockExpression;
import org.jetbrains.kotlin.psi.KtCallableDeclaration;
import org.jetbrains.kotlin.psi.KtClassBody;
import org.jetbrains.kotlin.psi.KtDeclaration;
import org.jetbrains.kotlin.psi.KtDeclarationWithBody;
import org.jetbrains.kotlin.psi.KtExpression;
import org.jetbrains.kotlin.psi.KtFunctionLiteral;
import org.jetbrains.kotlin.psi.KtNamedFunction;
import org.jetbrains.kotlin.psi.KtProperty;
import org.jetbrains.kotlin.psi.KtPropertyAccessor;
import org.jetbrains.kotlin.psi.KtSimpleNameExpression;
import org.jspecify.annotations.Nullable;

/** A declaration without its comments, its members, and the code that its users do not depend on. */
record KotlinText(StringBuilder text, Set<String> references) {
    private static final Pattern CONTRACT = Pattern.compile("contract\\s*[({]");

    /** {@code leftOut} is one of its children. */
    static KotlinText of(PsiElement declaration, @Nullable PsiElement leftOut) {
        KotlinText written = new KotlinText(new StringBuilder(), new HashSet<>());
        for (PsiElement child = declaration.getFirstChild(); child != null; child = child.getNextSibling()) {
            if (!(child instanceof KtClassBody) && !child.equals(leftOut)) {
                written.write(child);
            }
        }
        return written;
    }

    private void write(PsiElement element) {
        if (element instanceof PsiComment) {
            text.append(' ');
        } else if (element instanceof KtExpression code && isUnneeded(code)) {
            text.append(code instanceof KtBlockExpression ? "{ null!! }" : "null!!");
        } else if (element.getFirstChild() == null) {
            text.append(element.getText());
        } else {
            if (element instanceof KtSimpleNameExpression name) {
                references.add(name.getReferencedName());
            }
            for (PsiElement child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
                write(child);
            }
        }
    }

    /** Callers depend on a function's contract, on a constant's value, and on code that gives a type. */
    private static boolean isUnneeded(KtExpression code) {
        PsiElement parent = code.getParent();
        if (code instanceof KtBlockExpression) {
            return parent instanceof KtDeclarationWithBody
                    && !(parent instanceof KtFunctionLiteral)
                    && !CONTRACT.matcher(code.getText()).find();
        }
        PsiElement typed = parent instanceof KtPropertyAccessor accessor ? accessor.getProperty() : parent;
        return (typed instanceof KtNamedFunction || typed instanceof KtProperty)
                && !(code instanceof KtDeclaration)
                && ((KtCallableDeclaration) typed).getTypeReference() != null
                && !((KtDeclaration) typed).hasModifier(KtTokens.CONST_KEYWORD);
    }
}
