package dev.mergescope.internal.parser;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Why a rule is refused. Its place and words are worked out where the rule's tokens are at hand. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Function<List<Token>, Reason> explanation;

    record Reason(Token place, String text) {}

    private Refusal(Function<List<Token>, Reason> explanation) {
        super(null, null, false, false);
        this.explanation = explanation;
    }

    static Refusal at(Token token, String reason) {
        return new Refusal(tokens -> new Reason(token, reason));
    }

    /** Points at the first place where the words follow each other, or else at the start of the rule. */
    static Refusal near(String reason, String... words) {
        return new Refusal(tokens -> {
            int start = IntStream.rangeClosed(0, tokens.size() - Math.max(1, words.length))
                    .filter(at -> IntStream.range(0, words.length)
                            .allMatch(i -> tokens.get(at + i).is(words[i])))
                    .findFirst()
                    .orElse(0);
            return new Reason(tokens.get(start), reason);
        });
    }

    /** Blames the first keyword that a rule may not have. */
    static Refusal byKeyword() {
        return new Refusal(ForbiddenKeywords::firstIn);
    }

    Reason explain(List<Token> tokens) {
        return explanation.apply(tokens);
    }
}
