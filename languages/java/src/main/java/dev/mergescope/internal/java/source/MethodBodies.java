package dev.mergescope.internal.java.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A Java text cut at its methods' braces. Constructors and initialisers stay in the frame, since together they assign the
 * final fields.
 *
 * @param frame a digest of all text outside of the bodies
 * @param bodies a digest of each, in order
 */
public record MethodBodies(long frame, List<Long> bodies) {

    /** Nothing if a bracket, a comment or a string is left open. */
    public static Optional<MethodBodies> of(String source) {
        return new Cutter(source).cut();
    }

    /** Whether the text has the frame of two others, and each body of one of them. */
    public boolean isMadeOf(MethodBodies left, MethodBodies right) {
        return frame == left.frame
                && frame == right.frame
                && IntStream.range(0, bodies.size())
                        .allMatch(at -> bodies.get(at).equals(left.bodies.get(at))
                                || bodies.get(at).equals(right.bodies.get(at)));
    }

    private static final class Cutter {
        private final Tokenizer tokens;
        private final List<Long> bodies = new ArrayList<>();
        private final Deque<String> openTypes = new ArrayDeque<>();

        /** The tokens of the declaration so far, without those in parentheses. */
        private final List<String> head = new ArrayList<>();

        private long frame;
        private int copied;
        private boolean isBalanced = true;

        Cutter(String source) {
            tokens = new Tokenizer(source);
        }

        Optional<MethodBodies> cut() {
            for (char token = tokens.next(); token != Tokenizer.END; token = tokens.next()) {
                head.add(token == Tokenizer.WORD ? tokens.word() : String.valueOf(token));
                switch (token) {
                    case '(' -> skipTo('(', ')');
                    case '{' -> openBrace();
                    case '}' -> {
                        isBalanced &= openTypes.poll() != null;
                        head.clear();
                    }
                    case ';' -> head.clear();
                    default -> {}
                }
            }
            frame = Digest.join(frame, digestUpTo(tokens.text().length()));
            return Optional.of(new MethodBodies(frame, List.copyOf(bodies)))
                    .filter(any -> isBalanced && openTypes.isEmpty() && !tokens.leftSomethingOpen());
        }

        private void openBrace() {
            if (head.contains("=")) {
                skipTo('{', '}');
                return;
            }
            int keyword = Stream.of("class", "interface", "enum", "record")
                    .mapToInt(head::indexOf)
                    .max()
                    .orElse(-1);
            if (keyword >= 0
                    && Character.isJavaIdentifierStart(head.get(keyword + 1).charAt(0))) {
                openTypes.push(head.get(keyword + 1));
            } else if (isOfMethod()) {
                frame = Digest.join(frame, digestUpTo(tokens.position()));
                skipTo('{', '}');
                bodies.add(digestUpTo(tokens.position()));
            } else {
                skipTo('{', '}');
            }
            head.clear();
        }

        private boolean isOfMethod() {
            int parameters = head.contains("throws") ? head.indexOf("throws") - 1 : head.size() - 2;
            return parameters > 0 && head.get(parameters).equals("(") && !openTypes.contains(head.get(parameters - 1));
        }

        private long digestUpTo(int end) {
            long digest = Digest.of(tokens.text().subSequence(copied, end));
            copied = end;
            return digest;
        }

        private void skipTo(char opening, char closing) {
            for (int depth = 1; depth > 0 && isBalanced; ) {
                char token = tokens.next();
                depth += token == opening ? 1 : token == closing ? -1 : 0;
                isBalanced = token != Tokenizer.END;
            }
        }
    }
}
