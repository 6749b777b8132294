package dev.mergescope.internal.forge;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mergescope.MergescopeException;
import java.util.Base64;

/** A secret. Its text is for headers only. */
public final class ForgeToken {
    private final String text;
    private final boolean ofGitLabJob;

    public ForgeToken(String given, boolean ofGitLabJob) {
        this.text = given.strip();
        this.ofGitLabJob = ofGitLabJob;
        // The HTTP client would print a header that it refuses.
        if (!text.matches("[!-~]+")) {
            throw new MergescopeException("the token has blanks or other characters that no token has; copy it again");
        }
    }

    /** The name and value of the header for the API. */
    String[] header(ForgeProject.Kind kind) {
        return switch (kind) {
            case GITHUB -> new String[] {"Authorization", "Bearer " + text};
            case GITLAB -> new String[] {ofGitLabJob ? "JOB-TOKEN" : "PRIVATE-TOKEN", text};
            case GITEA -> new String[] {"Authorization", "token " + text};
        };
    }

    public String authorizationForGit() {
        String user = ofGitLabJob ? "gitlab-ci-token" : "x-access-token";
        return "Basic " + Base64.getEncoder().encodeToString((user + ":" + text).getBytes(UTF_8));
    }

    String hiddenIn(String message) {
        return message.replace(text, "***");
    }
}
