package dev.mergescope.internal.git.merge;

import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;

/** What a tree holds under one name: a file, a symbolic link, a submodule or a folder. */
public record TreeEntry(int mode, ObjectId id) {
    int type() {
        return mode & FileMode.TYPE_MASK;
    }

    boolean isRegular() {
        return type() == FileMode.TYPE_FILE;
    }
}
