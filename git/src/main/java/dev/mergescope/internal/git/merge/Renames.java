package dev.mergescope.internal.git.merge;

import dev.mergescope.internal.git.FileChange;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.jgit.api.errors.CanceledException;
import org.eclipse.jgit.diff.ContentSource;
import org.eclipse.jgit.diff.DiffConfig;
import org.eclipse.jgit.diff.DiffEntry;
import org.eclipse.jgit.diff.RenameDetector;
import org.eclipse.jgit.lib.AbbreviatedObjectId;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;

/** Finds where one side moved files. Like git, it compares only the deleted files that matter to the merge. */
final class Renames {
    /** Git asks for 50% of the content. JGit gives one of the hundred points for the name, and rounds down. */
    private static final int SCORE = 49;

    private static final int LIMIT = 7000;
    private static final String EMPTY_BLOB = "e69de29bb2d1d6434b8b29ae775ad8c2e48c5391";

    private final Repository repository;
    private final Blobs blobs;

    Renames(Repository repository, Blobs blobs) {
        this.repository = repository;
        this.blobs = blobs;
    }

    /** The new path of each of the wanted files that has one. */
    Map<String, String> find(Collection<FileChange> changes, Set<String> wanted) {
        if (wanted.isEmpty()) {
            return Map.of();
        }
        try (ObjectReader reader = repository.newObjectReader()) {
            RenameDetector detector = new RenameDetector(reader, new Config().get(DiffConfig.KEY));
            detector.setRenameScore(SCORE);
            detector.setRenameLimit(LIMIT);
            offer(changes, wanted, detector);
            Map<String, String> renames = new TreeMap<>();
            var contents = new ContentSource.Pair(new Contents(), new Contents());
            for (DiffEntry entry : detector.compute(contents, NullProgressMonitor.INSTANCE)) {
                if (entry.getChangeType() == DiffEntry.ChangeType.RENAME && wanted.contains(entry.getOldPath())) {
                    renames.put(entry.getOldPath(), entry.getNewPath());
                }
            }
            return renames;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (CanceledException e) {
            throw new IllegalStateException(e);
        }
    }

    /** An unwanted file takes part only if it moved unchanged, since that keeps its new path from the others. */
    private static void offer(Collection<FileChange> changes, Set<String> wanted, RenameDetector detector) {
        Set<String> added = new HashSet<>();
        for (FileChange change : changes) {
            String after = change.after();
            if (change.before() == null && after != null && !after.equals(EMPTY_BLOB)) {
                added.add(after);
                detector.add(new Entry(DiffEntry.ChangeType.ADD, change.path(), after));
            }
        }
        for (FileChange change : changes) {
            String before = change.before();
            if (change.after() == null
                    && before != null
                    && (wanted.contains(change.path()) || added.contains(before))) {
                detector.add(new Entry(DiffEntry.ChangeType.DELETE, change.path(), before));
            }
        }
    }

    private static final class Entry extends DiffEntry {
        Entry(ChangeType type, String path, String blob) {
            boolean added = type == ChangeType.ADD;
            AbbreviatedObjectId id = AbbreviatedObjectId.fromString(blob);
            AbbreviatedObjectId none = AbbreviatedObjectId.fromObjectId(ObjectId.zeroId());
            changeType = type;
            oldPath = added ? DEV_NULL : path;
            newPath = added ? path : DEV_NULL;
            oldId = added ? none : id;
            newId = added ? id : none;
            oldMode = added ? FileMode.MISSING : FileMode.REGULAR_FILE;
            newMode = added ? FileMode.REGULAR_FILE : FileMode.MISSING;
        }
    }

    private final class Contents extends ContentSource {
        @Override
        public long size(String path, ObjectId id) {
            return blobs.size(id.name());
        }

        /** A blob that cannot be read resembles only itself. */
        @Override
        public ObjectLoader open(String path, ObjectId id) {
            byte[] content = blobs.read(id.name()).orElseGet(() -> Constants.encode(id.name()));
            return new ObjectLoader.SmallObject(Constants.OBJ_BLOB, content);
        }
    }
}
