package dev.mergescope.internal.builds.model;

import java.util.List;
import java.util.function.Supplier;

/**
 * Folders that are compiled together, such as the tests of a module.
 *
 * @param requirements equal for two source sets that have the same classpath, and cheaper to get than that
 * @param classpath looks for the libraries when it is first asked
 */
public record SourceSet(
        String name,
        List<String> folders,
        CompilerFlags flags,
        Supplier<?> requirements,
        Supplier<Classpath> classpath) {}
