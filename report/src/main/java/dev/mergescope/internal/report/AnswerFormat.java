package dev.mergescope.internal.report;

import java.util.Locale;

/** The ways to write an answer about the history. */
public enum AnswerFormat {
    TEXT,
    JSONL,
    CSV,
    HTML;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
