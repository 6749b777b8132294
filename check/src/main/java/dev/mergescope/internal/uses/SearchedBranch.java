package dev.mergescope.internal.uses;

import java.util.Optional;

/** A trunk, or an open branch with the commit at which it left its trunk. */
public record SearchedBranch(String name, String commit, Optional<String> base) {}
