package dev.mergescope.internal.java.source;

import dev.mergescope.internal.git.merge.LineSpan;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A Java text cut at its methods' braces. Constructors and initialisers stay in the frame, since together they assign the
 * final fields.
 *
 * @param frame a digest of all text outside of the bodies
 * @param bodies in order
 */
public record MethodBodies(long frame, List<Body> bodies) {
    private static final Pattern ESCAPED_LINE_END = Pattern.compile("\\\\u+000[aA]");

    /** One body, with the lines that hold its braces. */
    public record Body(long digest, LineSpan lines) {}

    /** Nothing if a bracket, a comment or a string is left open, or if its lines or characters are in doubt. */
    public static Optional<MethodBodies> of(byte[] content) {
        // In another encoding, a byte may only look like a brace or a quote.
        return Optional.of(Encodings.decode(content, StandardCharsets.UTF_8))
                .filter(text -> text.indexOf('\uFFFD') < 0
                        && !ESCAPED_LINE_END.matcher(text).find())
                .flatMap(text -> new Cutter(text).cut());
    }

    /** Whether the text has the frame of two others, and each body of one of them. */
    public boolean isMadeOf(MethodBodies left, MethodBodies right) {
        return frame == left.frame
                && frame == right.frame
                && IntStream.range(0, bodies.size()).allMatch(at -> hasBodyOf(left, at) || hasBodyOf(right, at));
    }

    /** Its lines from the first body that another text changes to the last. Nothing if that changes the frame. */
    public Optional<LineSpan> linesChangedIn(MethodBodies other) {
        return IntStream.range(0, frame == other.frame ? bodies.size() : 0)
                .filter(at -> !hasBodyOf(other, at))
                .mapToObj(at -> bodies.get(at).lines())
                .reduce(LineSpan::joined);
    }

    private boolean hasBodyOf(MethodBodies other, int index) {
        return bodies.get(index).digest() == other.bodies.get(index).digest();
    }

    private static final class Cutter {
        private final Tokenizer tokens;
        private final List<Body> bodies = new ArrayList<>();
        private final Deque<String> openTypes = new ArrayDeque<>();

        /** The tokens of the declaration so far, without those in parentheses. */
        private final List<String> head = new ArrayList<>();

        private long frame;
        private int copied;
        private int line;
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
                int first = line;
                long digest = digestUpTo(tokens.position());
                bodies.add(new Body(digest, new LineSpan(first, line + 1)));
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
            for (; copied < end; copied++) {
                line += tokens.text().charAt(copied) == '\n' ? 1 : 0;
            }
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
