package dev.mergescope.internal.kotlin;

import static dev.mergescope.internal.text.TokenTree.at;

import dev.mergescope.internal.stubs.StubType;
import dev.mergescope.internal.text.TokenTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * A parameter of a Kotlin function or constructor.
 *
 * @param keyword {@code val} or {@code var} if it declares a property, else empty
 * @param type as Java writes it
 */
record KotlinParameter(KotlinModifiers modifiers, String keyword, TokenTree name, String type, boolean hasDefault) {
    private static final Set<String> PRIMITIVES =
            Set.of("Int", "Long", "Short", "Byte", "Char", "Boolean", "Float", "Double");

    static List<KotlinParameter> allIn(TokenTree parentheses) {
        List<KotlinParameter> parameters = new ArrayList<>();
        for (List<TokenTree> tokens : TokenTree.splitAtCommas(parentheses.inner())) {
            KotlinModifiers modifiers = new KotlinModifiers(tokens, 0);
            TokenTree first = at(tokens, modifiers.end());
            String keyword = first.is("val") || first.is("var") ? first.text() : "";
            int name = modifiers.end() + (keyword.isEmpty() ? 0 : 1);
            parameters.add(new KotlinParameter(
                    modifiers,
                    keyword,
                    at(tokens, name),
                    modifiers.has("vararg") ? StubType.ANY_TYPE : typeAfterColon(tokens, name + 1),
                    tokens.stream().anyMatch(token -> token.is("="))));
        }
        return parameters;
    }

    /** Only the types that need no import to be understood are translated. */
    static String typeAfterColon(List<TokenTree> tokens, int colon) {
        boolean plain = at(tokens, colon).is(":")
                && !Set.of("?", ".", "<").contains(at(tokens, colon + 2).text());
        String name = plain ? at(tokens, colon + 1).text() : "";
        return PRIMITIVES.contains(name)
                ? name.toLowerCase(Locale.ROOT)
                : name.equals("String") ? name : StubType.ANY_TYPE;
    }

    /** The lists of Java types that a call can pass: with {@code @JvmOverloads}, also without the last defaults. */
    static List<List<String>> overloads(List<KotlinParameter> parameters, KotlinModifiers ofFunction) {
        List<List<String>> overloads = new ArrayList<>(List.of(typesOf(parameters)));
        List<KotlinParameter> rest = new ArrayList<>(parameters);
        for (int index = rest.size() - 1; index >= 0 && ofFunction.has("@JvmOverloads"); index--) {
            if (rest.get(index).hasDefault()) {
                rest.remove(index);
                overloads.add(typesOf(rest));
            }
        }
        return overloads;
    }

    private static List<String> typesOf(List<KotlinParameter> parameters) {
        List<String> types = new ArrayList<>();
        for (KotlinParameter parameter : parameters) {
            boolean spread = parameter.modifiers().has("vararg") && types.size() == parameters.size() - 1;
            types.add(parameter.type() + (spread ? "..." : ""));
        }
        return types;
    }
}
