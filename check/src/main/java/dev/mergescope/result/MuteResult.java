package dev.mergescope.result;

import java.util.List;

/**
 * What came of a mute of {@code mergescope.toml}.
 *
 * @param scope what it is for, as in "duplicate-key in legacy/**"
 * @param expired whether its last day has passed, so that it mutes nothing
 * @param findings the messages of those that it mutes
 */
public record MuteResult(String scope, String reason, boolean expired, List<String> findings) {}
