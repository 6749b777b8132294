package dev.mergescope.internal.builds.gradle;

import dev.mergescope.internal.builds.library.LibraryPoms;
import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.builds.model.BuildTool;
import dev.mergescope.internal.builds.model.WordLists;
import dev.mergescope.internal.kind.Memo;
import java.util.Optional;

/** Reads the Gradle builds of one repository, and keeps what its commits have in common. Thread-safe. */
public final class GradleReader {
    static final WordLists WORDS = new WordLists(GradleReader.class, "words.properties");

    final LibraryPoms libraries;
    final Memo<BuildFiles.Blob, Optional<ScriptStatement.Block>> scripts = new Memo<>(5_000);
    final Memo<BuildFiles.Blob, Optional<VersionCatalog>> catalogs = new Memo<>(500);
    final Memo<BuildFiles.Blob, Boolean> makesPlugins = new Memo<>(5_000);
    final ScriptTraces traces = new ScriptTraces();

    public GradleReader(LibraryPoms libraries) {
        this.libraries = libraries;
    }

    public BuildTool read(BuildFiles files, GradleAnswer answer) {
        return new GradleProjects(files, this, answer);
    }

    /** Whether running the build at the top would tell more than reading it. */
    public boolean needsRunning(BuildFiles files) {
        return new GradleProjects(files, this, GradleAnswer.NONE).needsRunning();
    }
}
