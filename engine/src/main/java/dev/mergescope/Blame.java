package dev.mergescope;

import java.util.List;

/**
 * Where a violation came in and where it went, by the names of the versions, oldest first.
 *
 * @param introduced those that have it while no parent does
 * @param mended those that lack it while a parent has it
 */
public record Blame(Violation violation, List<String> introduced, List<String> mended) {}
