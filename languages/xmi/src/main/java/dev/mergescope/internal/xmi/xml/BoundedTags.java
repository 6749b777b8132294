package dev.mergescope.internal.xmi.xml;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Stops at a tag that never ends. The parser bounds each value, but neither a name nor their sum. */
final class BoundedTags extends FilterInputStream {
    private long sinceTagStart;

    BoundedTags(InputStream in) {
        super(in);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = super.read(buffer, offset, length);
        int end = count;
        while (end > 0 && buffer[offset + end - 1] != '<') {
            end--;
        }
        sinceTagStart = end > 0 ? count - end : sinceTagStart + Math.max(count, 0);
        if (sinceTagStart > Limits.TAG_BYTES) {
            throw new IOException("Tag size limit (" + Limits.TAG_BYTES + ") exceeded");
        }
        return count;
    }
}
