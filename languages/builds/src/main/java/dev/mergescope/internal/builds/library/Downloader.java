package dev.mergescope.internal.builds.library;

import dev.mergescope.Progress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.maven.settings.Settings;
import org.apache.maven.settings.crypto.DefaultSettingsDecrypter;
import org.apache.maven.settings.crypto.DefaultSettingsDecryptionRequest;
import org.apache.maven.settings.crypto.SettingsDecryptionResult;
import org.eclipse.aether.ConfigurationProperties;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.repository.LocalRepository;
import org.eclipse.aether.repository.Proxy;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.repository.RepositoryPolicy;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.resolution.VersionRangeRequest;
import org.eclipse.aether.resolution.VersionRangeResolutionException;
import org.eclipse.aether.resolution.VersionRangeResult;
import org.eclipse.aether.spi.connector.transport.http.HttpTransporterException;
import org.eclipse.aether.supplier.RepositorySystemSupplier;
import org.eclipse.aether.supplier.SessionBuilderSupplier;
import org.eclipse.aether.transfer.AbstractTransferListener;
import org.eclipse.aether.transfer.ArtifactNotFoundException;
import org.eclipse.aether.transfer.ChecksumFailureException;
import org.eclipse.aether.transfer.MetadataNotFoundException;
import org.eclipse.aether.transfer.MetadataTransferException;
import org.eclipse.aether.transfer.TransferEvent;
import org.eclipse.aether.util.repository.AuthenticationBuilder;
import org.eclipse.aether.util.repository.DefaultMirrorSelector;
import org.eclipse.aether.util.repository.DefaultProxySelector;
import org.jspecify.annotations.Nullable;
import org.sonatype.plexus.components.cipher.DefaultPlexusCipher;
import org.sonatype.plexus.components.sec.dispatcher.DefaultSecDispatcher;

/** Fetches files into the local repository, from Maven Central or the user's mirror of it and from nowhere else. */
final class Downloader {
    private static final String CENTRAL = "https://repo.maven.apache.org/maven2";
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration READ_TIMEOUT = Duration.ofSeconds(60);

    private final RepositorySystem system = new RepositorySystemSupplier().get();
    private final RepositorySystemSession session;
    private final RemoteRepository remote;
    private final Progress progress;
    private final AtomicInteger started = new AtomicInteger();
    private final AtomicInteger ended = new AtomicInteger();
    private final AtomicBoolean givenUp = new AtomicBoolean();

    static Optional<Downloader> of(Settings settings, Path localRepository, Progress progress) {
        if (settings.isOffline()) {
            progress.warn("Your Maven settings say <offline>, so nothing is downloaded.");
            return Optional.empty();
        }
        return Optional.of(new Downloader(settings, localRepository, progress));
    }

    private Downloader(Settings settings, Path localRepository, Progress progress) {
        this.progress = progress;
        this.remote = remote(settings);
        this.session = new SessionBuilderSupplier(system)
                .get()
                .withLocalRepositories(new LocalRepository(localRepository))
                .setChecksumPolicy(RepositoryPolicy.CHECKSUM_POLICY_FAIL)
                .setConfigProperty(ConfigurationProperties.CONNECT_TIMEOUT, CONNECT_TIMEOUT.toMillis())
                .setConfigProperty(ConfigurationProperties.REQUEST_TIMEOUT, READ_TIMEOUT.toMillis())
                .setConfigProperty("aether.remoteRepositoryFilter.prefixes", false)
                .setTransferListener(new Transfers())
                .build();
    }

    private static RemoteRepository remote(Settings settings) {
        RemoteRepository central = new RemoteRepository.Builder("central", "default", CENTRAL).build();
        DefaultMirrorSelector mirrors = new DefaultMirrorSelector();
        settings.getMirrors()
                .forEach(mirror -> mirrors.add(
                        mirror.getId(),
                        mirror.getUrl(),
                        mirror.getLayout(),
                        false,
                        mirror.isBlocked(),
                        mirror.getMirrorOf(),
                        mirror.getMirrorOfLayouts()));
        RemoteRepository chosen = Objects.requireNonNullElse(mirrors.getMirror(central), central);
        String masterPassword =
                LibraryOptions.home().resolve(".m2/settings-security.xml").toString();
        SettingsDecryptionResult secrets = new DefaultSettingsDecrypter(
                        new DefaultSecDispatcher(new DefaultPlexusCipher(), Map.of(), masterPassword))
                .decrypt(new DefaultSettingsDecryptionRequest(settings));
        DefaultProxySelector proxies = new DefaultProxySelector();
        secrets.getProxies().stream()
                .filter(proxy -> proxy.isActive())
                .forEach(proxy -> proxies.add(
                        new Proxy(
                                proxy.getProtocol(),
                                proxy.getHost(),
                                proxy.getPort(),
                                login(proxy.getUsername(), proxy.getPassword()).build()),
                        proxy.getNonProxyHosts()));
        RemoteRepository.Builder remote = new RemoteRepository.Builder(chosen).setProxy(proxies.getProxy(chosen));
        secrets.getServers().stream()
                .filter(server -> chosen.getId().equals(server.getId()))
                .findFirst()
                .ifPresent(server -> remote.setAuthentication(
                        login(server.getUsername(), server.getPassword()).build()));
        return remote.build();
    }

    private static AuthenticationBuilder login(@Nullable String user, @Nullable String password) {
        return new AuthenticationBuilder().addUsername(user).addPassword(password);
    }

    /** Whether a file that was asked for and has not come is known not to exist. */
    boolean isAnswering() {
        return !givenUp.get();
    }

    /** Those that cannot be had stay missing. */
    void fetch(List<LibraryId> files) {
        if (files.isEmpty() || givenUp.get()) {
            return;
        }
        try {
            system.resolveArtifacts(
                    session,
                    files.stream()
                            .map(file -> new ArtifactRequest(artifact(file), List.of(remote), null))
                            .toList());
        } catch (ArtifactResolutionException e) {
            e.getResults()
                    .forEach(result -> result.getExceptions()
                            .forEach(cause -> explain(result.getRequest().getArtifact(), cause)));
        }
    }

    List<String> versionsIn(LibraryId range) {
        if (givenUp.get()) {
            return List.of();
        }
        VersionRangeResult result;
        try {
            result = system.resolveVersionRange(
                    session, new VersionRangeRequest(artifact(range), List.of(remote), null));
        } catch (VersionRangeResolutionException e) {
            result = e.getResult();
        }
        result.getExceptions().stream()
                .filter(MetadataTransferException.class::isInstance)
                .forEach(cause -> explain(artifact(range), cause));
        return result.getVersions().stream().map(Object::toString).toList();
    }

    private static Artifact artifact(LibraryId id) {
        return new DefaultArtifact(id.group(), id.artifact(), id.classifier(), id.extension(), id.version());
    }

    /** The resolver's own messages quote the address, which may hold a password. */
    private void explain(Artifact file, Exception failure) {
        List<Throwable> causes = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .toList();
        String place = remote.getId() + (remote.getHost().isEmpty() ? "" : " (" + remote.getHost() + ")");
        if (causes.stream().anyMatch(ChecksumFailureException.class::isInstance)) {
            progress.warn(file + " from " + place + " does not match its checksum, or has none. It is left out.");
        } else if (!(failure instanceof ArtifactNotFoundException || failure instanceof MetadataNotFoundException)
                && givenUp.compareAndSet(false, true)) {
            progress.warn("Cannot download from " + place + ": " + reason(causes)
                    + ". Check the network, and the mirror, proxy and server in your Maven settings."
                    + " The libraries at hand are used.");
        }
    }

    private static String reason(List<Throwable> causes) {
        for (Throwable cause : causes) {
            if (cause instanceof HttpTransporterException answer) {
                return "it answers with status " + answer.getStatusCode();
            }
        }
        return causes.get(causes.size() - 1).getClass().getSimpleName();
    }

    private final class Transfers extends AbstractTransferListener {
        @Override
        public void transferInitiated(TransferEvent event) {
            started.incrementAndGet();
        }

        @Override
        public void transferSucceeded(TransferEvent event) {
            progress.advance("Downloading libraries", ended.incrementAndGet(), started.get());
        }

        @Override
        public void transferFailed(TransferEvent event) {
            transferSucceeded(event);
        }
    }
}
