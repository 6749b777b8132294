package dev.mergescope.rules;

import java.util.Locale;

/** How much a finding matters, from least to most. */
public enum Level {
    NOTE,
    WARNING,
    ERROR;

    /** The level as rule files and reports spell it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
