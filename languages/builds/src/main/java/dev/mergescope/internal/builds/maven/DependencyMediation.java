package dev.mergescope.internal.builds.maven;

import dev.mergescope.internal.builds.library.LibraryId;
import dev.mergescope.internal.builds.library.LibraryPoms;
import dev.mergescope.internal.builds.library.Pom;
import dev.mergescope.internal.builds.library.Requirement;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.collection.DependencyCollectionException;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.graph.Exclusion;
import org.eclipse.aether.impl.ArtifactDescriptorReader;
import org.eclipse.aether.resolution.ArtifactDescriptorResult;
import org.eclipse.aether.supplier.RepositorySystemSupplier;
import org.eclipse.aether.supplier.SessionBuilderSupplier;
import org.eclipse.aether.util.graph.visitor.NodeListGenerator;
import org.eclipse.aether.util.graph.visitor.PreorderDependencyNodeConsumerVisitor;

/** Lets Maven's resolver choose the versions and scopes of a module's transitive dependencies. It touches no file. */
final class DependencyMediation {
    private static final String POMS = "mergescope.poms";

    private final LibraryPoms libraries;
    private final RepositorySystem system;

    private record Poms(Function<LibraryId, Pom> lookup) {}

    DependencyMediation(LibraryPoms libraries) {
        this.libraries = libraries;
        this.system = new RepositorySystemSupplier() {
            @Override
            protected ArtifactDescriptorReader createArtifactDescriptorReader() {
                return (session, request) -> {
                    Poms poms = (Poms)
                            Objects.requireNonNull(session.getConfigProperties().get(POMS));
                    return new ArtifactDescriptorResult(request)
                            .setArtifact(request.getArtifact())
                            .setDependencies(convert(poms.lookup()
                                    .apply(idOf(request.getArtifact()))
                                    .dependencies()));
                };
            }
        }.get();
    }

    /** In the order of the classpath. Nothing if the resolver gives up. */
    Optional<List<Requirement>> of(EffectiveModule module, Function<LibraryId, Pom> poms) {
        CollectRequest request = new CollectRequest()
                .setRootArtifact(artifactOf(module.id()))
                .setDependencies(convert(module.pom().dependencies()))
                .setManagedDependencies(convert(module.pom().managed()));
        try (RepositorySystemSession.CloseableSession session = new SessionBuilderSupplier(system)
                .get()
                .setOffline(true)
                .withLocalRepositoryBaseDirectories(Path.of("unused"))
                .setConfigProperty(POMS, new Poms(poms))
                .build()) {
            DependencyNode root = system.collectDependencies(session, request).getRoot();
            NodeListGenerator nodes = new NodeListGenerator();
            root.accept(new PreorderDependencyNodeConsumerVisitor(nodes));
            return Optional.of(nodes.getDependencies(true).stream()
                    .map(found ->
                            new Requirement(idOf(found.getArtifact()), found.getScope(), found.isOptional(), Set.of()))
                    .toList());
        } catch (DependencyCollectionException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private List<Dependency> convert(List<Requirement> requirements) {
        return requirements.stream()
                .map(declared -> new Dependency(
                        artifactOf(libraries.pinned(declared.id())),
                        declared.scope(),
                        declared.optional() ? true : null,
                        declared.exclusions().stream()
                                .map(name -> name.split(":", 2))
                                .map(parts -> new Exclusion(parts[0], parts[1], "*", "*"))
                                .toList()))
                .toList();
    }

    /** The resolver refuses what is not concrete, and the rest of the classpath is still worth having. */
    private static Artifact artifactOf(LibraryId id) {
        return id.isConcrete()
                ? new DefaultArtifact(id.group(), id.artifact(), id.classifier(), id.extension(), id.version())
                : new DefaultArtifact(
                        plain(id.group()), plain(id.artifact()), "", "unknown", plain(id.version() + "?"));
    }

    private static String plain(String part) {
        return part.replaceAll("[^\\w.-]|\\.\\.", "_");
    }

    private static LibraryId idOf(Artifact artifact) {
        return new LibraryId(
                artifact.getGroupId(),
                artifact.getArtifactId(),
                artifact.getExtension().equals("unknown") ? "" : artifact.getVersion(),
                artifact.getClassifier(),
                artifact.getExtension());
    }
}
