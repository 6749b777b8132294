package dev.mergescope.internal.git;

import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.ConfigConstants;
import org.eclipse.jgit.storage.file.FileBasedConfig;
import org.eclipse.jgit.storage.file.WindowCacheConfig;
import org.eclipse.jgit.util.FS;
import org.eclipse.jgit.util.SystemReader;
import org.jspecify.annotations.Nullable;

/**
 * Keeps JGit from writing or running anything. Left alone, it measures the resolution of file times with probe files
 * inside the repository, saves the result in the user's home, and starts git to find the system's configuration.
 */
final class ReadOnlyJGit extends SystemReader.Delegate {
    private static final int MIB = 1 << 20;

    private ReadOnlyJGit(SystemReader system) {
        super(system);
    }

    static synchronized void install() {
        if (SystemReader.getInstance() instanceof ReadOnlyJGit) {
            return;
        }
        SystemReader.setInstance(new ReadOnlyJGit(SystemReader.getInstance()));
        WindowCacheConfig cache = new WindowCacheConfig();
        long share = Runtime.getRuntime().maxMemory() / 32;
        cache.setPackedGitLimit(Math.min(share, 128 * MIB));
        cache.setDeltaBaseCacheLimit((int) Math.min(share, 64 * MIB));
        cache.setPackedGitWindowSize(64 << 10);
        cache.setExposeStatsViaJmx(false);
        cache.install();
    }

    @Override
    public FileBasedConfig openUserConfig(@Nullable Config parent, FS fs) {
        return new FixedConfig(fs);
    }

    @Override
    public FileBasedConfig openSystemConfig(@Nullable Config parent, FS fs) {
        return new FixedConfig(fs);
    }

    @Override
    public FileBasedConfig openJGitConfig(@Nullable Config parent, FS fs) {
        return new FixedConfig(fs);
    }

    /** Backed by no file, and with an answer for every file system, so that none is probed. */
    private static final class FixedConfig extends FileBasedConfig {
        FixedConfig(FS fs) {
            super(null, null, fs);
        }

        @Override
        public @Nullable String getString(String section, @Nullable String subsection, String name) {
            if (!section.equals(ConfigConstants.CONFIG_FILESYSTEM_SECTION)) {
                return super.getString(section, subsection, name);
            }
            // A coarse value makes JGit list the packs again on each miss while a repository is that fresh.
            return name.equals(ConfigConstants.CONFIG_KEY_TIMESTAMP_RESOLUTION) ? "1 seconds" : "0 seconds";
        }

        @Override
        public void load() {}

        @Override
        public void save() {}

        @Override
        public boolean isOutdated() {
            return false;
        }
    }
}
