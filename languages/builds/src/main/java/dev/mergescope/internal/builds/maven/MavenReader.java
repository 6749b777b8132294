package dev.mergescope.internal.builds.maven;

import dev.mergescope.internal.builds.library.LibraryPoms;
import dev.mergescope.internal.builds.library.PomSource;
import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.builds.model.BuildTool;
import dev.mergescope.internal.builds.model.Lazy;
import dev.mergescope.internal.kind.Memo;
import java.io.IOException;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;
import org.apache.maven.model.Model;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;

/** Reads the Maven builds of one repository, and keeps what its commits have in common. Thread-safe. */
public final class MavenReader {
    private static final int VARIANTS_PER_POM = 6;

    final LibraryPoms libraries;
    final Supplier<DependencyMediation> mediation;
    private final Memo<String, Optional<Model>> rawModels = new Memo<>(5_000);
    private final Memo<String, Boolean> newerModels = new Memo<>(5_000);
    private final Memo<BuildFiles.Blob, Deque<EffectiveModule>> modules = new Memo<>(5_000);

    public MavenReader(LibraryPoms libraries) {
        this.libraries = libraries;
        this.mediation = new Lazy<>(() -> new DependencyMediation(libraries));
    }

    public BuildTool read(BuildFiles files) {
        return new Reactor(files, this);
    }

    /** As it is written. Nothing if it does not parse, for which the model builder gives the reason. */
    Optional<Model> rawModel(BuildFiles files, String path) {
        return rawModels.get(
                files.blobAt(path).id(),
                key -> files.text(path).flatMap(text -> {
                    try {
                        return Optional.of(new MavenXpp3Reader()
                                .read(PomSource.alone(path, text).getInputStream(), false));
                    } catch (IOException | XmlPullParserException e) {
                        return Optional.empty();
                    }
                }));
    }

    boolean isNewer(BuildFiles files, String path) {
        return newerModels.get(files.blobAt(path).id(), key -> Maven4Poms.isNewer(files.textOf(path)));
    }

    /** An effective POM holds for as long as the POMs that went into it stay as they are. */
    EffectiveModule module(PomIndex index, String path) {
        Deque<EffectiveModule> known = modules.get(index.files().blobAt(path), key -> new ConcurrentLinkedDeque<>());
        return known.stream()
                .filter(module -> module.inputs().holdIn(index))
                .findFirst()
                .orElseGet(() -> {
                    EffectiveModule module = EffectiveModule.read(index, path, libraries.builder());
                    known.addFirst(module);
                    if (known.size() > VARIANTS_PER_POM) {
                        known.pollLast();
                    }
                    return module;
                });
    }
}
