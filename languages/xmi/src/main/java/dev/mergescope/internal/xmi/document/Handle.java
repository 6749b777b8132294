package dev.mergescope.internal.xmi.document;

/**
 * An element within its file.
 *
 * @param anchor the identifier of the element or of its nearest container that has one; empty if none has
 * @param key see {@link Keys}; it starts with the anchor
 */
public record Handle(String anchor, String key, String type) {}
