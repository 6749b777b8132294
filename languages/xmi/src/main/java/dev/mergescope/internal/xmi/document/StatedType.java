package dev.mergescope.internal.xmi.document;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A class that a file names, in a tag, as a type or in a link.
 *
 * @param namespace null if the file does not declare the prefix
 * @param users the items that are of the class, or whose links name it
 */
public record StatedType(String prefix, @Nullable String namespace, String name, List<ModelItem> users) {}
