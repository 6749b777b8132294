package dev.mergescope.internal.java.build.maven;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.mergescope.internal.java.build.BuildFiles;
import dev.mergescope.internal.java.build.BuildTool;
import dev.mergescope.internal.java.build.Classpath;
import dev.mergescope.internal.java.build.Lazy;
import dev.mergescope.internal.java.build.library.LibraryPoms;
import dev.mergescope.internal.java.build.library.PomSource;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.maven.model.Model;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;

/** Reads the Maven builds of one repository, and keeps what its commits have in common. Thread-safe. */
public final class MavenReader {
    private static final int VARIANTS_PER_POM = 6;
    private static final int MOST_KEPT = 5000;

    private final LibraryPoms libraries;
    private final Supplier<DependencyMediation> mediation;
    private final Cache<String, Optional<Model>> rawModels = cache();
    private final Cache<List<String>, List<EffectiveModule>> modules = cache();
    private final Cache<Object, Supplier<Classpath>> classpaths = cache();

    public MavenReader(LibraryPoms libraries) {
        this.libraries = libraries;
        this.mediation = new Lazy<>(() -> new DependencyMediation(libraries));
    }

    private static <K, V> Cache<K, V> cache() {
        return Caffeine.newBuilder()
                .maximumSize(MOST_KEPT)
                .executor(Runnable::run)
                .build();
    }

    public BuildTool read(BuildFiles files) {
        return new Reactor(new PomIndex(files, this), this);
    }

    LibraryPoms libraries() {
        return libraries;
    }

    DependencyMediation mediation() {
        return mediation.get();
    }

    /** As it is written. Nothing if it does not parse. */
    Optional<Model> rawModel(BuildFiles files, String path) {
        String blob = files.blobs().get(path);
        return blob == null
                ? Optional.empty()
                : rawModels.get(blob, key -> files.text(path).flatMap(text -> parse(path, text)));
    }

    private static Optional<Model> parse(String path, String text) {
        try {
            return Optional.of(new MavenXpp3Reader()
                    .read(new PomSource(path, text, any -> Optional.empty()).getInputStream(), false));
        } catch (IOException | XmlPullParserException e) {
            return Optional.empty();
        }
    }

    /** An effective POM holds for as long as the POMs that went into it stay as they are. */
    EffectiveModule module(PomIndex index, String path) {
        List<String> key = List.of(path, index.files().blobs().getOrDefault(path, ""));
        List<EffectiveModule> known = Objects.requireNonNullElse(modules.getIfPresent(key), List.of());
        for (EffectiveModule module : known) {
            if (module.inputs().holdIn(index)) {
                return module;
            }
        }
        EffectiveModule module = EffectiveModule.read(index, path, libraries.builder());
        modules.put(
                key,
                Stream.concat(Stream.of(module), known.stream())
                        .limit(VARIANTS_PER_POM)
                        .toList());
        return module;
    }

    Classpath classpath(Object requirements, Supplier<Classpath> resolver) {
        return classpaths.get(requirements, key -> new Lazy<>(resolver)).get();
    }
}
