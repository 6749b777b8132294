package dev.mergescope.internal.forge;

import dev.mergescope.MergescopeException;
import java.util.Locale;
import java.util.Optional;

/**
 * Where a repository is.
 *
 * @param url its page, without a slash at the end
 * @param api the root of the REST API
 * @param path as in {@code team/shop}
 */
public record ForgeProject(Kind kind, String url, String api, String path) {
    /** Forgejo counts as Gitea. */
    public enum Kind {
        GITHUB,
        GITLAB,
        GITEA
    }

    public static ForgeProject of(String address, Optional<Kind> givenKind, Optional<String> givenApi) {
        String url = checked(address).replaceFirst("\\.git$", "");
        String root = url.replaceFirst("^(\\w+://[^/]+).*", "$1");
        String host = root.replaceFirst(".*//", "").toLowerCase(Locale.ROOT);
        Kind kind = givenKind.orElseGet(() -> kindOf(host));
        if (!url.substring(root.length()).matches("(/[^/]+){2,}")) {
            throw new MergescopeException(url + " names no repository; give its page, as in " + root + "/team/shop");
        }
        // GitLab's groups nest, so only --api can tell that it is installed below a path.
        String site = kind == Kind.GITLAB
                ? givenApi.map(api -> checked(api).replaceFirst("/api/v4$", ""))
                        .filter(prefix -> url.startsWith(prefix + "/"))
                        .orElse(root)
                : url.replaceFirst("(/[^/]+){2}$", "");
        String api = givenApi.map(ForgeProject::checked).orElseGet(() -> switch (kind) {
            case GITHUB -> host.matches("github\\.com|.*\\.ghe\\.com") ? "https://api." + host : site + "/api/v3";
            case GITLAB -> site + "/api/v4";
            case GITEA -> site + "/api/v1";
        });
        return new ForgeProject(kind, url, api, url.substring(site.length() + 1));
    }

    /** It is not repeated in the error, since it may hold a password. */
    private static String checked(String address) {
        if (!address.matches("https?://([A-Za-z0-9.-]+|\\[[0-9a-f:]+])(:\\d{1,5})?(/[\\w.~+-]*)*")) {
            throw new MergescopeException(
                    "give the forge's address without a login, as in https://github.com/team/shop;"
                            + " the token goes into MERGESCOPE_TOKEN");
        }
        return address.replaceFirst("/+$", "");
    }

    private static Kind kindOf(String host) {
        if (host.matches("github\\..*|.*\\.ghe\\.com")) {
            return Kind.GITHUB;
        } else if (host.startsWith("gitlab.")) {
            return Kind.GITLAB;
        } else if (host.matches("(gitea|forgejo)\\..*|codeberg\\.org")) {
            return Kind.GITEA;
        }
        throw new MergescopeException("which forge is " + host + "? Add --forge github, gitlab or gitea");
    }

    public String name() {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
