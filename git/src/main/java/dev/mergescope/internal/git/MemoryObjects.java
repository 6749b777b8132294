package dev.mergescope.internal.git;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.jgit.lib.AnyObjectId;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.ObjectReader;

/** Git objects that exist only in this process, laid over those of the repository. Thread-safe. */
final class MemoryObjects {
    private final Map<ObjectId, ObjectLoader> objects = new ConcurrentHashMap<>();

    private final AtomicLong bytes = new AtomicLong();

    boolean has(ObjectId id) {
        return objects.containsKey(id);
    }

    long bytes() {
        return bytes.get();
    }

    ObjectId add(int type, byte[] content) {
        try (ObjectInserter.Formatter formatter = new ObjectInserter.Formatter()) {
            ObjectId id = formatter.idFor(type, content);
            if (objects.putIfAbsent(id, new ObjectLoader.SmallObject(type, content)) == null) {
                bytes.addAndGet(content.length);
            }
            return id;
        }
    }

    ObjectReader over(ObjectReader stored) {
        return new ObjectReader.Filter() {
            @Override
            protected ObjectReader delegate() {
                return stored;
            }

            @Override
            public ObjectReader newReader() {
                return over(stored.newReader());
            }

            @Override
            public boolean has(AnyObjectId id) throws IOException {
                return objects.containsKey(id) || stored.has(id);
            }

            @Override
            public ObjectLoader open(AnyObjectId id) throws IOException {
                return open(id, OBJ_ANY);
            }

            @Override
            public ObjectLoader open(AnyObjectId id, int type) throws IOException {
                ObjectLoader loader = objects.get(id);
                return loader == null ? stored.open(id, type) : loader;
            }

            @Override
            public long getObjectSize(AnyObjectId id, int type) throws IOException {
                ObjectLoader loader = objects.get(id);
                return loader == null ? stored.getObjectSize(id, type) : loader.getSize();
            }
        };
    }
}
