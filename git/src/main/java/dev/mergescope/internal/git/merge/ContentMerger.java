package dev.mergescope.internal.git.merge;

import static dev.mergescope.internal.git.merge.FileVersions.BASE;
import static dev.mergescope.internal.git.merge.FileVersions.LEFT;
import static dev.mergescope.internal.git.merge.FileVersions.RIGHT;

import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.merge.TextConflict.Kind;
import dev.mergescope.internal.git.merge.TextMerge.ConflictLines;
import java.io.File;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * Merges the mode and content of files that both sides have, for one merge. In a merge of merge bases a conflict leaves
 * markers or the base's file, so that it remains one if the sides decided it differently.
 */
final class ContentMerger {
    static final int LARGEST_BLOB = 64 << 20;

    /** What git calls a side in a merge of merge bases, without the side's number. */
    static final String BASE_LABEL = "Temporary merge branch ";

    private static final int MARKER_SIZE = 7;

    private final GitRepository repository;
    private final GitAttributes attributes;
    private final int depth;
    private final boolean unions;

    /** The depth is 0 for the merge that was asked for, 1 for that of its bases, and so on. */
    ContentMerger(GitRepository repository, GitAttributes attributes, int depth, boolean unions) {
        this.unions = unions;
        this.repository = repository;
        this.attributes = attributes;
        this.depth = depth;
    }

    boolean mergesBases() {
        return depth > 0;
    }

    FileResult merge(FileVersions file) {
        TreeEntry base = file.entries[BASE];
        TreeEntry left = Objects.requireNonNull(file.entries[LEFT]);
        TreeEntry right = Objects.requireNonNull(file.entries[RIGHT]);
        if (left.type() != right.type()) {
            return wholeFile(Kind.DIFFERENT_MODES, file.entries);
        }
        int baseMode = base == null ? 0 : base.mode();
        int mode = left.mode() == baseMode ? right.mode() : left.mode();
        FileResult content = mergeContent(file, left, right, mode);
        boolean modesClash = mode != right.mode() && right.mode() != baseMode;
        return modesClash && content.conflict() == null
                ? new FileResult(content.favouring(), Kind.DIFFERENT_MODES, FileResult.FIRST_LINES, null)
                : content;
    }

    private FileResult mergeContent(FileVersions file, TreeEntry left, TreeEntry right, int mode) {
        TreeEntry base = file.entries[BASE];
        ObjectId baseId = base == null ? null : base.id();
        if (left.id().equals(right.id()) || Objects.equals(left.id(), baseId)) {
            return FileResult.clean(new TreeEntry(mode, right.id()));
        } else if (Objects.equals(right.id(), baseId)) {
            return FileResult.clean(new TreeEntry(mode, left.id()));
        } else if (left.isRegular()) {
            ObjectId baseBlob = base != null && base.isRegular() ? base.id() : Constants.EMPTY_BLOB_ID;
            return mergeBlobs(file, List.of(baseBlob, left.id(), right.id()), mode);
        } else if (left.type() == FileMode.TYPE_GITLINK && hasSubmodules(file.path)) {
            return unknown("is a submodule that both sides update, and its history is not read", left, right);
        }
        return wholeFile(Kind.NOT_TEXT, file.entries);
    }

    FileResult wholeFile(Kind kind, @Nullable TreeEntry[] entries) {
        return mergesBases() ? FileResult.clean(entries[BASE]) : FileResult.conflict(kind, entries);
    }

    /** With a submodule's history at hand, git takes the side that contains the other. Without it, git stops. */
    private boolean hasSubmodules(String path) {
        return Files.isDirectory(repository.jgit().getDirectory().toPath().resolve(Constants.MODULES))
                || new File(repository.folder().toFile(), Trees.decode(path) + "/" + Constants.DOT_GIT).exists();
    }

    private FileResult mergeBlobs(FileVersions file, List<ObjectId> blobs, int mode) {
        TreeEntry left = new TreeEntry(mode, blobs.get(LEFT));
        TreeEntry right = new TreeEntry(mode, blobs.get(RIGHT));
        String driver = attributes.mergeDriver(file.path).orElse(null);
        if (driver == null) {
            return unknown("has a .gitattributes file above it that is missing from this clone", left, right);
        } else if (!Set.of(GitAttributes.TEXT, GitAttributes.UNION, GitAttributes.BINARY)
                .contains(driver)) {
            return unknown("has the merge driver '" + driver + "', which is never run", left, right);
        }
        List<byte[]> contents = driver.equals(GitAttributes.BINARY) ? List.of() : readable(blobs);
        if (driver.equals(GitAttributes.BINARY) || !contents.stream().allMatch(TextMerge::isText)) {
            return wholeFile(Kind.NOT_TEXT, new TreeEntry[] {new TreeEntry(mode, blobs.get(BASE)), left, right});
        } else if (contents.size() < blobs.size()) {
            boolean large =
                    blobs.stream().anyMatch(blob -> repository.size(blob.name()).orElse(0) > LARGEST_BLOB);
            return unknown(
                    large ? "is larger than " + (LARGEST_BLOB >> 20) + " MiB" : "is missing from this clone",
                    left,
                    right);
        }
        boolean union = unions && driver.equals(GitAttributes.UNION);
        Optional<ConflictLines> conflict =
                union ? Optional.empty() : textMerge(contents).firstConflict();
        Kind kind = file.has(BASE) ? Kind.SAME_LINES : Kind.BOTH_ADD;
        return new FileResult(
                side -> new TreeEntry(
                        mode, repository.addInMemory(Constants.OBJ_BLOB, mergedText(file, blobs, union, side))),
                conflict.isPresent() ? kind : null,
                conflict.orElse(FileResult.FIRST_LINES),
                null);
    }

    /** Merges again rather than keep the lines of hundreds of files, which few callers ask for. */
    private byte[] mergedText(FileVersions file, List<ObjectId> blobs, boolean union, int side) {
        TextMerge text = textMerge(readable(blobs));
        if (union) {
            return text.union();
        }
        return mergesBases()
                ? text.withMarkers(MARKER_SIZE + 2 * depth, label(file, LEFT), label(file, RIGHT))
                : text.favouring(side);
    }

    private List<byte[]> readable(List<ObjectId> blobs) {
        return blobs.stream().flatMap(blob -> read(blob).stream()).toList();
    }

    private static TextMerge textMerge(List<byte[]> contents) {
        return new TextMerge(contents.get(BASE), contents.get(LEFT), contents.get(RIGHT));
    }

    private static String label(FileVersions file, int side) {
        boolean moved =
                !file.origins[BASE].equals(file.origins[LEFT]) || !file.origins[BASE].equals(file.origins[RIGHT]);
        return BASE_LABEL + side + (moved ? ":" + file.origins[side] : "");
    }

    /** An unknown merge of bases gets a blob that no clone has, so that each merge which needs it is unknown too. */
    private FileResult unknown(String reason, TreeEntry left, TreeEntry right) {
        ObjectId absent = ObjectId.fromRaw(Constants.newMessageDigest()
                .digest(Constants.encode(reason + left.id().name() + right.id().name())));
        return FileResult.unknown(reason, mergesBases() ? new TreeEntry(left.mode(), absent) : left);
    }

    private Optional<byte[]> read(ObjectId blob) {
        return blob.equals(Constants.EMPTY_BLOB_ID)
                ? Optional.of(new byte[0])
                : repository.read(blob.name(), LARGEST_BLOB);
    }
}
