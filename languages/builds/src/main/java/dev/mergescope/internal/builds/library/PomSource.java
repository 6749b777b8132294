package dev.mergescope.internal.builds.library;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.maven.model.building.ModelSource2;
import org.jspecify.annotations.Nullable;

/**
 * A POM's text for Maven's model builder.
 *
 * @param related finds the POM that a parent's relative path leads to
 */
public record PomSource(String location, String text, Function<String, Optional<PomSource>> related)
        implements ModelSource2 {
    private static final Pattern DECLARATION = Pattern.compile("^(\\s*)<\\?xml[^>]*\\?>");

    public static PomSource alone(String location, String text) {
        return new PomSource(location, text, path -> Optional.empty());
    }

    /** The text is decoded already, so the encoding that it declares no longer holds. */
    @Override
    public InputStream getInputStream() {
        return new ByteArrayInputStream(
                DECLARATION.matcher(text).replaceFirst("$1").getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public String getLocation() {
        return location;
    }

    @Override
    public @Nullable ModelSource2 getRelatedSource(String relativePath) {
        return related.apply(relativePath).orElse(null);
    }

    @Override
    public URI getLocationURI() {
        return new File(location).toURI();
    }
}
