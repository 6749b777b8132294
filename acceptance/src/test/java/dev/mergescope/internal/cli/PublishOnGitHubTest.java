package dev.mergescope.internal.cli;

import org.junit.jupiter.api.Tag;

/** Its mock needs GitHub's published descriptions. */
@Tag("tools")
class PublishOnGitHubTest extends PublishTest {
    @Override
    String kind() {
        return "github";
    }
}
