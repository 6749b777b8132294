package dev.mergescope.internal.git.merge;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.merge.MergeAlgorithm;
import org.eclipse.jgit.merge.MergeChunk;
import org.eclipse.jgit.merge.MergeChunk.ConflictState;
import org.eclipse.jgit.merge.MergeResult;

/** The three-way merge of one file's lines. */
final class TextMerge {
    /** What to put where the sides conflict. */
    enum Choice {
        LEFT,
        RIGHT,
        MARKERS
    }

    private final MergeResult<RawText> result;

    TextMerge(byte[] base, byte[] left, byte[] right) {
        result = new MergeAlgorithm(new HistogramDiff())
                .merge(RawTextComparator.DEFAULT, new RawText(base), new RawText(left), new RawText(right));
    }

    /** Git's test: a zero among the first 8,000 bytes. */
    static boolean isText(byte[] content) {
        for (int at = 0; at < Math.min(content.length, 8000); at++) {
            if (content[at] == 0) {
                return false;
            }
        }
        return true;
    }

    boolean conflicts() {
        return result.containsConflicts();
    }

    /** Where the side's part of the first conflict starts. */
    int conflictLine(Choice side) {
        for (MergeChunk chunk : result) {
            if (chunk.getConflictState() == stateOf(side)) {
                int lines = result.getSequences().get(chunk.getSequenceIndex()).size();
                return Math.max(1, Math.min(chunk.getBegin() + 1, lines));
            }
        }
        return 1;
    }

    byte[] text(Choice choice) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        boolean lineOpen = false;
        for (MergeChunk chunk : result) {
            ConflictState state = chunk.getConflictState();
            if (state != ConflictState.NO_CONFLICT && choice == Choice.MARKERS) {
                text.writeBytes("<<<<<<<\n".getBytes(StandardCharsets.US_ASCII));
            } else if (state != ConflictState.NO_CONFLICT && state != stateOf(choice)) {
                continue;
            }
            RawText lines = result.getSequences().get(chunk.getSequenceIndex());
            for (int line = chunk.getBegin(); line < chunk.getEnd(); line++) {
                if (lineOpen) {
                    text.write('\n');
                }
                ByteBuffer bytes = lines.getRawString(line);
                text.write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
                lineOpen = line == lines.size() - 1 && lines.isMissingNewlineAtEnd();
                if (!lineOpen) {
                    text.write('\n');
                }
            }
        }
        return text.toByteArray();
    }

    private static ConflictState stateOf(Choice side) {
        return side == Choice.LEFT ? ConflictState.FIRST_CONFLICTING_RANGE : ConflictState.NEXT_CONFLICTING_RANGE;
    }
}
