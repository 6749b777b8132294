package dev.mergescope.result;

import java.util.List;

/**
 * Something that could matter to a branch's landing, and has no check.
 *
 * @param reason {@code no-checker} or {@code absent-library}
 * @param message a clause that names no branch and no path, so that several branches can share it
 * @param paths the files concerned
 * @param with the other branches, or the trunk, whose changes it could meet
 */
public record Unchecked(String reason, String message, List<String> paths, List<String> with) {}
