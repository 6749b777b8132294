package dev.mergescope.internal.kotlin;

import static dev.mergescope.internal.text.TokenTree.at;

import dev.mergescope.internal.text.TokenTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The modifiers and annotations before a Kotlin declaration. An annotation goes by a name such as {@code @get:JvmName}. */
final class KotlinModifiers {
    private static final Set<String> KEYWORDS = Set.of(
            "public",
            "protected",
            "private",
            "internal",
            "abstract",
            "open",
            "final",
            "sealed",
            "data",
            "enum",
            "annotation",
            "inner",
            "value",
            "companion",
            "override",
            "lateinit",
            "const",
            "suspend",
            "inline",
            "operator",
            "infix",
            "tailrec",
            "external",
            "expect",
            "actual",
            "vararg",
            "noinline",
            "crossinline");

    /** With the string that each was given, or an empty one. */
    private final Map<String, String> found = new HashMap<>();

    private final List<KotlinParameter> context = new ArrayList<>();
    private int end;

    KotlinModifiers(List<TokenTree> tokens, int start) {
        end = start;
        while (true) {
            TokenTree token = at(tokens, end);
            TokenTree next = at(tokens, end + 1);
            if (token.is("@")) {
                readAnnotation(tokens);
            } else if (token.is("context") && next.is("(") && end + 2 < tokens.size()) {
                context.addAll(KotlinParameter.allIn(next));
                end += 2;
            } else if ((KEYWORDS.contains(token.text()) && (next.isWord() || next.is("@")))
                    || (token.is("fun") && next.is("interface"))) {
                found.put(token.text(), "");
                end++;
            } else {
                return;
            }
        }
    }

    private void readAnnotation(List<TokenTree> tokens) {
        end++;
        String target = at(tokens, end + 1).is(":") ? at(tokens, end).text() + ":" : "";
        end += target.isEmpty() ? 0 : 2;
        while (at(tokens, end + 1).is(".")) {
            end += 2;
        }
        TokenTree name = at(tokens, end++);
        String argument = "";
        if (at(tokens, end).is("(") && !at(tokens, end).startsLine()) {
            List<TokenTree> arguments = at(tokens, end++).inner();
            argument = at(arguments, arguments.size() - 1).text().replace("\"", "");
        }
        found.put("@" + target + name.text(), argument);
        name.inner().forEach(listed -> found.put("@" + target + listed.text(), ""));
    }

    /** The index of the first token that is neither. */
    int end() {
        return end;
    }

    /** As Java sees them: before the receiver and the other parameters. */
    List<String> contextTypes() {
        return context.stream().map(KotlinParameter::type).toList();
    }

    boolean has(String name) {
        return found.containsKey(name);
    }

    String argumentOf(String annotation, String otherwise) {
        String argument = found.getOrDefault(annotation, "");
        return argument.isEmpty() ? otherwise : argument;
    }
}
