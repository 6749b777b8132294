package dev.mergescope.internal.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import org.neo4j.internal.kernel.api.connectioninfo.ClientConnectionInfo;
import org.neo4j.internal.kernel.api.security.AuthenticationResult;
import org.neo4j.internal.kernel.api.security.LoginContext;
import org.neo4j.kernel.api.security.AuthManager;
import org.neo4j.kernel.api.security.AuthToken;
import org.neo4j.kernel.api.security.provider.SecurityProvider;
import org.neo4j.server.security.auth.BasicLoginContext;

/**
 * Admits one user with one of a few passwords, which it never stores. Neo4j's own users would keep a hash in the store, and would
 * accept the default password until it is changed.
 */
final class PasswordCheck extends AuthManager implements SecurityProvider {
    static final String USER = "neo4j";

    private final List<byte[]> passwords;

    PasswordCheck(List<String> passwords) {
        this.passwords =
                passwords.stream().map(password -> password.getBytes(UTF_8)).toList();
    }

    @Override
    public LoginContext login(Map<String, Object> token, ClientConnectionInfo connection) {
        boolean admitted = USER.equals(token.get(AuthToken.PRINCIPAL))
                && token.get(AuthToken.CREDENTIALS) instanceof byte[] given
                && passwords.stream().anyMatch(password -> MessageDigest.isEqual(given, password));
        AuthToken.clearCredentials(token);
        return admitted
                ? LoginContext.fullAccess(connection)
                : new BasicLoginContext(null, AuthenticationResult.FAILURE, connection);
    }

    @Override
    public LoginContext impersonate(LoginContext context, String user) {
        throw new UnsupportedOperationException("there is only one user");
    }

    @Override
    public AuthManager authManager() {
        return this;
    }

    @Override
    public AuthManager inClusterAuthManager() {
        return this;
    }

    @Override
    public AuthManager loopbackAuthManager() {
        return this;
    }
}
