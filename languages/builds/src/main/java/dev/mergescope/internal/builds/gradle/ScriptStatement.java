package dev.mergescope.internal.builds.gradle;

import dev.mergescope.internal.builds.model.Lazy;
import dev.mergescope.internal.text.TokenTree;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A chain such as {@code tasks.named("x").options}, with what follows it. The forms of both DSLs are made alike:
 * {@code api "x"} is read as {@code api("x")}.
 *
 * @param operator one of {@code = += -= <<}, or empty
 * @param rest the value that is assigned, or whatever else follows the chain
 * @param declares whether it declares a variable
 * @param otherwise the statements of an {@code else}
 * @param names all that occur in it. A shared script is run for each project, so they are gathered once.
 */
record ScriptStatement(
        List<Segment> chain,
        String operator,
        List<TokenTree> rest,
        boolean declares,
        List<ScriptStatement> otherwise,
        List<TokenTree> tokens,
        Supplier<Set<String>> names) {
    ScriptStatement(
            List<Segment> chain,
            String operator,
            List<TokenTree> rest,
            boolean declares,
            List<ScriptStatement> otherwise,
            List<TokenTree> tokens) {
        this(
                chain,
                operator,
                rest,
                declares,
                otherwise,
                tokens,
                new Lazy<>(
                        () -> TokenTree.flattened(tokens).map(TokenTree::text).collect(Collectors.toSet())));
    }

    /**
     * One name of a chain. An index is a call of {@code getAt}.
     *
     * @param type the argument in angle brackets, or empty
     * @param arguments null unless it is called
     */
    record Segment(
            String name,
            String type,
            @Nullable List<TokenTree> arguments,
            @Nullable Block block) {
        Segment(String name) {
            this(name, "", null, null);
        }

        List<TokenTree> tokens() {
            return arguments == null ? List.of() : arguments;
        }

        List<List<TokenTree>> split() {
            return TokenTree.split(tokens(), ",");
        }

        List<TokenTree> first() {
            return split().stream().findFirst().orElse(List.of());
        }

        /** The argument written as {@code name: value} or {@code name = value}. */
        Optional<List<TokenTree>> named(String key) {
            return split().stream()
                    .filter(part -> part.size() > 2
                            && part.get(0).value().equals(key)
                            && (part.get(1).is(":") || part.get(1).is("=")))
                    .map(part -> part.subList(2, part.size()))
                    .findFirst();
        }

        List<ScriptStatement> body() {
            return block == null ? List.of() : block.statements();
        }
    }

    /** The statements in braces, and the name in {@code { name -> ... }} or else {@code it}. */
    record Block(String parameter, List<ScriptStatement> statements) {}

    int line() {
        return tokens.isEmpty() ? 1 : tokens.get(0).line();
    }

    String head() {
        return chain.isEmpty() ? "" : chain.get(0).name();
    }

    Segment last() {
        return chain.get(chain.size() - 1);
    }

    /** What an assignment or a call such as {@code set(...)} is given. */
    List<TokenTree> value() {
        return operator.isEmpty() && !chain.isEmpty() ? last().tokens() : rest;
    }

    boolean mentions(String... some) {
        return Stream.of(some).anyMatch(names.get()::contains);
    }
}
