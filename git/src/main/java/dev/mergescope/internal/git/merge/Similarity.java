package dev.mergescope.internal.git.merge;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.mergescope.internal.git.GitRepository;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.jgit.lib.ObjectId;

/** Git's measure of how alike two files are: the share of the larger one's bytes that lie in common lines. */
final class Similarity {
    static final int IDENTICAL = 60_000;
    static final int ENOUGH = IDENTICAL / 2;

    /** The score of files that may be alike, but that cannot be read. */
    static final int UNKNOWN = -1;

    private static final int HASHES = 107_927;
    private static final int LONGEST_CHUNK = 64;
    private static final int CACHED_BYTES = 32 << 20;

    /** Without it, merging all branches of jackson-core takes four times as long. */
    private final LoadingCache<Key, Fingerprint> fingerprints;

    private record Key(ObjectId blob, boolean asBytes) {}

    /** A blob's size, or -1 if it is missing, and by rising hash each hash of a chunk and its number of bytes. */
    static final class Fingerprint {
        private final long size;
        private final int[] chunks;
        private final boolean omitsCarriageReturns;

        private Fingerprint(long size, int[] chunks, boolean omitsCarriageReturns) {
            this.size = size;
            this.chunks = chunks;
            this.omitsCarriageReturns = omitsCarriageReturns;
        }

        int score(Fingerprint other) {
            long larger = Math.max(size, other.size);
            if (size < 0 || other.size < 0) {
                return UNKNOWN;
            } else if (larger > 2 * Math.min(size, other.size)) {
                return 0;
            } else if (larger > ContentMerger.LARGEST_BLOB) {
                return UNKNOWN;
            }
            long common = 0;
            for (int mine = 0, theirs = 0; mine < chunks.length && theirs < other.chunks.length; ) {
                int order = chunks[mine] - other.chunks[theirs];
                common += order == 0 ? Math.min(chunks[mine + 1], other.chunks[theirs + 1]) : 0;
                mine += order <= 0 ? 2 : 0;
                theirs += order >= 0 ? 2 : 0;
            }
            return (int) (common * IDENTICAL / larger);
        }
    }

    Similarity(GitRepository repository) {
        fingerprints = Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumWeight(CACHED_BYTES)
                .weigher((Key key, Fingerprint print) -> 150 + Integer.BYTES * print.chunks.length)
                .build(key -> repository
                        .read(key.blob().name(), ContentMerger.LARGEST_BLOB)
                        .map(content -> fingerprint(content, !key.asBytes() && TextMerge.isText(content)))
                        .orElseGet(() -> new Fingerprint(
                                repository.size(key.blob().name()).orElse(-1), new int[0], false)));
    }

    Fingerprint of(String path, TreeEntry file, GitAttributes attributes) {
        Fingerprint print = fingerprints.get(new Key(file.id(), false));
        return print.omitsCarriageReturns && attributes.isBinaryToDiff(path)
                ? fingerprints.get(new Key(file.id(), true))
                : print;
    }

    /** The hash is git's, since its collisions count as common content. */
    private static Fingerprint fingerprint(byte[] content, boolean text) {
        boolean omitsCarriageReturns = false;
        IntStream.Builder found = IntStream.builder();
        long state = 0;
        int length = 0;
        for (int at = 0; at < content.length; at++) {
            if (text && content[at] == '\r' && at + 1 < content.length && content[at + 1] == '\n') {
                omitsCarriageReturns = true;
                continue;
            }
            state = Long.rotateLeft(state, 7) + ((content[at] & 0xffL) << Integer.SIZE);
            if (++length == LONGEST_CHUNK || content[at] == '\n') {
                int hash = Integer.remainderUnsigned((int) (state >>> Integer.SIZE) + (int) state * 0x61, HASHES);
                found.add(hash << Byte.SIZE | length);
                state = 0;
                length = 0;
            }
        }
        int[] sorted = found.build().sorted().toArray();
        int[] chunks = new int[2 * sorted.length];
        int end = 0;
        for (int chunk : sorted) {
            if (end == 0 || chunks[end - 2] != chunk >> Byte.SIZE) {
                chunks[end] = chunk >> Byte.SIZE;
                end += 2;
            }
            chunks[end - 1] += chunk & 0xff;
        }
        return new Fingerprint(content.length, Arrays.copyOf(chunks, end), omitsCarriageReturns);
    }
}
