package dev.mergescope.internal.git;

import java.io.File;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jgit.internal.storage.file.FileReftableStack;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.ConfigConstants;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.storage.file.FileBasedConfig;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.jspecify.annotations.Nullable;

/** JGit's repository, with the ways of storing refs that git has and JGit misreads. */
final class ExtendedFileRepository extends FileRepository {
    private static final Pattern HEAD = Pattern.compile("(HEAD|@)([~^].*)?");

    ExtendedFileRepository(FileRepositoryBuilder builder) throws IOException {
        super(builder);
    }

    /** JGit's constructor refuses {@code extensions.refStorage=files}, the default. It is dropped in memory only. */
    @Override
    public FileBasedConfig getConfig() {
        FileBasedConfig config = super.getConfig();
        String section = ConfigConstants.CONFIG_EXTENSIONS_SECTION;
        if ("files".equalsIgnoreCase(config.getString(section, null, ConfigConstants.CONFIG_KEY_REF_STORAGE))) {
            config.unset(section, null, ConfigConstants.CONFIG_KEY_REF_STORAGE);
        }
        return config;
    }

    @Override
    public @Nullable ObjectId resolve(String revision) throws IOException {
        Matcher head = HEAD.matcher(revision);
        return super.resolve(head.matches() ? head() + revision.substring(head.end(1)) : revision);
    }

    /** The full name of the branch that is checked out, or the commit if there is none. */
    String checkedOut() throws IOException {
        String head = head();
        return head.equals(Constants.HEAD) ? String.valueOf(getFullBranch()) : head;
    }

    /** A linked work tree keeps its HEAD in reftables of its own, but JGit reads those of the main work tree. */
    private String head() throws IOException {
        File tables = new File(getDirectory(), Constants.REFTABLE);
        if (getDirectory().equals(getCommonDirectory()) || !tables.isDirectory()) {
            return Constants.HEAD;
        }
        try (FileReftableStack stack = new FileReftableStack(tables, null, this::getConfig)) {
            Ref head = stack.getMergedReftable().exactRef(Constants.HEAD);
            if (head == null) {
                throw new IOException(tables + " holds no HEAD");
            }
            return head.isSymbolic() ? head.getTarget().getName() : ObjectId.toString(head.getObjectId());
        }
    }
}
