package dev.mergescope.internal.git.merge;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jgit.diff.Edit;

/** Git's three-way merge of one file's lines. A line includes its end, and has one char for each byte. */
final class TextMerge {
    private static final int MOST_LINES_WITHIN_A_CONFLICT = 3;

    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> lines = new ArrayList<>();
    private final int[] base;
    private final int[] left;
    private final int[] right;
    private final List<Hunk> hunks = new ArrayList<>();

    private enum Source {
        LEFT,
        RIGHT,
        CONFLICT
    }

    /** Lines of the left side, as A, and those of the right side that stand for them, as B. */
    private record Hunk(Source source, Edit range) {}

    /** Where the sides' parts of a conflict start, counted from 1. */
    record ConflictLines(int left, int right) {}

    TextMerge(byte[] base, byte[] left, byte[] right) {
        this.base = number(base);
        this.left = number(left);
        this.right = number(right);
        join(new ArrayDeque<>(diff(this.base, this.left)), new ArrayDeque<>(diff(this.base, this.right)));
    }

    /** Git's test: no zero among the first 8,000 bytes. */
    static boolean isText(byte[] content) {
        return IntStream.range(0, Math.min(content.length, 8000)).noneMatch(at -> content[at] == 0);
    }

    /** The lines of the base from the first edit to the last. */
    static Optional<LineSpan> editedLines(byte[] base, byte[] side) {
        return new TextMerge(base, side, base)
                .hunks.stream()
                        .map(hunk -> new LineSpan(
                                hunk.range().getBeginB(), hunk.range().getEndB()))
                        .reduce(LineSpan::joined);
    }

    Optional<ConflictLines> firstConflict() {
        return hunks.stream()
                .filter(hunk -> hunk.source() == Source.CONFLICT)
                .findFirst()
                .map(hunk -> new ConflictLines(
                        Math.max(1, Math.min(hunk.range().getBeginA() + 1, left.length)),
                        Math.max(1, Math.min(hunk.range().getBeginB() + 1, right.length))));
    }

    byte[] favouring(int side) {
        return text((range, lineEnd) -> side == FileVersions.LEFT ? leftPart(range) : rightPart(range));
    }

    byte[] union() {
        return text((range, lineEnd) -> closed(leftPart(range), lineEnd) + rightPart(range));
    }

    byte[] withMarkers(int size, String leftLabel, String rightLabel) {
        return text((range, lineEnd) -> "<".repeat(size) + " " + leftLabel + lineEnd
                + closed(leftPart(range), lineEnd)
                + "=".repeat(size) + lineEnd
                + closed(rightPart(range), lineEnd)
                + ">".repeat(size) + " " + rightLabel + lineEnd);
    }

    private int[] number(byte[] content) {
        String text = new String(content, StandardCharsets.ISO_8859_1);
        IntStream.Builder numbered = IntStream.builder();
        for (int begin = 0, end; begin < text.length(); begin = end) {
            int newline = text.indexOf('\n', begin);
            end = newline < 0 ? text.length() : newline + 1;
            numbered.add(numbers.computeIfAbsent(text.substring(begin, end), line -> {
                lines.add(line);
                return lines.size() - 1;
            }));
        }
        return numbered.build().toArray();
    }

    private List<Edit> diff(int[] from, int[] to) {
        return LineDiff.between(from, to, lines.size());
    }

    /** Edits that overlap or touch in the base form one hunk. A shift leads from the base's lines to a side's. */
    private void join(Deque<Edit> leftEdits, Deque<Edit> rightEdits) {
        int leftShift = 0;
        int rightShift = 0;
        while (!leftEdits.isEmpty() || !rightEdits.isEmpty()) {
            int end = Math.min(nextBegin(leftEdits), nextBegin(rightEdits));
            int leftBegin = end + leftShift;
            int rightBegin = end + rightShift;
            List<Edit> ofLeft = new ArrayList<>();
            List<Edit> ofRight = new ArrayList<>();
            while (Math.min(nextBegin(leftEdits), nextBegin(rightEdits)) <= end) {
                boolean isLeft = nextBegin(leftEdits) <= end;
                Edit edit = (isLeft ? leftEdits : rightEdits).remove();
                (isLeft ? ofLeft : ofRight).add(edit);
                end = Math.max(end, edit.getEndA());
                leftShift = isLeft ? edit.getEndB() - edit.getEndA() : leftShift;
                rightShift = isLeft ? rightShift : edit.getEndB() - edit.getEndA();
            }
            Edit range = new Edit(leftBegin, end + leftShift, rightBegin, end + rightShift);
            if (ofLeft.isEmpty() || ofRight.isEmpty()) {
                hunks.add(new Hunk(ofLeft.isEmpty() ? Source.RIGHT : Source.LEFT, range));
            } else if (!Arrays.equals(left, leftBegin, range.getEndA(), right, rightBegin, range.getEndB())) {
                addConflicts(range);
            } else if (ofLeft.size() + ofRight.size() > 2
                    || ofLeft.get(0).getBeginA() != ofRight.get(0).getBeginA()
                    || ofLeft.get(0).getEndA() != ofRight.get(0).getEndA()) {
                // Unlike one edit that both sides make, the same text from different edits keeps conflicts apart.
                hunks.add(new Hunk(Source.LEFT, range));
            }
        }
    }

    private static int nextBegin(Deque<Edit> edits) {
        return edits.isEmpty() ? Integer.MAX_VALUE : edits.element().getBeginA();
    }

    /** Only the lines in which the sides differ conflict, but conflicts that lie close together are one. */
    private void addConflicts(Edit range) {
        for (Edit edit : diff(
                Arrays.copyOfRange(left, range.getBeginA(), range.getEndA()),
                Arrays.copyOfRange(right, range.getBeginB(), range.getEndB()))) {
            int leftBegin = range.getBeginA() + edit.getBeginA();
            int rightBegin = range.getBeginB() + edit.getBeginB();
            Hunk last = hunks.isEmpty() ? null : hunks.get(hunks.size() - 1);
            if (last != null
                    && last.source() == Source.CONFLICT
                    && leftBegin - last.range().getEndA() <= MOST_LINES_WITHIN_A_CONFLICT) {
                hunks.remove(hunks.size() - 1);
                leftBegin = last.range().getBeginA();
                rightBegin = last.range().getBeginB();
            }
            hunks.add(new Hunk(
                    Source.CONFLICT,
                    new Edit(
                            leftBegin,
                            range.getBeginA() + edit.getEndA(),
                            rightBegin,
                            range.getBeginB() + edit.getEndB())));
        }
    }

    private byte[] text(BiFunction<Edit, String, String> conflictText) {
        StringBuilder text = new StringBuilder();
        int copied = 0;
        for (Hunk hunk : hunks) {
            Edit range = hunk.range();
            if (hunk.source() != Source.LEFT) {
                text.append(part(left, copied, range.getBeginA()));
                text.append(
                        hunk.source() == Source.RIGHT ? rightPart(range) : conflictText.apply(range, lineEndAt(range)));
                copied = range.getEndA();
            }
        }
        return text.append(part(left, copied, left.length)).toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    private String leftPart(Edit range) {
        return part(left, range.getBeginA(), range.getEndA());
    }

    private String rightPart(Edit range) {
        return part(right, range.getBeginB(), range.getEndB());
    }

    private String part(int[] text, int begin, int end) {
        return Arrays.stream(text, begin, end).mapToObj(lines::get).collect(Collectors.joining());
    }

    private static String closed(String part, String lineEnd) {
        return part.isEmpty() || part.endsWith("\n") ? part : part + lineEnd;
    }

    /** CR LF if the base starts with such a line, and neither side has a bare LF just before the range. */
    private String lineEndAt(Edit range) {
        boolean bare = Stream.of(lineBefore(left, range.getBeginA()), lineBefore(right, range.getBeginB()))
                .anyMatch(line -> line.endsWith("\n") && !line.endsWith("\r\n"));
        return !bare && lineBefore(base, 0).endsWith("\r\n") ? "\r\n" : "\n";
    }

    private String lineBefore(int[] text, int position) {
        return text.length == 0 ? "" : lines.get(text[Math.max(0, position - 1)]);
    }
}
