package dev.mergescope.internal.git;

import dev.mergescope.MergescopeException;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.TransportException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.transport.FetchConnection;
import org.eclipse.jgit.transport.RefSpec;
import org.eclipse.jgit.transport.TagOpt;
import org.eclipse.jgit.transport.Transport;
import org.eclipse.jgit.transport.TransportHttp;
import org.eclipse.jgit.transport.URIish;

/** A bare repository of our own, which fetches from a server what the user's clone lacks. That one is only read. */
public final class RemoteClone implements AutoCloseable {
    private static final int ATTEMPTS = 3;
    private static final int TIMEOUT_SECONDS = 300;

    private final Repository repository;
    private final String url;
    private final String authorization;

    /**
     * What the server has now.
     *
     * @param head the full name of its default branch
     * @param commits by the full name of each ref
     */
    public record RemoteRefs(String head, Map<String, String> commits) {}

    private interface Exchange<T> {
        T over(Transport transport) throws IOException;
    }

    /** {@code authorization} is the value of that header, which no other host gets. */
    public RemoteClone(Path newFolder, Optional<Path> usersClone, String url, String authorization) throws IOException {
        this.url = url;
        this.authorization = authorization;
        Files.createDirectories(newFolder.resolve("refs"));
        Path info = Files.createDirectories(newFolder.resolve("objects/info"));
        Files.writeString(newFolder.resolve("HEAD"), "ref: refs/heads/main\n");
        Files.writeString(
                newFolder.resolve("config"), "[core]\nbare = true\n[gc]\nauto = 0\n[http]\nfollowRedirects = false\n");
        if (usersClone.isPresent()) {
            try (GitRepository other = GitRepository.open(usersClone.get(), PathFilter.ALL)) {
                // A commit of a shallow or partial clone may lack its ancestors or files.
                if (other.promisorRemote().isEmpty()
                        && !Files.exists(other.commonDirectory().resolve("shallow"))) {
                    Files.writeString(
                            info.resolve("alternates"), other.commonDirectory().resolve("objects") + "\n");
                }
            }
        }
        this.repository = RepositoryFolder.open(newFolder);
    }

    public Path folder() {
        return repository.getDirectory().toPath();
    }

    /** Those of the named refs that exist, and the default branch. */
    public RemoteRefs look(Collection<String> names) {
        return exchange(transport -> {
            try (FetchConnection server = transport.openFetch(specsOf(names), Constants.HEAD)) {
                Map<String, String> commits = new HashMap<>();
                names.stream()
                        .flatMap(name -> Stream.ofNullable(server.getRef(name)))
                        .forEach(ref -> commits.put(ref.getName(), ObjectId.toString(ref.getObjectId())));
                Ref head = server.getRef(Constants.HEAD);
                if (head == null || head.getObjectId() == null) {
                    throw new MergescopeException(url + " has no default branch. Push one first.");
                }
                commits.put(head.getTarget().getName(), ObjectId.toString(head.getObjectId()));
                return new RemoteRefs(head.getTarget().getName(), commits);
            }
        });
    }

    /** Fetches each ref whose commit is not here yet. A ref that has moved on may not bring it. */
    public void fetch(Map<String, String> commitsByRef) {
        exchange(transport -> {
            List<String> missing = new ArrayList<>();
            for (Map.Entry<String, String> ref : commitsByRef.entrySet()) {
                if (!repository.getObjectDatabase().has(ObjectId.fromString(ref.getValue()))) {
                    missing.add(ref.getKey());
                }
            }
            transport.setTagOpt(TagOpt.NO_TAGS);
            return missing.isEmpty() ? missing : transport.fetch(NullProgressMonitor.INSTANCE, specsOf(missing));
        });
    }

    /** The commit and its nearest first parents, as far as they are here. */
    public List<String> firstParents(String commit, int most) {
        try (GitRepository files = GitRepository.open(folder(), PathFilter.ALL)) {
            return Stream.iterate(
                            Optional.of(commit),
                            Optional::isPresent,
                            next -> next.filter(files::has).flatMap(files::firstParent))
                    .limit(most)
                    .map(Optional::orElseThrow)
                    .toList();
        }
    }

    private static List<RefSpec> specsOf(Collection<String> names) {
        return names.stream()
                .filter(Repository::isValidRefName)
                .map(name -> new RefSpec("+" + name + ":" + name))
                .toList();
    }

    private <T> T exchange(Exchange<T> exchange) {
        for (int attempt = 1; ; attempt++) {
            try (Transport transport = Transport.open(repository, new URIish(url))) {
                ((TransportHttp) transport).setAdditionalHeaders(Map.of("Authorization", authorization));
                transport.setTimeout(TIMEOUT_SECONDS);
                return exchange.over(transport);
            } catch (IOException | URISyntaxException failure) {
                if (attempt == ATTEMPTS || !(failure instanceof TransportException)) {
                    throw new MergescopeException(
                            "Cannot fetch from " + url + ": "
                                    + String.valueOf(failure.getMessage()).replace(url + ": ", "")
                                    + ". Check the address, and that the token may read the code.",
                            failure);
                }
            }
        }
    }

    @Override
    public void close() {
        repository.close();
    }
}
