package dev.mergescope.internal.kotlin;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jetbrains.kotlin.psi.KtNamedDeclaration;
import org.jetbrains.kotlin.psi.KtNamedFunction;

/**
 * What is declared within code, and so hides the project's declarations.
 *
 * @param locals by name, the type of each variable, and of {@code this}. A local function's name ends in {@code ()}
 * @param receivers the implicit ones, the innermost first
 */
record KotlinScope(Map<String, KotlinTerm> locals, List<KotlinTerm> receivers) {

    KotlinScope() {
        this(new HashMap<>(), List.of());
    }

    KotlinScope nested() {
        return new KotlinScope(new HashMap<>(locals), receivers);
    }

    KotlinScope with(String name, KotlinTerm type) {
        KotlinScope inner = nested();
        inner.locals.put(name, type);
        return inner;
    }

    KotlinScope withReceiver(KotlinTerm receiver) {
        return new KotlinScope(
                with("this", receiver).locals,
                Stream.concat(Stream.of(receiver), receivers.stream()).toList());
    }

    /** Declares a name whose type is not known. */
    void hide(KtNamedDeclaration local) {
        locals.put(KotlinCodeReader.nameOf(local) + (local instanceof KtNamedFunction ? "()" : ""), KotlinTerm.UNKNOWN);
    }
}
