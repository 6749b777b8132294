package dev.mergescope.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mergescope.MergescopeException;
import dev.mergescope.Origin;
import dev.mergescope.TypeGraph;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.roaringbitmap.RoaringBitmap;

/** The bytes of the catalog and of key sets. They are part of the store's format. */
public final class Encoding {
    /** The format that this release writes, and the newest that it reads. */
    public static final int FORMAT = 1;

    private Encoding() {}

    /** In Roaring's portable serialisation. */
    public static byte[] encode(RoaringBitmap keys) {
        RoaringBitmap compact = keys.clone();
        compact.runOptimize();
        ByteBuffer buffer = ByteBuffer.allocate(compact.serializedSizeInBytes());
        compact.serialize(buffer);
        return buffer.array();
    }

    public static byte[] encode(Catalog catalog) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeLong(catalog.revision());
            out.writeInt(catalog.versionCount());
            out.writeInt(catalog.elementCount());
            for (RoaringBitmap keys : List.of(catalog.edgeKeys(), catalog.valueKeys(), catalog.retired())) {
                writeBytes(out, encode(keys));
            }
            writeMap(out, catalog.refs(), names -> names);
            writeMap(out, catalog.tags(), names -> names);
            writeTexts(out, new TreeSet<>(catalog.usage().nodeTypes()));
            writeTexts(out, new TreeSet<>(catalog.usage().edgeTypes()));
            writeTexts(out, new TreeSet<>(catalog.usage().attributes()));
            writeMap(out, catalog.types().supertypes(), names -> names);
            writeMap(out, catalog.types().edgeTypes(), ends -> List.of(ends.source(), ends.target()));
            writeMap(out, catalog.origin().options(), List::of);
            writeMap(out, catalog.origin().notes(), List::of);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    static RoaringBitmap keys(byte[] bytes) {
        RoaringBitmap keys = new RoaringBitmap();
        try {
            keys.deserialize(ByteBuffer.wrap(bytes));
        } catch (IOException | RuntimeException unreadable) {
            throw damaged(unreadable);
        }
        return keys;
    }

    public static Catalog catalog(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        try {
            return new Catalog(
                    in.getLong(),
                    in.getInt(),
                    in.getInt(),
                    keys(readBytes(in)),
                    keys(readBytes(in)),
                    keys(readBytes(in)),
                    readMap(in, Integer::valueOf, names -> names),
                    readMap(in, Integer::valueOf, names -> names),
                    new Catalog.Usage(Set.copyOf(readTexts(in)), Set.copyOf(readTexts(in)), Set.copyOf(readTexts(in))),
                    new TypeGraph(
                            readMap(in, key -> key, names -> names),
                            readMap(in, key -> key, ends -> new TypeGraph.Ends(ends.get(0), ends.get(1)))),
                    new Origin(readMap(in, key -> key, one -> one.get(0)), readMap(in, key -> key, one -> one.get(0))));
        } catch (RuntimeException unreadable) {
            throw damaged(unreadable);
        }
    }

    private static MergescopeException damaged(Exception cause) {
        return new MergescopeException(
                "the store is damaged: its derived data cannot be read;"
                        + " import the source or a backup into a new store",
                cause);
    }

    private static <V> void writeMap(DataOutputStream out, Map<?, V> map, Function<V, List<String>> texts)
            throws IOException {
        out.writeInt(map.size());
        for (Map.Entry<?, V> entry : new TreeMap<>(map).entrySet()) {
            writeBytes(out, entry.getKey().toString().getBytes(UTF_8));
            writeTexts(out, texts.apply(entry.getValue()));
        }
    }

    private static void writeTexts(DataOutputStream out, Collection<String> texts) throws IOException {
        out.writeInt(texts.size());
        for (String text : texts) {
            writeBytes(out, text.getBytes(UTF_8));
        }
    }

    private static void writeBytes(DataOutputStream out, byte[] bytes) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static <K, V> Map<K, V> readMap(ByteBuffer in, Function<String, K> key, Function<List<String>, V> value) {
        Map<K, V> map = new HashMap<>();
        for (int left = in.getInt(); left > 0; left--) {
            map.put(key.apply(new String(readBytes(in), UTF_8)), value.apply(readTexts(in)));
        }
        return map;
    }

    private static List<String> readTexts(ByteBuffer in) {
        List<String> texts = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            texts.add(new String(readBytes(in), UTF_8));
        }
        return texts;
    }

    private static byte[] readBytes(ByteBuffer in) {
        int length = Objects.checkIndex(in.getInt(), in.remaining() + 1);
        byte[] bytes = new byte[length];
        in.get(bytes);
        return bytes;
    }
}
