package dev.mergescope.internal.java.source;

import dev.mergescope.internal.builds.model.Jar;
import java.util.List;

/**
 * The class files that a source root is compiled against.
 *
 * @param release the Java whose API the code may use; 0 if the build does not tell
 */
public record Binaries(List<Jar> jars, int release) {}
