package dev.mergescope.internal.git.merge;

import dev.mergescope.internal.git.GitRepository;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.TreeFormatter;
import org.eclipse.jgit.treewalk.CanonicalTreeParser;
import org.eclipse.jgit.util.RawParseUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads trees, and makes trees and commits in memory. Within this package a path has one char for each byte, and a
 * folder's ends with a slash. So paths sort as git sorts them, and names that are no UTF-8 stay as they are.
 */
public final class Trees {
    private final GitRepository repository;

    public Trees(GitRepository repository) {
        this.repository = repository;
    }

    /** The path as the rest of the program spells it. */
    static String decode(String path) {
        return RawParseUtils.decode(path.getBytes(StandardCharsets.ISO_8859_1));
    }

    static String encode(String path) {
        return new String(Constants.encode(path), StandardCharsets.ISO_8859_1);
    }

    /** The folder that a file or folder lies in; at the top, the empty string. */
    static String parent(String path) {
        return path.substring(0, path.lastIndexOf('/', path.length() - 2) + 1);
    }

    static String name(String path) {
        return path.substring(path.lastIndexOf('/', path.length() - 2) + 1);
    }

    static <T extends @Nullable Object> SortedMap<String, T> below(SortedMap<String, T> paths, String folder) {
        return paths.subMap(folder, folder + Character.MAX_VALUE);
    }

    public TreeEntry root(String commit) {
        byte[] raw = repository.withReader(reader ->
                reader.open(ObjectId.fromString(commit), Constants.OBJ_COMMIT).getCachedBytes(Integer.MAX_VALUE));
        return new TreeEntry(FileMode.TYPE_TREE, ObjectId.fromString(raw, "tree ".length()));
    }

    SortedMap<String, TreeEntry> entries(@Nullable TreeEntry folder) {
        SortedMap<String, TreeEntry> entries = new TreeMap<>();
        if (folder != null) {
            CanonicalTreeParser parser =
                    repository.withReader(reader -> new CanonicalTreeParser(null, reader, folder.id()));
            for (; !parser.eof(); parser.next(1)) {
                String name = new String(
                        parser.getEntryPathBuffer(), 0, parser.getEntryPathLength(), StandardCharsets.ISO_8859_1);
                // Old trees have modes such as 100664, which git reads as 100644.
                int mode = parser.getEntryFileMode().getBits();
                entries.put(
                        mode == FileMode.TYPE_TREE ? name + "/" : name, new TreeEntry(mode, parser.getEntryObjectId()));
            }
        }
        return entries;
    }

    @Nullable
    TreeEntry find(TreeEntry root, String path) {
        return path.isEmpty() ? root : entries(find(root, parent(path))).get(name(path));
    }

    /** The tree with the files that the edits give, by path. Null deletes a file. */
    public ObjectId write(TreeEntry root, SortedMap<String, @Nullable TreeEntry> edits) {
        TreeEntry edited = write(root, "", edits);
        return edited == null ? repository.addInMemory(Constants.OBJ_TREE, new byte[0]) : edited.id();
    }

    private @Nullable TreeEntry write(
            @Nullable TreeEntry tree, String folder, SortedMap<String, @Nullable TreeEntry> edits) {
        SortedMap<String, TreeEntry> entries = entries(tree);
        String previous = "";
        for (Map.Entry<String, @Nullable TreeEntry> edit : below(edits, folder).entrySet()) {
            String rest = edit.getKey().substring(folder.length());
            String name = rest.contains("/") ? rest.substring(0, rest.indexOf('/') + 1) : rest;
            if (!name.equals(previous)) {
                entries.compute(
                        name, (key, old) -> name.endsWith("/") ? write(old, folder + name, edits) : edit.getValue());
            }
            previous = name;
        }
        if (entries.isEmpty()) {
            return null;
        }
        TreeFormatter formatter = new TreeFormatter();
        entries.forEach((name, entry) -> formatter.append(
                name.replace("/", "").getBytes(StandardCharsets.ISO_8859_1),
                FileMode.fromBits(entry.mode()),
                entry.id()));
        return new TreeEntry(FileMode.TYPE_TREE, repository.addInMemory(Constants.OBJ_TREE, formatter.toByteArray()));
    }

    /** The same arguments always give the same id. */
    public String commit(ObjectId tree, List<ObjectId> parents, Instant time, String message) {
        PersonIdent author = new PersonIdent("mergescope", "", time, ZoneOffset.UTC);
        CommitBuilder commit = new CommitBuilder();
        commit.setTreeId(tree);
        commit.setParentIds(parents);
        commit.setAuthor(author);
        commit.setCommitter(author);
        commit.setMessage(message + "\n");
        return repository
                .withReader(reader -> repository.addInMemory(Constants.OBJ_COMMIT, commit.build()))
                .name();
    }
}
