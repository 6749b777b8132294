package dev.mergescope;

/**
 * What an import did.
 *
 * @param newElements nodes, edges and attribute values
 * @param storedVersions all versions that the store now holds
 * @param retiredVersions those among them that the source no longer has
 * @param changed whether anything was written; a moved ref is enough
 */
public record ImportResult(
        int newVersions, int newElements, int storedVersions, int retiredVersions, boolean changed) {}
