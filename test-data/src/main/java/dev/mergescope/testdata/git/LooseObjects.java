package dev.mergescope.testdata.git;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.zip.DeflaterOutputStream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;

/** Writes objects as plain files. Opening a JGit repository instead would spend seconds probing the file system. */
final class LooseObjects extends ObjectInserter.Formatter {
    private final Path folder;
    private final Set<ObjectId> written = new HashSet<>();

    LooseObjects(Path folder) {
        this.folder = folder;
    }

    @Override
    public ObjectId insert(int type, long length, InputStream in) throws IOException {
        byte[] content = in.readNBytes((int) length);
        ObjectId id = idFor(type, content);
        if (written.add(id)) {
            Path file = fileOf(id);
            Files.createDirectories(file.getParent());
            try (OutputStream out = new DeflaterOutputStream(Files.newOutputStream(file))) {
                out.write((Constants.typeString(type) + " " + length + "\0").getBytes(StandardCharsets.US_ASCII));
                out.write(content);
            }
        }
        return id;
    }

    Path fileOf(ObjectId id) {
        return folder.resolve(id.name().substring(0, 2)).resolve(id.name().substring(2));
    }
}
