package dev.mergescope.internal.forge;

import java.util.Optional;

/** What a pull request is to show. The comment is Markdown. */
public record Notice(CommitStatus status, Optional<String> comment) {
    /** For one without a verdict. */
    static Notice unjudged(String why) {
        return new Notice(new CommitStatus(CommitStatus.State.ERROR, "Could not be judged: " + why), Optional.empty());
    }
}
